#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "editor/config.hpp"

namespace hsh::editor::inputrc {

struct Diagnostic {
  std::string file;
  // 0 if it is about the file as a whole.
  int line = 0;
  // Safe to send to a terminal.
  std::string message;
  // The line only names a command or variable of bash or another program, or includes a file that
  // this machine does not have. That is no mistake.
  bool foreign = false;

  // "FILE:LINE: MESSAGE"
  std::string to_string() const;
};
using Diagnostics = std::vector<Diagnostic>;

// Whether bindings are the user's choice, which outranks the terminal's use of a key.
enum class Author { program, user };

// These skip a bad line and apply the rest.
Diagnostics read_text(Config& config, std::string_view text, const std::string& name,
                      Author author = Author::user);
Diagnostics read_file(Config& config, const std::string& path);
// Reads the file at user_file(). That there is none is no mistake.
Diagnostics read_user_file(Config& config);
// Looks for mistakes in every branch of every $if, and so leaves `config` fit for nothing else.
Diagnostics check_file(Config& config, const std::string& path);
// $INPUTRC, else ~/.inputrc if it exists, else /etc/inputrc.
std::string user_file();

// Reads an inputrc piece by piece. It leaves `set keymap` in force, which the functions above undo.
class Reader {
 public:
  Reader(Config& config, Author author) : config_(config), author_(author) {}

  // From now on, lines whose conditions do not hold are read too.
  void read_every_branch() { reads_every_branch_ = true; }

  void read_line(std::string_view line);
  void read_text(std::string_view text, const std::string& name);
  void read_file(const std::string& path);
  Diagnostics take_diagnostics();

 private:
  struct Conditional {
    int line = 0;
    bool enclosing_applies = true;
    bool applies = true;
    bool has_else = false;
    // The test names a program or a version, which may have names that hsh does not know.
    bool selects_reader = false;
  };

  bool holds() const { return conditionals_.empty() || conditionals_.back().applies; }
  bool applies() const { return reads_every_branch_ || holds(); }
  bool is_for_another_reader() const;
  void report_unknown(const std::string& kind, std::string_view name,
                      const std::vector<std::string_view>& names, bool foreign);
  void interpret(std::string_view line);
  void read_directive(std::string_view line);
  void include(std::string_view argument);
  void read_variable(std::string_view line);
  void read_binding(std::string_view line);
  std::optional<Binding> read_action(std::string_view action);
  void bind(const std::string& keys, Binding binding);
  void report(const std::string& message, bool foreign = false);
  void stop(const std::string& limit);

  Config& config_;
  Author author_;
  Diagnostics diagnostics_;
  std::vector<Conditional> conditionals_;
  // How many of the conditionals belong to the files that include this one.
  std::size_t outer_conditionals_ = 0;
  std::string file_;
  int line_ = 0;
  int depth_ = 0;
  std::size_t bytes_read_ = 0;
  bool reads_every_branch_ = false;
  // A limit was passed, so nothing more is read.
  bool stopped_ = false;
};

}  // namespace hsh::editor::inputrc

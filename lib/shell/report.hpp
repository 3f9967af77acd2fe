#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hsh::shell {

// What the shell's snippet tells hsh: fields of a key, a space and a value, each ended by a NUL.
// The field `begin` stands before them, and `end KIND` after them.
class Report {
 public:
  void add(std::string field) { fields_.push_back(std::move(field)); }

  bool has(std::string_view key) const { return find(key).has_value(); }
  // Empty if there is none.
  std::string value(std::string_view key) const { return std::string(find(key).value_or("")); }
  std::vector<std::string> values(std::string_view key) const;

  // The field `names` has lines such as "command ll", "variable HOME" and "path HOME /root".
  std::vector<std::string> names(const std::string& kind) const;
  // The fields `candidate`, and the lines of the field `lines`.
  std::vector<std::string> candidates() const;

  // Of the report before a prompt
  bool has_option(const std::string& name) const;
  bool edits_itself() const { return find("editor") == "own"; }
  // Whether the shell would write its history to a file.
  bool saves() const { return find("saves") == "yes"; }
  std::optional<int> status() const;
  // What bash's `trap -p DEBUG` prints, if that trap has a command.
  std::string debug_trap() const;
  // Of zsh. A function TRAPINT does not count, since it usually lets the signal have its effect.
  bool traps_interrupt() const { return value("traps").find(" INT\n") != std::string::npos; }

 private:
  std::optional<std::string_view> find(std::string_view key) const;

  std::vector<std::string> fields_;
};

// Finds the reports in a stream. One that was cut off, as by C-c, is dropped.
class ReportReader {
 public:
  void read(std::string_view bytes);
  // The newest whole report of this kind, once.
  std::optional<Report> take(const std::string& kind);

 private:
  std::string field_;
  Report open_;
  std::map<std::string, Report> whole_;
};

// `text` as one word for bash or zsh, on one line.
std::string as_word(std::string_view text);

}  // namespace hsh::shell

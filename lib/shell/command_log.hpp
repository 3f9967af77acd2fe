#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "history/store.hpp"
#include "shell/report.hpp"
#include "shell/shell_list.hpp"

namespace hsh::shell {

// Decides which of a shell's commands are stored, and stores them. It goes by what the shell says:
// bash by its list, zsh and fish by a report when a command starts. Of sh, all is stored.
class CommandLog {
 public:
  using Clock = std::chrono::steady_clock;
  // What is to be stored in place of a text, if anything.
  using Censor = std::function<std::optional<std::string>(const std::string& text)>;

  // The command from its first line to the next prompt.
  struct Command {
    // Its lines as hsh has sent them. Empty behind the shell's own editor.
    std::string typed;
    // False if the user has asked hsh not to store it.
    bool remember = true;
    // As the shell would save it, once that is known.
    std::optional<std::string> text;
    bool is_private = true;
    bool is_stored = false;
    // As it was stored.
    std::string entry;
    std::string directory;
    std::optional<Clock::time_point> started;
  };

  // `location` is the store's. `list` is bash's, or null. `first` is the first prompt's report.
  CommandLog(history::Store& store, history::Location location, const ShellList* list,
             const Report& first, Censor censor);

  const Command& command() const { return command_; }
  // Whether the lines that the running program reads must stay off the disk.
  bool is_private() const { return command_.is_private; }

  void note_typed(const std::string& text, bool remember, bool continues);
  void note_start(std::optional<std::string> text, bool is_private);
  // Stores a command that takes its time, or ends the shell, so that kill -9 cannot lose it.
  void store_running();
  // `change` is what has happened to bash's list since the last prompt.
  void note_end(const Report& report, const ShellList::Change& change);

  void note_forgotten(std::string_view text) { handled_.emplace(text); }
  // Stores what plain shells have added to the shell's own file. Only the first call does that.
  void take_in_once();
  // The shell has ended.
  void close();

  // Is told of each command that this shell has run and that is stored.
  std::function<void(const std::string& text, const std::string& directory)> on_stored;

 private:
  using Ending = std::optional<history::Context>;

  // Returns what was stored, or an empty string.
  std::string store(const std::string& text, const std::string& directory, bool remember = true,
                    const Ending& ending = {});
  void store_command(const std::string& text, const Ending& ending = {});
  std::vector<std::string> texts_to_store(const ShellList::Change& change) const;
  void take_in();
  // Deletes those of this session's commands that the shell's own file does not have.
  void withdraw(const std::vector<std::string>& texts);

  history::Store& store_;
  history::Location location_;
  const ShellList* list_;
  Censor censor_;
  Command command_;
  // As of the last prompt.
  std::string directory_;
  std::string own_file_;
  bool saves_ = false;
  bool has_taken_in_ = false;
  // The last $HISTFILE under which the shell would have saved.
  history::Location saved_to_;
  // What this session has stored, or has kept out on purpose.
  history::TextSet handled_;
};

}  // namespace hsh::shell

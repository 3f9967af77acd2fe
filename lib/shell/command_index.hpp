#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "history/text_set.hpp"
#include "shell/report.hpp"
#include "terminal/event_loop.hpp"

namespace hsh::shell {

// Knows which commands and files exist for the shell, and never waits to find out. A question that
// it cannot answer yet returns nullopt, and the event loop has a round when the answer has come.
// The shell is asked for its aliases, functions and builtins, and a thread looks at the files.
class CommandIndex {
 public:
  // `ask_for_names` is called at most once for each prompt, and is to lead to set_names().
  CommandIndex(terminal::EventLoop& loop, std::function<void()> ask_for_names);
  CommandIndex(const CommandIndex&) = delete;
  CommandIndex& operator=(const CommandIndex&) = delete;
  ~CommandIndex();

  // Forgets all answers. It takes the directory and PATH from the report before a prompt.
  void reset(const Report& facts);
  void set_names(const Report& report);

  std::optional<bool> has_command(const std::string& name);
  // The path may be relative, or start with ~/.
  std::optional<bool> has_file(const std::string& path);

  // Is called when a question may have another answer than nullopt now.
  std::function<void()> on_news;

 private:
  struct Question {
    std::string name;
    // The PATH in which a program is looked for, or nullopt for any file.
    std::optional<std::string> directories;
    bool operator<(const Question& other) const {
      return std::tie(name, directories) < std::tie(other.name, other.directories);
    }
  };
  struct Worker;

  std::optional<bool> look_up(const Question& question);
  std::string absolute(const std::string& path) const;
  void take_answers();

  std::function<void()> ask_for_names_;
  std::string directory_;
  std::string path_;
  bool enters_directories_ = false;
  std::optional<history::TextSet> names_;
  bool has_asked_for_names_ = false;
  std::map<Question, std::optional<bool>> answers_;
  // Shared with the thread, which may outlive this in a call that a dead file server holds up.
  std::shared_ptr<Worker> worker_;
  terminal::DescriptorWatch watch_;
};

}  // namespace hsh::shell

#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "editor/editor.hpp"
#include "history/list.hpp"
#include "history/selection.hpp"
#include "shell/command_index.hpp"
#include "terminal/event_loop.hpp"

namespace hsh::shell {

// Each returns nullopt until the answer is known.
struct Surroundings {
  std::function<std::optional<bool>(const std::string& name)> has_command;
  std::function<std::optional<bool>(const std::string& path)> has_file;
};

// Whether a command is known not to work here. `origin` is the directory in which it was run, if
// that is known: a word that names a file there is taken for a file.
bool is_unfit(std::string_view command, const std::string& origin, const Surroundings& here);

// Makes an editor prefer what was run in the shell's directory, and pass over what is unfit.
class Suggestions {
 public:
  // `on_change` is called when the editor may have work or another suggestion.
  Suggestions(terminal::EventLoop& loop, editor::Editor& editor, history::Source& store,
              CommandIndex& index, std::function<void()> on_change);
  Suggestions(const Suggestions&) = delete;
  Suggestions& operator=(const Suggestions&) = delete;
  ~Suggestions() { index_.on_news = nullptr; }

  void note_command(const std::string& text, const std::string& directory);
  // Before each prompt.
  void move_to(const std::string& directory);
  // Entries have been deleted. Unless all are hidden, the store is read again.
  void start_over(bool hides_store);

 private:
  void load_slice();
  void choose_local_entries();

  editor::Editor& editor_;
  history::Source& store_;
  CommandIndex& index_;
  std::function<void()> on_change_;
  // The newest entries that have a directory, oldest first, and where each was last run.
  std::deque<history::Entry> recent_;
  std::map<std::string, std::string, std::less<>> origins_;
  std::string directory_;
  history::List local_;
  std::unique_ptr<history::Selection> selection_;
  int slices_left_ = 0;
  terminal::Timer loading_;
};

}  // namespace hsh::shell

#pragma once

#include <hsh/editor.hpp>

#include "editor/completion/completer.hpp"
#include "editor/editor.hpp"
#include "history_state.hpp"

namespace hsh {

// It is the editor's host, and passes all that on to a terminal if there is one.
struct Editor::State final : editor::Host, editor::Completer {
  using LineState = editor::LineState;

  explicit State(std::string application);

  // Reads the user's inputrc the first time, and catches up with the history's file.
  void prepare_line(std::string prompt);
  // The public form of an outcome. After C-z it suspends the program, and feeds the keys left.
  Outcome outcome_of(editor::Outcome outcome);

  editor::Completions complete(const editor::CompletionRequest& request) override;

  editor::Size size() const override;
  bool can_show_lists() const override { return terminal != nullptr && terminal->can_show_lists(); }
  void ring(editor::Bell bell) override;
  void clear_screen(bool with_scrollback) override;
  void redraw() override;
  void leave_line() override;
  void print(std::string_view lines) override;
  std::optional<std::string> edit_externally(const LineState& line) override;
  std::optional<LineState> run_shell_command(const std::string& command,
                                             const LineState& line) override;

  editor::Config config;
  editor::Editor editor{config, *this};
  std::shared_ptr<History::State> history;
  hsh::Editor::DescribingCompleter completer;
  // These three are set while there is an hsh::Terminal.
  editor::Host* terminal = nullptr;
  std::function<void()> suspend;
  std::function<std::optional<std::chrono::milliseconds>()> timeout;
  bool has_read_inputrc = false;
};

}  // namespace hsh

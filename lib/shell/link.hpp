#pragma once

#include <functional>
#include <optional>
#include <string>

#include "shell/mailbox.hpp"
#include "shell/marks.hpp"
#include "shell/shell.hpp"
#include "wrap/line_handler.hpp"

namespace hsh::shell {

// Runs commands in the shell itself while it waits for a line, through its trap on SIGURG.
class ShellLink {
 public:
  ShellLink(wrap::Parts& parts, Mailbox& mailbox, Shell::Kind kind);

  // Whether bash or zsh is at a prompt, where it takes requests.
  bool is_open() const { return is_open_; }
  // `head` is what the prompt has before the cursor's row.
  void open(std::string_view head);
  // Both of these wait until the shell is out of its trap, which input must not interrupt.
  void close();
  void settle();
  // Drops the requests that the shell has not taken, and reads its reports as they come.
  void reset();

  // For hsh's own commands, which must not fail. Returns false if the shell will not get it.
  bool post(const std::string& command);
  // Leads to on_names, unless the line is entered first.
  void ask_for_names();

  // What becomes of the line on the screen if the command writes there.
  enum class Line { stays, is_erased };
  // Runs a command that ends with _hsh_answer, while a key is being handled. Meanwhile it has the
  // terminal if it wants it. Returns nullopt if it was interrupted, or could not be run.
  std::optional<Report> ask(const std::string& command, editor::Editor& editor,
                            Line line = Line::stays);
  bool is_asking() const { return editor_ != nullptr; }
  // Whether the last command has written to the terminal or was interrupted.
  bool was_noticed() const { return was_noticed_; }

  // The line handler passes all output through these. They return what is to be shown of a text,
  // and whether a mark was the link's.
  std::string_view filter(std::string_view text);
  bool take(Mark mark);

  // Asked for a key that needs the shell. True if that is busy, and gets the key at its prompt.
  std::function<bool()> puts_off_key;
  std::function<void(const Report&)> on_names;
  // The shell has a trap of the user's on SIGURG, or none.
  std::function<void()> on_deaf;
  // The shell has left its prompt in the middle of ask().
  std::function<void()> on_abandoned;

 private:
  enum class State { waiting, awaiting_prompt, answered, abandoned };

  void read_reports();
  void read_and_pause();
  void signal_again();
  void wait_for_trap(bool to_end);
  bool start(const std::string& command);
  void wait();
  void give_screen();
  bool wants_keys() const;
  void pass_keys() const;
  void restore_screen(const wrap::Prompt& prompt);

  wrap::Parts& parts_;
  Mailbox& mailbox_;
  Shell::Kind kind_;
  terminal::DescriptorWatch reports_;
  terminal::Timer listening_;
  terminal::Timer repeat_;
  terminal::Timer names_timer_;
  terminal::TimePoint posted_at_;
  std::ptrdiff_t head_rows_ = 0;
  bool may_be_in_trap_ = false;
  bool is_open_ = false;
  bool is_deaf_ = false;

  // During ask()
  editor::Editor* editor_ = nullptr;
  State state_ = State::answered;
  bool was_noticed_ = false;
  // What is left of the echo of the empty line that bash is sent, and its prompt after that.
  std::string echo_;
  std::string new_prompt_;
  // The cursor's row when the screen was given to the command.
  std::optional<std::string> left_row_;
};

}  // namespace hsh::shell

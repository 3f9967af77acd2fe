#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "terminal/driver.hpp"
#include "wrap/output/tracker.hpp"

namespace hsh::wrap {

// The screen, which the command's output and the line being edited take turns to use. While hsh
// has nothing to show, it sends the output and nothing else. To show the line it claims the
// command's prompt, and before more output it gives that back as the command left it.
class Display : public terminal::Driver {
 public:
  // `is_shared` if some of the command's output may reach the screen by another way.
  Display(int input, int output, terminal::Capabilities capabilities, bool is_shared);

  // Null while keys pass through.
  void use(editor::Editor* next);
  // False once the terminal takes no more.
  bool relay(std::string_view output);
  // Brings the line and the terminal's modes up to date.
  void update() override;
  void follow_size();
  // Lets the terminal turn LF into CRLF for others who write to it, such as a background job,
  // until the next output of the command's, which has been through that already.
  void process_output_while_quiet();
  // Undoes a program's hiding of the cursor.
  void show_cursor();

  // The prompt has stood long enough to be decorated, and `text` is to stand in its place.
  void decorate(std::optional<std::string> text);
  // The lines of the prompt that come before the cursor's, for when it is drawn anew.
  void set_prompt_head(std::string lines) { prompt_head_ = std::move(lines); }

  // The ways to give the screen back: as the command left it, without even its prompt, with the
  // decorated prompt ready for the line's echo, and with the line too.
  void give_back();
  void erase_prompt();
  void keep_prompt();
  void keep_line();

  // Writes lines as if they were output, and then the prompt again.
  void interject(std::string_view lines);
  void warn(std::string_view message);
  // Shows a prompt on a new row, after another program has had the terminal.
  void restart(const Prompt& prompt);

  const Tracker& tracker() const { return tracker_; }
  ReportRouter& reports() { return reports_; }
  bool is_shared() const { return is_shared_; }

  bool lets_keys_wait() const override { return true; }
  void clear_screen(bool with_scrollback) override;
  void leave_line() override;

 private:
  editor::View view() const override;
  void claim_screen() override;
  void set_output_processing(bool on);
  bool has_something_to_show() const;
  void hand_over(const editor::View& view, const std::string& row);

  Tracker tracker_;
  bool is_shared_;
  ReportRouter reports_;
  bool processes_while_quiet_ = false;
  terminal::Modes wanted_modes_;

  // The command's prompt, while the screen is ours.
  std::optional<Prompt> claimed_;
  bool is_decorated_ = false;
  std::optional<std::string> decorated_;
  std::string prompt_head_;
  bool has_left_head_ = false;
};

}  // namespace hsh::wrap

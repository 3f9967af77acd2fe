#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "editor/display/geometry.hpp"
#include "editor/display/styled_text.hpp"

namespace hsh::editor {

struct LineState {
  std::string text;
  std::size_t point = 0;
};

enum class Bell { audible, visible };

// What a command needs from the world outside the editor. The editor calls these while it is fed,
// and is then in a state that can be viewed.
class Host {
 public:
  virtual ~Host() = default;

  virtual Size size() const = 0;
  // Whether rows below the line can be painted and taken away again, as a menu needs.
  virtual bool can_show_lists() const { return true; }
  // Whether it calls Editor::work() while keys wait unused.
  virtual bool lets_keys_wait() const { return false; }
  virtual void ring(Bell bell) = 0;
  virtual void clear_screen(bool with_scrollback) = 0;
  virtual void redraw() = 0;

  // Leaves the present view on the screen for good. The next one starts on the row below.
  virtual void leave_line() = 0;
  // Writes whole lines in place of what is painted; the view follows below them. They are sent as
  // they are, so the user's text in them must have gone through Charset::printable.
  virtual void print(std::string_view lines) = 0;
  // The same with faces. Unless it is overridden, they go to print() as SGR sequences.
  virtual void print_styled(const StyledText& lines) { print(with_sgr(lines)); }

  // These lend the terminal to another program. They return nullopt if that exits with an error.
  virtual std::optional<std::string> edit_externally(const LineState& line) = 0;
  virtual std::optional<LineState> run_shell_command(const std::string& command,
                                                     const LineState& line) = 0;
};

}  // namespace hsh::editor

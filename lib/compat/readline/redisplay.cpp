// The functions by which a program draws, and tells what it has drawn.

#include <cstdarg>
#include <cstdio>
#include <utility>

#include "base/strings.hpp"
#include "compat/readline/library.hpp"
#include "editor/display/layout.hpp"

namespace hsh::compat {
namespace {

std::string shown_character(int character) {
  const auto byte = static_cast<char>(character);
  const bool is_meta = META_CHAR(character);
  if (is_meta && !library().config.settings.output_meta) {
    return "M-" + shown_character(UNMETA(character));
  }
  const bool is_control = (CTRL_CHAR(character) && byte != '\t') || character == RUBOUT;
  return is_control ? std::string{'C', '-', static_cast<char>(byte ^ 0x40)} : std::string{byte};
}

}  // namespace
}  // namespace hsh::compat

using namespace hsh::compat;

void rl_redisplay() {
  entry([](Library& l) { l.display.paint(); });
}

int rl_forced_update_display() {
  return entry([](Library& l) {
    l.display.reset();
    l.display.redisplay();
  });
}

// rl_clear_visible_line has erased all of the prompt's rows, and not only the last.
void rl_redraw_prompt_last_line() { rl_forced_update_display(); }

int rl_on_new_line() {
  return entry([](Library& l) { l.display.reset(); });
}

int rl_on_new_line_with_prompt() {
  return entry([](Library& l) {
    l.display.reset();
    l.display.screen().adopt(l.editor.prompt(), 0);
  });
}

int rl_clear_visible_line() {
  return entry([](Library& l) {
    l.display.screen().erase();
    l.display.write();
  });
}

void _rl_erase_entire_line() {  // NOLINT(bugprone-reserved-identifier)
  entry([](Library& l) {
    l.display.write("\r" + l.display.screen().capabilities().erase_to_end_of_row);
    l.display.reset();
  });
}

int rl_reset_line_state() {
  return entry([](Library& l) {
    l.display.message.reset();
    l.display.reset();
  });
}

int rl_crlf() {
  return entry([](Library& l) { l.display.write("\r\n"); });
}

int rl_ding() {
  return entry(-1, [](Library& l) {
    l.editor.ding();
    l.display.write();
    return _rl_echoing_p != 0 ? 0 : -1;
  });
}

int rl_show_char(int character) {
  return entry(0, [&](Library& l) {
    const std::string shown = shown_character(character);
    l.display.write(shown);
    return static_cast<int>(shown.size());
  });
}

int rl_character_len(int character, int column) {
  const auto byte = static_cast<unsigned char>(character);
  if (META_CHAR(byte)) {
    return library().config.settings.output_meta ? 1 : 4;
  }
  return byte == '\t' ? 8 - column % 8 : CTRL_CHAR(byte) || byte == RUBOUT ? 2 : 1;
}

int rl_message(const char* format, ...) {
  char* text = nullptr;
  va_list arguments;
  va_start(arguments, format);
  const int size = vasprintf(&text, format != nullptr ? format : "", arguments);
  va_end(arguments);
  if (size < 0) {
    return 1;
  }
  const int result = entry([&](Library& l) {
    l.display.message = text;
    l.display.redisplay();
  });
  std::free(text);
  return result;
}

int rl_clear_message() {
  return entry([](Library& l) {
    l.display.message.reset();
    l.display.redisplay();
  });
}

int rl_set_prompt(const char* prompt) {
  return entry([&](Library& /*l*/) { set_prompt(prompt); });
}

int rl_expand_prompt(char* prompt) {
  return entry(0, [&](Library& l) {
    const std::string_view text = view_of(prompt);
    l.editor.set_prompt(std::string(text));
    l.display.hides_prompt = false;
    hsh::editor::View view;
    view.prompt = text.substr(hsh::start_of_last_line(text));
    hsh::editor::Page page;
    // Wide enough for one row, even if it were all tabs.
    page.size.columns += static_cast<int>(view.prompt.size()) * 8;
    page.charset = l.config.charset;
    return hsh::editor::lay_out(view, page).cursor.column;
  });
}

void rl_save_prompt() {
  entry([](Library& l) {
    l.display.saved_prompt = l.editor.prompt();
    l.display.hides_prompt = true;
  });
}

void rl_restore_prompt() {
  entry([](Library& l) {
    if (const auto saved = std::exchange(l.display.saved_prompt, std::nullopt)) {
      l.editor.set_prompt(*saved);
    }
    l.display.hides_prompt = false;
  });
}

// Commands about the editor and the screen, not the text.

#include <algorithm>
#include <memory>

#include "base/ascii.hpp"
#include "base/strings.hpp"
#include "editor/commands/commands.hpp"
#include "editor/editor.hpp"
#include "editor/inputrc/dump.hpp"
#include "editor/inputrc/reader.hpp"
#include "editor/vi/insertion.hpp"

namespace hsh::editor {
namespace {

void clear_screen(Context& c) {
  if (c.has_count) {
    c.editor.host().redraw();
  } else {
    c.editor.host().clear_screen(false);
  }
}

void accept_line(Context& c) {
  if (!c.editor.is_statement_open()) {
    c.accept();
    return;
  }
  if (c.editor.in_vi_command_mode()) {
    c.buffer.move_to(c.buffer.size());
    vi::start_insertion(c);
  }
  c.buffer.insert("\n");
}

void end_of_file(Context& c) {
  if (c.buffer.empty()) {
    c.editor.finish(Outcome::end_of_input);
  } else {
    c.ding();
  }
}

void do_lowercase_version(Context& c) {
  if (!ascii::is_upper(c.key())) {
    c.ding();
    return;
  }
  c.keys.back() = ascii::lower(c.key());
  c.editor.execute({c.keys, c.editor.config().keymap->find(c.keys)}, c.argument());
}

// Parameters and intermediate bytes come before the byte that ends a control sequence.
void skip_csi_sequence(Context& c) {
  read_character(c.editor, [c](const std::string& character) mutable {
    if (character.front() >= ' ' && character.front() < '@') {
      skip_csi_sequence(c);
    }
  });
}

void re_read_init_file(Context& c) {
  Config& config = c.editor.config();
  const std::string path = config.inputrc_path;
  // The file's first bindings go to the keymap in which a line starts.
  config.set_editing_mode(config.settings.editing_mode);
  const inputrc::Diagnostics diagnostics =
      path.empty() ? inputrc::read_user_file(config) : inputrc::read_file(config, path);
  const auto mistake = std::ranges::find(diagnostics, false, &inputrc::Diagnostic::foreign);
  if (mistake != diagnostics.end()) {
    c.editor.show_message(mistake->to_string());
  }
}

void print_dump(Context& c, std::string (*dump)(const Config&, inputrc::Style)) {
  const std::string text =
      dump(c.editor.config(), c.has_count ? inputrc::Style::inputrc : inputrc::Style::prose);
  // A shell command or a comment string may hold any bytes.
  std::string safe;
  for (std::string_view rest = text; !rest.empty();) {
    safe += c.editor.charset().printable(take_until(rest, '\n')) + '\n';
  }
  c.editor.print(safe);
}

void tty_status(Context& c) {
  const Size size = c.editor.host().size();
  c.editor.print(c.editor.charset().printable(c.editor.config().terminal) + ": " +
                 std::to_string(size.rows) + " rows, " + std::to_string(size.columns) +
                 " columns\n");
}

void emacs_editing_mode(Context& c) {
  vi::end_insertion(c.editor);
  c.editor.config().set_editing_mode(EditingMode::emacs);
}

}  // namespace

void add_control_commands(CommandTable& table) {
  table.add_all({
      {"accept-line", "Accept the line, wherever the point is.", accept_line},
      {"accept-unfinished", "Accept the line, even if whole-statements would add another.",
       [](Context& c) { c.accept(); }},
      {"insert-newline", "Add a line to the text, without accepting it.",
       [](Context& c) { c.buffer.insert(repeated("\n", c.count)); }},
      {"end-of-file", "On an empty line, end the input.", end_of_file},
      {"abort", "Ring the bell, and end any argument, search or macro.",
       [](Context& c) { c.editor.abort(); }},
      {"do-lowercase-version", "Do what the same keys do with a small last letter.",
       do_lowercase_version},
      {"re-read-init-file", "Read the inputrc again.", re_read_init_file},
      {"dump-functions", "List the commands and their keys. With an argument, as an inputrc.",
       [](Context& c) { print_dump(c, inputrc::dump_functions); }},
      {"dump-variables", "List the variables. With an argument, as an inputrc.",
       [](Context& c) { print_dump(c, inputrc::dump_variables); }},
      {"dump-macros", "List the macros. With an argument, as an inputrc.",
       [](Context& c) { print_dump(c, inputrc::dump_macros); }},
      {"tty-status", "Print the terminal's name and size.", tty_status},
      {"emacs-editing-mode", "Switch to emacs mode.", emacs_editing_mode},
  });
  table.add_all_for_fields({
      {"clear-screen", "Clear the screen. With an argument, only draw the line again.",
       clear_screen},
      {"clear-display", "Clear the screen and what has scrolled off it.",
       [](Context& c) { c.editor.host().clear_screen(true); }},
      {"redraw-current-line", "Draw the line again.", [](Context& c) { c.editor.host().redraw(); }},
      {"prefix-meta", "Act as Escape before the next key.",
       [](Context& c) { c.editor.input().play(std::string{escape_key}); }},
      {"skip-csi-sequence", "Ignore the rest of an unknown key's control sequence.",
       skip_csi_sequence},
  });
}

}  // namespace hsh::editor

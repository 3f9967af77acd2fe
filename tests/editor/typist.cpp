#include "typist.hpp"

#include "editor/defaults/own_defaults.hpp"
#include "editor/inputrc/notation.hpp"

namespace hsh::test {

using editor::Outcome;

Typist::Typist(std::string_view inputrc, Charset charset) : config(charset), editor(config, *this) {
  diagnostics = editor::inputrc::read_text(config, inputrc, "inputrc");
  completer.words.add_words("select server set Session update_all update-one");
  editor.set_history(&history);
  editor.set_completer(&completer);
  editor.advisers().output = [this] { return output; };
  editor.set_prompt("> ");
  editor.begin_line();
}

OwnTypist::OwnTypist(std::string_view inputrc) {
  editor::use_own_defaults(config);
  config.settings.autosuggest = false;
  config.settings.syntax_highlighting = true;
  diagnostics = editor::inputrc::read_text(config, inputrc, "inputrc");
  editor.begin_line();
}

void Typist::feed(std::string_view bytes) {
  editor.feed(bytes);
  while (editor.outcome() == Outcome::accepted && editor.has_unread()) {
    accepted += editor.text() + "\n";
    editor.begin_line();
    editor.feed({});
  }
}

std::string Typist::type(std::string_view keys) {
  feed(editor::inputrc::unescape(keys));
  if (editor.has_unread() && editor.timeout()) {
    editor.time_out();
  }
  while (editor.has_work()) {
    editor.work();
    feed({});
  }
  return state();
}

std::string Typist::state() const {
  const editor::View view = editor.view();
  std::string shown = std::string(view.text).insert(view.cursor, "|");
  switch (editor.outcome()) {
    case Outcome::editing:
      return shown;
    case Outcome::accepted:
      return shown + "<accepted>";
    case Outcome::end_of_input:
      return shown + "<end>";
    default:
      return shown + "<signal>";
  }
}

void Typist::ring(editor::Bell bell) {
  events += bell == editor::Bell::visible ? "<flash>" : "<bell>";
}

void Typist::clear_screen(bool with_scrollback) {
  events += with_scrollback ? "<clear all>" : "<clear>";
}

std::optional<std::string> Typist::edit_externally(const editor::LineState& line) {
  return line.text + " edited";
}

std::optional<editor::LineState> Typist::run_shell_command(const std::string& command,
                                                           const editor::LineState& line) {
  return editor::LineState{line.text + "[" + command + "]", line.point + 1};
}

}  // namespace hsh::test

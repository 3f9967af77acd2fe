#include "wrap/setup.hpp"

#include <algorithm>

#include "base/environment.hpp"
#include "base/strings.hpp"
#include "editor/defaults/own_defaults.hpp"
#include "editor/editor.hpp"
#include "terminal/driver.hpp"

namespace hsh::wrap {
namespace {

using editor::Context;

constexpr std::string_view program_bindings =
#include "embedded/program.inputrc.inc"
    ;

}  // namespace

Setup::Setup(const std::string& application, const terminal::Capabilities& capabilities) {
  config.application = application;
  config.terminal = terminal_type();
  editor::use_own_defaults(config);
  config.settings.blink_matching_paren = true;
  add_commands();
  editor::inputrc::read_text(config, program_bindings, "program.inputrc",
                             editor::inputrc::Author::program);
  terminal::bind_terminal_keys(config, capabilities);
}

std::optional<std::string> Setup::read_user_file() {
  const editor::inputrc::Diagnostics all = editor::inputrc::read_user_file(config);
  const auto first = std::ranges::find(all, false, &editor::inputrc::Diagnostic::foreign);
  if (first == all.end()) {
    return std::nullopt;
  }
  return first->to_string() + " (see hsh --check-inputrc)";
}

std::string Setup::with_newlines(std::string_view line) const {
  return replaced(line, newline_substitute.value_or(""), "\n");
}

void Setup::add_commands() {
  const auto hotkey = [this](bool with_history) {
    return [this, with_history](Context& c) {
      if (on_hotkey) {
        on_hotkey(c, with_history);
      }
    };
  };
  config.commands.add_all({
      {"rlwrap-accept-line-and-forget", "Accept the line, and keep it out of the history.",
       [this](Context& c) {
         skips_history = true;
         c.accept();
       }},
      {"rlwrap-call-editor", "Edit the line in the user's editor, and accept the result.",
       [this](Context& c) { call_editor(c); }},
      {"rlwrap-direct-keypress", "Send the keys straight to the command.",
       [this](Context& c) { on_direct_keys ? on_direct_keys(c.keys) : c.ding(); }},
      {"rlwrap-direct-prefix", "Wait for the rest of a sequence that starts with this key.",
       [](Context& c) {
         editor::read_character(c.editor, [&editor = c.editor, start = c.keys](const auto& key) {
           editor.execute({start + key, editor.config().keymap->find(start + key)});
         });
       }},
      {"rlwrap-hotkey", "Let the filter change the line and the history.", hotkey(true)},
      {"rlwrap-hotkey-without-history", "Let the filter change the line.", hotkey(false)},
  });
}

void Setup::call_editor(Context& c) const {
  const std::string& text = c.buffer.text();
  const std::size_t point = with_newlines(text.substr(0, c.buffer.point())).size();
  if (const auto edited = c.editor.host().edit_externally({with_newlines(text), point})) {
    const std::string line = replaced(*edited, "\n", newline_substitute.value_or("\n"));
    c.editor.replace_line(line, line.size());
    c.accept();
  }
}

}  // namespace hsh::wrap

#include "editor/vi/registers.hpp"

#include "base/ascii.hpp"
#include "editor/edit_state.hpp"

namespace hsh::editor::vi {

char chosen_register(const Editor& editor) {
  const auto& vi = editor.state<State>();
  return editor.continues(vi.register_choice) ? vi.chosen_register : '"';
}

void write_register(Context& c, char name, const Register& content, bool is_copy) {
  if (name == '_') {
    return;
  }
  std::map<char, Register>& registers = c.editor.state<State>().registers;
  Register whole = content;
  if (const auto old = registers.find(ascii::lower(name));
      ascii::is_upper(name) && old != registers.end()) {
    whole.is_lines = content.is_lines || old->second.is_lines;
    whole.text = old->second.text + (whole.is_lines ? "\n" : "") + content.text;
    check_line_size(whole.text.size());
  }
  if (name != '"' || is_copy) {
    registers[name == '"' ? '0' : ascii::lower(name)] = whole;
  }
  c.editor.kills().add(whole.text, KillRing::Join::no);
  c.editor.extend(c.editor.state<LastKill>().run);
  registers['"'] = std::move(whole);
}

std::optional<Register> read_register(Editor& editor, char name) {
  const std::map<char, Register>& registers = editor.state<State>().registers;
  const auto found = registers.find(ascii::lower(name));
  if (name != '"') {
    return found != registers.end() ? std::optional(found->second) : std::nullopt;
  }
  if (editor.kills().empty()) {
    return std::nullopt;
  }
  const std::string& text = editor.kills().current();
  return Register{text,
                  found != registers.end() && found->second.is_lines && found->second.text == text};
}

void choose_register(Context& c) {
  read_character(c.editor, [c](const std::string& character) mutable {
    const char name = character.front();
    if (!ascii::is_letter(name) && !ascii::is_one_of(name, "\"0_")) {
      c.ding();
      return;
    }
    auto& vi = c.editor.state<State>();
    vi.chosen_register = name;
    c.editor.extend(vi.register_choice);
  });
}

}  // namespace hsh::editor::vi

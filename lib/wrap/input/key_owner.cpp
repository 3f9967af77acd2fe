#include "wrap/input/key_owner.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "base/charset.hpp"
#include "editor/mode.hpp"
#include "terminal/tty.hpp"

namespace hsh::wrap {

KeyOwner owner_of_keys(const CommandState& command, const Options& options) {
  const bool edits = terminal::is_canonical(command.settings)
                         ? terminal::echoes_lines(command.settings) || options.always_echo
                         : options.always_edit && !command.is_on_alternate_screen &&
                               !(options.spare_children && command.has_children);
  return edits ? KeyOwner::editor : KeyOwner::command;
}

std::string line_terminators(const termios& settings, bool has_prompt) {
  std::string bytes;
  for (const int index : {VEOL, VEOL2, VEOF}) {
    const std::optional<char> key = terminal::special_key(settings, index);
    const bool is_active = index == VEOF    ? !has_prompt
                           : index == VEOL2 ? (settings.c_lflag & IEXTEN) != 0
                                            : true;
    // Enter and Escape are the editor's in any case.
    if (key && is_active && terminal::is_canonical(settings) &&
        !ascii::is_one_of(*key, "\r\n\033")) {
      bytes += *key;
    }
  }
  return bytes;
}

std::string keys_typed_ahead(std::string_view keys, std::string_view text,
                             const termios& settings) {
  const auto is_editing_key = [&](char key) {
    const auto is = [&](int index) { return key == terminal::special_key(settings, index); };
    return static_cast<unsigned char>(key) < ' ' && key != '\r' && key != '\n' && !is(VERASE) &&
           !is(VKILL) && !is(VWERASE) && !is(VLNEXT);
  };
  if (keys.substr(0, keys.find_last_not_of("\r\n") + 1) == text ||
      std::ranges::none_of(keys, is_editing_key) ||
      keys.find(editor::paste_start) != std::string_view::npos) {
    return {};
  }
  return as_cooked(keys, settings);
}

std::string without_erased(std::string_view keys, const termios& settings) {
  const Charset charset = Charset::of_locale();
  const std::optional<char> erase = terminal::special_key(settings, VERASE);
  std::string kept;
  std::size_t line_start = 0;
  bool is_plain = true;
  for (const char key : keys) {
    if (key == erase && is_plain && kept.size() > line_start) {
      kept.resize(charset.previous(kept, kept.size()));
      continue;
    }
    kept += key;
    if (key == '\r' || key == '\n') {
      line_start = kept.size();
      is_plain = true;
    } else if (key != '\t' && ascii::has_control({&key, 1})) {
      is_plain = false;
    }
  }
  return kept;
}

std::string as_cooked(std::string_view keys, const termios& settings) {
  std::string typed = without_erased(keys, settings);
  if ((settings.c_iflag & ICRNL) != 0) {
    std::ranges::replace(typed, '\r', '\n');
  }
  return typed;
}

std::string keys_for(const std::string& text) {
  return ascii::has_control(text)
             ? std::string(editor::paste_start).append(text).append(editor::paste_end)
             : text;
}

}  // namespace hsh::wrap

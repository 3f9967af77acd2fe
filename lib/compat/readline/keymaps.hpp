#pragma once

#include <string_view>

#include "compat/readline/interface.hpp"
#include "editor/config.hpp"

// The editor's keymaps are stored in the arrays that C programs read and write.
namespace hsh::compat {

void move_to_public_keymaps(editor::Config& config);

editor::Keymap& keymap_over(Keymap entries);
Keymap entries_of(const editor::Keymap& map);

// The keymap in which the last of `keys` is looked up, or an earlier one that is no prefix.
Keymap keymap_of_last_key(Keymap map, std::string_view keys);

}  // namespace hsh::compat

#pragma once

#include <string_view>

#include "compat/readline/interface.hpp"
#include "editor/config.hpp"

// The editor's keymaps are stored in the arrays that C programs read and write.
namespace hsh::compat {

// The arrays for a new Config. It also gives the commands their functions, which those hold.
editor::Config::MainKeymaps public_keymaps(const editor::CommandTable& commands);

editor::Keymap& keymap_over(Keymap entries);
Keymap entries_of(const editor::Keymap& map);

// The keymap in which the last of `keys` is looked up, or an earlier one that is no prefix.
Keymap keymap_of_last_key(Keymap map, std::string_view keys);

}  // namespace hsh::compat

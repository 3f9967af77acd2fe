#pragma once

#include <optional>

#include "editor/editor.hpp"
#include "editor/vi/state.hpp"

// The registers a to z, 0 and _. The unnamed one, ", is the kill ring.
namespace hsh::editor::vi {

// The register that was named for this command, or else ".
char chosen_register(const Editor& editor);

// A capital letter appends to its register. A copy that names none also goes to 0.
void write_register(Context& c, char name, const Register& content, bool is_copy);
std::optional<Register> read_register(Editor& editor, char name);

// The command vi-set-register.
void choose_register(Context& c);

}  // namespace hsh::editor::vi

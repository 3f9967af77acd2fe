#pragma once

#include <string>
#include <string_view>
#include <vector>

// What to say about a name that hsh does not know.
namespace hsh::editor::inputrc {

// "; did you mean NAME?" for the nearest of `names`, or nothing if none is near.
std::string did_you_mean(std::string_view name, const std::vector<std::string_view>& names);

// Whether a slip of the fingers would make `name` of one of `names`.
bool is_misspelt(std::string_view name, const std::vector<std::string_view>& names);

// Whether bash or another program defines the name, and so a shared inputrc may well use it.
bool is_foreign_command(std::string_view name);
bool is_foreign_variable(std::string_view name);

}  // namespace hsh::editor::inputrc

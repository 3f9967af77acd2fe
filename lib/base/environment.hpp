#pragma once

#include <optional>
#include <string>

namespace hsh {

// An environment variable's value, unless it is unset or empty.
std::optional<std::string> environment(const char* name);

// $HOME, or else the user's directory in the password database.
std::optional<std::string> home_directory();

}  // namespace hsh

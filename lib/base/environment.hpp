#pragma once

#include <optional>
#include <string>

namespace hsh {

// An environment variable's value, unless it is unset or empty.
std::optional<std::string> environment(const char* name);

// $HOME, or else the user's directory in the password database.
std::optional<std::string> home_directory();

// The directory that an XDG variable names, or else `in_home` in the home directory. As the
// specification says, a relative path in the variable is ignored.
std::optional<std::string> xdg_directory(const char* variable, const char* in_home);

// $TERM, or else "dumb".
std::string terminal_type();

}  // namespace hsh

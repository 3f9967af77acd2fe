#pragma once

#include <string>
#include <string_view>

namespace hsh::app {

// The entries of atuin's database, as --json prints them. `database` is the content of the file at
// `path`. Throws a std::system_error if sqlite3 cannot be run, and a std::invalid_argument if it
// fails.
std::string atuin_entries(const std::string& path, std::string_view database);

}  // namespace hsh::app

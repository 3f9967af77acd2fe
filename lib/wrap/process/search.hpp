#pragma once

#include <optional>
#include <string>

namespace hsh::wrap {

// Our own PATH, or the usual one.
std::string search_path();

// The file that a shell would run for `name`.
std::optional<std::string> find_program(const std::string& name,
                                        const std::string& directories = search_path());

}  // namespace hsh::wrap

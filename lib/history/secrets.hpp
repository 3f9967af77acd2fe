#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace hsh::history {

// What kind of secret a line seems to hold, such as "a GitHub token", or nullopt if none.
std::optional<std::string_view> secret_in(std::string_view line);

// The message for a line that is not stored, since it holds a secret of this kind.
std::string kept_in_memory(std::string_view kind);

}  // namespace hsh::history

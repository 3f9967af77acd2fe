#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "history/file/content.hpp"

// History files as the C libraries use them. Failures throw std::system_error.
namespace hsh::compat {

// For null, ~/.history.
std::string path_or_default(const char* path);

std::shared_ptr<const history::Content> open_history_file(const std::string& path);

// Puts what `make` returns in the place of a file, in one step. It gets the file's format,
// unless the file is new or empty. A device or a pipe is simply written to.
void replace_history_file(const std::string& path,
                          const std::function<std::string(const history::Format*)>& make);

}  // namespace hsh::compat

#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace hsh::history {

// Passes the entries of another program's history file to `write`, as the records of a new file.
// zsh's format is recognised by its extended lines, or taken on trust with `from_zsh`. A missing
// file has no entries; other failures throw std::system_error.
void import_records(const std::string& path, bool from_zsh,
                    const std::function<void(std::string_view records)>& write);

}  // namespace hsh::history

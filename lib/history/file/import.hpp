#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "history/file/content.hpp"
#include "history/location.hpp"

namespace hsh::history {

// Gets an entry, which may be empty, and its time or 0.
using Sink = std::function<void(std::string_view text, std::int64_t time)>;

// Reads a file of zsh's, of bash's, or in one of hsh's own dialects, and returns whether it is
// zsh's. The flags are those of a Location.
bool read_entries(std::shared_ptr<const Content> content, bool is_zsh, bool is_shell,
                  const Sink& sink);

// Passes the entries of `location.import_from` to `write`, as the records of a new file. A missing
// file has no entries; other failures throw std::system_error.
void import_records(const Location& location,
                    const std::function<void(std::string_view records)>& write);

}  // namespace hsh::history

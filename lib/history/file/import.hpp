#pragma once

#include <functional>
#include <string_view>

#include "history/location.hpp"

namespace hsh::history {

// Passes the entries of `location.import_from` to `write`, as the records of a new file. A missing
// file has no entries; other failures throw std::system_error.
void import_records(const Location& location,
                    const std::function<void(std::string_view records)>& write);

}  // namespace hsh::history

#pragma once

#include <functional>
#include <string>
#include <vector>

#include "history/location.hpp"
#include "history/text_set.hpp"

// The shell's own history file, which hsh reads and never writes.
namespace hsh::shell {

// The entries of `location.import_from`, oldest first. None if it cannot be read.
std::vector<std::string> own_entries(const history::Location& location);

// Calls `store` with each command that the shell's file has gained since the last call, and that is
// neither in `known` nor among the newest stored ones. How far the file has been seen is kept
// beside the store, so that an entry which the user has had hsh forget does not come back.
void take_in_own_file(const history::Location& location, const history::TextSet& known,
                      const std::function<void(const std::string& text)>& store);

}  // namespace hsh::shell

#pragma once

#include <string>

// Root may run with another user's HOME, as under `sudo -E`. What it creates there must not lock
// that user out, so it is given to the user if the directory that holds it is theirs.
namespace hsh {

// For a file or directory that this process has just created at `path`, and has open.
void give_to_home_owner(int descriptor, const std::string& path);

// Creates the directories that lead to `path`, with mode 0700. A failure shows when it is opened.
void make_parent_directories(const std::string& path);

}  // namespace hsh

#pragma once

#include <string_view>

#include "history/file/content.hpp"

namespace hsh::editor {
class Config;
}

// Where the same function differs between GNU's libraries and libedit. Each library links one set
// of these: that of gnu/ or that of editline/.
namespace hsh::compat::flavor {

// That of a file which write_history makes.
history::Dialect dialect_of_new_files();
// Whether readline() edits only on a terminal that echoes, and returns when a signal interrupts it.
bool reads_like_libedit();
// Is called after the user's inputrc has been read.
void read_own_settings(editor::Config& config);
// Whether it has taken a line that was given to rl_parse_and_bind.
bool parse_own_line(editor::Config& config, std::string_view line);

}  // namespace hsh::compat::flavor

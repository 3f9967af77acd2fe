#pragma once

namespace hsh::editor {

// How the line stands after some keys. The last three come from C-c, C-\ and C-z.
enum class Outcome { editing, accepted, end_of_input, interrupt, quit, suspend };

}  // namespace hsh::editor

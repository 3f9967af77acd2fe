#pragma once

#include "editor/config.hpp"

namespace hsh::editor {

// What hsh's own editor has beyond GNU readline's defaults. The program, the C++ interface and the
// libraries under --inside all call this before they read an inputrc.
void use_own_defaults(Config& config);

}  // namespace hsh::editor

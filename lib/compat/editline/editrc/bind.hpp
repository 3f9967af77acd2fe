#pragma once

#include <string>

#include "compat/editline/editrc/notation.hpp"
#include "editor/config.hpp"

namespace hsh::compat::el {

// The builtin command `bind`. Returns what it prints.
std::string run_bind(editor::Config& config, Words words);

}  // namespace hsh::compat::el

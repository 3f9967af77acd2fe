#pragma once

#include "editor/text/command_error.hpp"  // IWYU pragma: export

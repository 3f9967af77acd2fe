#pragma once

#include "compat/editline/strings/wide.hpp"  // IWYU pragma: export

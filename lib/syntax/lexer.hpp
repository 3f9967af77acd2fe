#pragma once

#include <string_view>

#include "syntax/language.hpp"
#include "syntax/token.hpp"

namespace hsh::syntax {

// Takes any bytes, and linear time.
Lexed lex(std::string_view text, const Language& language);

}  // namespace hsh::syntax

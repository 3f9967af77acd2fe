#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "base/charset.hpp"

namespace hsh::compat::el {

// The words of a builtin command, after its name.
using Words = std::span<const std::string>;

// What a builtin command throws for words that it cannot use.
class Mistake : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The bytes that ^A, \e, \033, \U+00e9, M-x and the like stand for. Meta means Escape first.
std::string parse_keys(std::string_view text, Charset charset);
// The reverse.
std::string spell_keys(std::string_view keys, Charset charset);

int parse_number(const std::string& word);

}  // namespace hsh::compat::el

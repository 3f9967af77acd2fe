#pragma once

#include <cstddef>
#include <string_view>

#include "history/expansion.hpp"

namespace hsh::history {

// Finds the expansion characters of a line that quotes, comments and the settings leave active.
class References {
 public:
  References(std::string_view line, const ExpansionSettings& settings);

  // Moves `at` to the next one. False, with `at` at the line's end, if there is none.
  bool find(std::size_t& at);
  // The quote that would close what the last reference stands in, or zero.
  char closing_quote() const;

 private:
  bool starts_comment(std::size_t at) const;
  bool starts_reference(std::size_t at) const;
  std::size_t closing_single_quote(std::size_t from, bool with_escapes) const;

  std::string_view line_;
  const ExpansionSettings& settings_;
  bool in_single_;
  bool in_double_;
};

}  // namespace hsh::history

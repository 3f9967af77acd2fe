#pragma once

#include <string_view>
#include <vector>

namespace hsh::compat {

// Programs name a capability as termcap does.
struct TermcapName {
  enum class Kind { flag, number, text };

  std::string_view in_termcap;
  const char* in_terminfo;
  Kind kind;
};

// Of the numbers, it has only the size.
const std::vector<TermcapName>& termcap_names();
// Null if termcap has no such name.
const TermcapName* find_termcap_name(std::string_view name);

}  // namespace hsh::compat

#include "compat/readline/termcap_names.hpp"

#include <algorithm>

// It defines a macro for each capability, so nothing may be included after it.
#include <term.h>

namespace hsh::compat {

const std::vector<TermcapName>& termcap_names() {
  using Kind = TermcapName::Kind;
  // Never destroyed: a program may still ask from atexit.
  static const auto* const names = [] {
    auto* all = new std::vector<TermcapName>{
        {"co", "cols", Kind::number}, {"li", "lines", Kind::number}, {"E3", "E3", Kind::text}};
    const auto add = [&](auto in_termcap, auto in_terminfo, Kind kind) {
      for (; *in_termcap != nullptr; ++in_termcap, ++in_terminfo) {
        all->push_back({*in_termcap, *in_terminfo, kind});
      }
    };
    add(boolcodes, boolnames, Kind::flag);
    add(strcodes, strnames, Kind::text);
    return all;
  }();
  return *names;
}

const TermcapName* find_termcap_name(std::string_view name) {
  const auto found = std::ranges::find(termcap_names(), name, &TermcapName::in_termcap);
  return found != termcap_names().end() ? &*found : nullptr;
}

}  // namespace hsh::compat

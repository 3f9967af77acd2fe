#include "inside/programs.hpp"

#include <algorithm>

#include "base/strings.hpp"

namespace hsh::inside {
namespace {

constexpr std::string_view known_programs =
#include "embedded/programs.txt.inc"
    ;

}  // namespace

bool is_known_program(std::string_view command) {
  const std::string_view name = base_name(command);
  return std::ranges::any_of(lines_of(known_programs), [&](const std::string& known) {
    return name.starts_with(known) &&
           name.find_first_not_of("0123456789.-", known.size()) == std::string_view::npos;
  });
}

}  // namespace hsh::inside

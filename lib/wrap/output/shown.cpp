#include "wrap/output/shown.hpp"

#include <algorithm>

namespace hsh::wrap {

std::string as_typed(std::string_view text, Charset charset, const char* newline) {
  std::string shown;
  for (std::size_t end = 0; (end = text.find_first_of("\n\t")) != std::string_view::npos;) {
    shown += charset.printable(text.substr(0, end)) + (text[end] == '\n' ? newline : "\t");
    text.remove_prefix(end + 1);
  }
  return shown + charset.printable(text);
}

std::string numbered_entry(std::int64_t number, std::string_view text) {
  std::string row = std::to_string(number);
  row.insert(0, 5 - std::min<std::size_t>(row.size(), 5), ' ');
  return row.append("  ").append(text).append("\n");
}

}  // namespace hsh::wrap

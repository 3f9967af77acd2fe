#include "terminal/cursor_query.hpp"

#include <string_view>
#include <utility>

#include "base/escape_parser.hpp"

namespace hsh::terminal {

std::string CursorQuery::ask(editor::Place place) {
  is_awaited_ = true;
  assumed_ = place;
  return "\033[6n";
}

std::optional<editor::Place> CursorQuery::take_report(std::string& keys) {
  keys.insert(0, std::exchange(held_, {}));
  for (std::size_t at = 0; is_awaited_ && (at = keys.find("\033[", at)) != std::string::npos;
       ++at) {
    const std::size_t end = keys.find_first_not_of("0123456789;", at + 2);
    if (end == std::string::npos) {
      held_ = keys.substr(at);
      keys.resize(at);
    } else if (keys[end] == 'R') {
      std::string_view row_and_column = std::string_view(keys).substr(at + 2, end - at - 2);
      const int row = take_parameter(row_and_column, 1) - 1;
      const int column = take_parameter(row_and_column, 1) - 1;
      keys.erase(at, end + 1 - at);
      is_awaited_ = false;
      if (assumed_) {
        return editor::Place{.row = row - assumed_->row, .column = column - assumed_->column};
      }
    }
  }
  return std::nullopt;
}

}  // namespace hsh::terminal

#include "editor/display/list_widget.hpp"
#include <algorithm>
#include <utility>

namespace hsh::editor {

std::size_t ListWidget::height(Size screen) const {
  const int most_rows = std::max(10, height_ == Height::half_screen ? screen.rows / 2 : 0);
  return static_cast<std::size_t>(std::clamp(screen.rows - 2, 1, most_rows));
}

std::size_t ListWidget::selected(std::size_t count) const {
  return std::min(selected_, std::max<std::size_t>(count, 1) - 1);
}

void ListWidget::move(std::ptrdiff_t distance, std::size_t count, Size screen, bool may_grow) {
  const std::size_t from = may_grow ? selected_ : selected(count);
  selected_ = static_cast<std::size_t>(
      std::max<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(from) + distance, 0));
  selected_ = may_grow ? selected_ : selected(count);
  first_ = first_shown(count, screen);
}

void ListWidget::select(std::size_t index, std::size_t count, Size screen) {
  selected_ = index;
  first_ = first_shown(count, screen);
}

// The list scrolls no more than it must.
std::size_t ListWidget::first_shown(std::size_t count, Size screen) const {
  const std::size_t index = selected(count);
  return std::clamp(first_, index - std::min(index, height(screen) - 1), index);
}

std::vector<ListRow> ListWidget::rows(std::size_t count, Size screen,
                                      const std::function<ListRow(std::size_t)>& make_row) const {
  std::vector<ListRow> shown;
  const std::size_t first = first_shown(count, screen);
  for (std::size_t index = first; index < std::min(first + height(screen), count); ++index) {
    shown.push_back(make_row(index));
    shown.back().selected = index == selected(count);
  }
  return shown;
}

ListRow fitted_row(std::string_view text, std::vector<Span> matches, Size screen, Charset charset) {
  const auto columns = static_cast<std::size_t>(std::max(screen.columns, 1));
  constexpr std::string_view ellipsis = "...";
  // No screen shows more than this in a row, even of characters that take four bytes.
  const std::size_t most_bytes = 4 * columns + 16;
  std::size_t start = 0;
  if (!matches.empty() &&
      (matches.back().end > most_bytes ||
       charset.columns(text.substr(0, matches.back().end)) + 4 > static_cast<int>(columns))) {
    start = matches.front().begin;
    for (std::size_t context = columns / 8; context > 0; --context) {
      start = charset.previous(text, start);
    }
  }
  ListRow row{start > 0 ? std::string(ellipsis) : "", std::move(matches), false};
  for (Span& match : row.matches) {
    match = {match.begin - start + row.text.size(), match.end - start + row.text.size()};
  }
  row.text += text.substr(start, most_bytes);
  return row;
}

}  // namespace hsh::editor

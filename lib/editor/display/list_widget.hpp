#pragma once

#include <cstddef>
#include <functional>
#include <string_view>
#include <vector>
#include "base/charset.hpp"
#include "editor/display/geometry.hpp"
#include "editor/display/view.hpp"

namespace hsh::editor {

// A list under the line that scrolls to keep its selected item in sight. The owner keeps the items,
// whose number may still grow, and makes a row only for those that are shown.
class ListWidget {
 public:
  enum class Height { ten_rows, half_screen };
  explicit ListWidget(Height height = Height::ten_rows) : height_(height) {}

  // How many rows the list gets on a screen.
  std::size_t height(Size screen) const;

  // The selected one of `count` items. 0 if there are none.
  std::size_t selected(std::size_t count) const;
  // Moves the selection, and stops at the ends. With `may_grow` it can run ahead of the items.
  void move(std::ptrdiff_t distance, std::size_t count, Size screen, bool may_grow = false);
  void select(std::size_t index, std::size_t count, Size screen);

  std::vector<ListRow> rows(std::size_t count, Size screen,
                            const std::function<ListRow(std::size_t)>& make_row) const;

 private:
  std::size_t first_shown(std::size_t count, Size screen) const;

  Height height_;
  std::size_t selected_ = 0;
  std::size_t first_ = 0;
};

// The part of `text` that a row can show. It starts later if that brings the matches into sight.
ListRow fitted_row(std::string_view text, std::vector<Span> matches, Size screen, Charset charset);

}  // namespace hsh::editor

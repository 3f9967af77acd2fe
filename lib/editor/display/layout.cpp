#include "editor/display/layout.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

#include "base/strings.hpp"
#include "editor/display/typesetter.hpp"

namespace hsh::editor {
namespace {

// Fits one view to one page. The text is set once for each window that is tried.
class Layout {
 public:
  Layout(const View& view, const Page& page) : view_(view), page_(page) {}

  Frame in_rows() const;
  Frame in_one_row() const;

 private:
  Typesetter set(bool wrapping, Typesetter::Window window) const;
  void set_line(Typesetter& setter) const;
  void add_right_prompt(Frame& frame, int used) const;
  Row list_row(const ListRow& item, int description_column) const;
  void add_list(Frame& frame) const;

  const View& view_;
  const Page& page_;
};

Typesetter Layout::set(bool wrapping, Typesetter::Window window) const {
  Typesetter setter(page_.charset, page_.size.columns, page_.start_column, wrapping, window);
  std::string_view prompt = view_.prompt;
  if (!wrapping) {
    prompt.remove_prefix(start_of_last_line(prompt));
  }
  setter.add_prompt(prompt);
  if (view_.escape_eighth_bit) {
    setter.escape_eighth_bit();
  }
  setter.set_continuation_prompt(view_.continuation_prompt);
  set_line(setter);
  if (!page_.final && page_.can_dim) {
    // More than a screenful could never be seen.
    const auto screenful = static_cast<std::size_t>(page_.size.rows) *
                           static_cast<std::size_t>(page_.size.columns) * 4;
    const std::string_view suggestion = std::string_view(view_.suggestion).substr(0, screenful);
    const Face dim = setter.frame().pen.merged({Face::dim});
    if (wrapping) {
      setter.add_text_within(suggestion, dim, page_.free_rows);
    } else {
      setter.add_text(suggestion, dim);
    }
  }
  setter.end_line(page_.final);
  return setter;
}

// Sets the text in pieces, each of which has one face.
void Layout::set_line(Typesetter& setter) const {
  const std::size_t size = view_.text.size();
  const Face plain = setter.frame().pen;
  const std::size_t cursor = page_.final ? size : std::min(view_.cursor, size);
  const Span region = page_.final ? Span{} : view_.region;
  auto next = view_.faces.begin();
  for (std::size_t at = 0; at < size;) {
    next = std::find_if(next, view_.faces.end(),
                        [&](const FaceSpan& each) { return each.span.end > at; });
    const FaceSpan colored = next != view_.faces.end() ? *next : FaceSpan{};
    std::size_t end = size;
    for (const std::size_t cut :
         {cursor, region.begin, region.end, colored.span.begin, colored.span.end}) {
      end = cut > at ? std::min(end, cut) : end;
    }
    const Face face = colored.span.contains(at) ? plain.merged(colored.face) : plain;
    if (at == cursor) {
      setter.put_cursor_here();
    }
    setter.add_text(view_.text.substr(at, end - at),
                    region.contains(at) ? face.merged(view_.region_face) : face);
    at = end;
  }
  if (cursor == size) {
    setter.put_cursor_here();
  }
}

Frame Layout::in_rows() const {
  const int list_rows = page_.final ? 0 : static_cast<int>(view_.list.size());
  const int height =
      page_.final ? std::numeric_limits<int>::max() : std::max(1, page_.size.rows - list_rows);
  Typesetter setter = set(true, {0, height});
  const int total = setter.place().row + 1;
  if (total > height) {
    const int cursor_row = setter.cursor().row;
    const int first = std::clamp(std::min(page_.scrolled, total - height),
                                 std::max(0, cursor_row - height + 1), cursor_row);
    setter = set(true, {first, height});
  }
  Frame frame = std::move(setter.frame());
  frame.cursor = {setter.cursor().row - frame.scrolled, setter.cursor().column};
  if (total == 1 && !page_.final) {
    add_right_prompt(frame, setter.place().column);
  }
  if (!page_.final) {
    add_list(frame);
  }
  return frame;
}

Frame Layout::in_one_row() const {
  // The last column stays empty, since some terminals wrap as soon as it is written.
  const int room = std::max(4, page_.size.columns - page_.start_column - 1);
  Typesetter setter = set(false, {0, room});
  const int cursor = setter.cursor().column;
  const int total = setter.place().column;
  int first = total < room ? 0 : page_.scrolled;
  if ((first > 0 && cursor <= first) || (total >= room && cursor - first >= room - 2)) {
    first = std::max(0, cursor - room / 2);
  }
  if (first > 0) {
    setter = set(false, {first, room});
  }
  Frame frame = std::move(setter.frame());
  frame.cursor = {0, page_.start_column + cursor - first};
  std::vector<Cell>& cells = frame.rows.front().cells;
  const auto sign = [](const Cell& covered, char arrow) {
    return Cell{std::string(static_cast<std::size_t>(covered.width), arrow), covered.width, {}};
  };
  if (first > 0 && !cells.empty()) {
    cells.front() = sign(cells.front(), '<');
  }
  if (total > first + room) {
    cells.back() = sign(cells.back(), '>');
  }
  if (!page_.one_row) {
    add_list(frame);
  }
  return frame;
}

void Layout::add_right_prompt(Frame& frame, int used) const {
  if (view_.right_prompt.empty()) {
    return;
  }
  Typesetter setter(page_.charset, page_.size.columns, 0, false, {0, page_.size.columns});
  setter.add_prompt(view_.right_prompt);
  const int gap = page_.size.columns - 1 - used - setter.place().column;
  if (gap > 1) {
    std::vector<Cell>& cells = frame.rows.front().cells;
    const std::vector<Cell>& prompt = setter.frame().rows.front().cells;
    cells.insert(cells.end(), static_cast<std::size_t>(gap), Cell{" ", 1, {}});
    cells.insert(cells.end(), prompt.begin(), prompt.end());
  }
}

Row Layout::list_row(const ListRow& item, int description_column) const {
  const int room = page_.size.columns - 1;
  Typesetter setter(page_.charset, page_.size.columns, 0, false, {0, room});
  const Face plain = item.selected ? Face{Face::standout} : Face{};
  const Face matched = plain.merged({Face::bold | Face::underline});
  const std::string_view text = item.text;
  setter.add_text(!item.has_margin ? "" : item.selected ? "> " : "  ", plain);
  std::vector<FaceSpan> parts = item.faces;
  for (const Span& match : item.matches) {
    parts.push_back({match, matched});
  }
  std::size_t at = 0;
  for (const auto& [span, face] : parts) {
    if (span.begin >= at && span.end <= text.size()) {
      setter.add_text(text.substr(at, span.begin - at), plain);
      setter.add_text(text.substr(span.begin, span.size()), face);
      at = span.end;
    }
  }
  setter.add_text(text.substr(at), plain);
  if (!item.description.empty()) {
    const int gap = std::max(description_column - setter.place().column, 2);
    setter.add_text(std::string(static_cast<std::size_t>(gap), ' '), {});
    setter.add_text(item.description, {Face::dim});
  }
  if (const int gap = room - setter.place().column - page_.charset.columns(item.details);
      !item.details.empty() && gap >= 2) {
    setter.add_text(std::string(static_cast<std::size_t>(gap), ' '), {});
    setter.add_text(item.details, {Face::dim});
  }
  return std::move(setter.frame().rows.front());
}

void Layout::add_list(Frame& frame) const {
  // Two columns for the sign of the selected row, and two between a text and its description.
  constexpr int margins = 4;
  int description_column = 0;
  for (const ListRow& item : view_.list) {
    const int columns = item.description.empty() ? 0 : page_.charset.columns(item.text) + margins;
    description_column = std::max(description_column, std::min(columns, page_.size.columns / 2));
  }
  for (const ListRow& item : view_.list) {
    if (std::ssize(frame.rows) < page_.size.rows) {
      frame.rows.push_back(list_row(item, description_column));
    }
  }
}

}  // namespace

Frame lay_out(const View& view, const Page& page) {
  assert(std::ranges::adjacent_find(view.faces, [](const FaceSpan& one, const FaceSpan& next) {
           return one.span.end > next.span.begin;
         }) == view.faces.end());
  const Layout layout(view, page);
  const bool one_row = view.scroll_horizontally || page.one_row || page.size.rows < 2;
  // What stays on the screen is never cut: even a dumb terminal wraps it.
  Frame frame = one_row && !page.final ? layout.in_one_row() : layout.in_rows();
  assert(frame.cursor.row >= 0 && frame.cursor.row < std::ssize(frame.rows));
  assert(page.final || std::ssize(frame.rows) <= std::max(page.size.rows, 1));
  return frame;
}

}  // namespace hsh::editor

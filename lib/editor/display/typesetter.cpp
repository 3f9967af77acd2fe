#include "editor/display/typesetter.hpp"

#include <algorithm>

#include "base/escape_parser.hpp"
#include "base/pen.hpp"

namespace hsh::editor {
namespace {

constexpr int tab_stop = 8;

bool is_plain_ascii(char byte) { return byte >= ' ' && byte <= '~'; }

}  // namespace

Typesetter::Typesetter(Charset charset, int columns, int start_column, bool wrapping, Window window)
    : charset_(charset),
      columns_(columns),
      wrapping_(wrapping),
      window_(window),
      place_{0, wrapping ? start_column : 0} {
  frame_.start_column = wrapping && window.first > 0 ? 0 : start_column;
  frame_.scrolled = window.first;
}

void Typesetter::add_prompt(std::string_view prompt) {
  EscapeParser parser;
  Pen pen;
  bool hidden = false;  // between \001 and \002, which readline programs put around sequences
  while (const auto token = parser.next(prompt)) {
    const char first = token->bytes.front();
    if (token->sets_colors()) {
      pen.apply(token->parameters());
      frame_.pen.start = pen.sequence();
    } else if (first == '\1' || first == '\2') {
      hidden = first == '\1';
    } else if (!hidden && (token->kind == Token::Kind::text || first == '\t' || first == '\n')) {
      add_text(token->bytes, frame_.pen);
    } else if (first != '\r' && token->bytes != "\x1b[K" && token->bytes != "\x1b(B") {
      add_unseen(token->bytes);
    }
  }
}

void Typesetter::add_text(std::string_view text, const Style& style) {
  for (std::size_t at = 0; at < text.size();) {
    if (is_plain_ascii(text[at])) {
      const std::string_view rest = text.substr(at);
      const std::string_view run(rest.begin(), std::ranges::find_if_not(rest, is_plain_ascii));
      add_ascii(run, style);
      at += run.size();
      continue;
    }
    const Character character = charset_.decode(text, at);
    const std::string_view bytes = text.substr(at, character.size);
    const int width = escapes_eighth_bit_ ? -1 : charset_.width(character);
    at += character.size;
    if (bytes == "\n" && wrapping_) {
      end_line(!cursor_is_next_);
      new_row();
    } else if (bytes == "\t") {
      const int column = wrapping_ && place_.column >= columns_ ? 0 : place_.column;
      const int room = wrapping_ ? columns_ - column : tab_stop;
      const int blanks = std::min(tab_stop - column % tab_stop, room);
      add_ascii(std::string(static_cast<std::size_t>(blanks), ' '), style);
    } else if (width < 0 || width > columns_) {
      add_ascii(Charset::escape(bytes), style);
    } else if (width > 0) {
      add_cell(bytes, width, style);
    } else {
      if (!line_has_cells_) {
        add_cell(" ", 1, style);  // A mark needs something to combine with.
      }
      add_unseen(bytes);
    }
  }
}

void Typesetter::add_ascii(std::string_view run, const Style& style) {
  while (!run.empty()) {
    add_cell(run.substr(0, 1), 1, style);
    run.remove_prefix(1);
    if (!last_cell_is_kept_) {
      const int before_window = window_.first - place_.column;
      const int unseen = wrapping_ ? columns_ - place_.column : before_window;
      const std::size_t skipped =
          unseen < -window_.count
              ? run.size()
              : std::min<std::size_t>(run.size(), static_cast<std::size_t>(std::max(unseen, 0)));
      place_.column += static_cast<int>(skipped);
      run.remove_prefix(skipped);
    }
  }
}

void Typesetter::add_cell(std::string_view text, int width, const Style& style) {
  if (wrapping_ && place_.column + width > columns_) {
    wrap();
  }
  if (cursor_is_next_) {
    cursor_ = place_;
    cursor_is_next_ = false;
  }
  line_has_cells_ = true;
  const bool starts_visible = is_visible();
  place_.column += width - 1;
  const bool ends_visible = is_visible();
  last_cell_is_kept_ = starts_visible && ends_visible;
  if (last_cell_is_kept_) {
    row().cells.push_back({std::string(text), width, style});
  } else if (starts_visible || ends_visible) {
    row().cells.push_back({" ", 1, {}});  // half of a wide character
  }
  ++place_.column;
}

void Typesetter::add_unseen(std::string_view bytes) {
  if (!line_has_cells_) {
    frame_.controls += bytes;
  } else if (last_cell_is_kept_) {
    row().cells.back().text += bytes;
  }
}

void Typesetter::wrap() {
  if (is_visible()) {
    if (place_.column < columns_) {
      row().cells.push_back({" ", 1, {}});  // A wide character does not fit here.
    }
    row().wraps = place_.row + 1 < window_.first + window_.count;
  }
  new_row();
}

void Typesetter::new_row() {
  place_ = {place_.row + 1, 0};
  line_has_cells_ = false;
  last_cell_is_kept_ = false;
  if (is_visible()) {
    row();
  }
}

void Typesetter::end_line(bool final) {
  if (wrapping_ && !final && place_.column >= columns_) {
    // Terminals agree that a row wraps only once a character follows it.
    add_cell(" ", 1, {});
  }
  if (cursor_is_next_) {
    cursor_ = place_;
    cursor_is_next_ = false;
  }
}

bool Typesetter::is_visible() const {
  const int at = wrapping_ ? place_.row : place_.column;
  return at >= window_.first && at - window_.first < window_.count;
}

Row& Typesetter::row() {
  const auto index = static_cast<std::size_t>(wrapping_ ? place_.row - window_.first : 0);
  if (index >= frame_.rows.size()) {
    frame_.rows.resize(index + 1);
  }
  return frame_.rows[index];
}

}  // namespace hsh::editor

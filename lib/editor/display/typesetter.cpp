#include "editor/display/typesetter.hpp"

#include <algorithm>

#include <cassert>
#include <utility>
#include "base/escape_parser.hpp"
#include "base/pen.hpp"

namespace hsh::editor {
namespace {

constexpr int tab_stop = 8;
// U+FE0F, after which many terminals give a narrow symbol two columns.
constexpr std::string_view emoji_selector = "\xef\xb8\x8f";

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
      frame_.pen = pen.face();
    } else if (first == '\1' || first == '\2') {
      hidden = first == '\1';
    } else if (!hidden && (token->kind == Token::Kind::text || first == '\t' || first == '\n')) {
      add_characters(token->bytes, frame_.pen, charset_.for_output(token->bytes));
    } else if (first != '\r' && token->bytes != "\x1b[K" && token->bytes != "\x1b(B") {
      add_passthrough(token->bytes);
    }
  }
}

void Typesetter::add_text(std::string_view text, const Face& face) {
  add_characters(text, face, charset_);
}

void Typesetter::add_text_within(std::string_view text, const Face& face, int last_row) {
  // After a full row the cursor needs the next anyway.
  last_row = std::max(last_row, place_.row + (place_.column >= columns_ ? 1 : 0));
  while (!text.empty()) {
    const std::string_view cluster = text.substr(0, charset_.next(text, 0));
    text.remove_prefix(cluster.size());
    // A trial on a typesetter that keeps no cells tells where the cluster would end.
    Typesetter trial(charset_, columns_, place_.column, true, {});
    trial.escapes_eighth_bit_ = escapes_eighth_bit_;
    trial.continuation_prompt_ = continuation_prompt_;
    trial.add_text(cluster, face);
    trial.end_line(false);
    if (place_.row + trial.place_.row > last_row) {
      return;
    }
    add_text(cluster, face);
  }
}

void Typesetter::add_characters(std::string_view text, const Face& face, Charset charset) {
  for (std::size_t at = 0; at < text.size();) {
    if (is_plain_ascii(text[at])) {
      const std::string_view rest = text.substr(at);
      const std::string_view run(rest.begin(), std::ranges::find_if_not(rest, is_plain_ascii));
      add_ascii(run, face);
      at += run.size();
      continue;
    }
    const Character character = charset.decode(text, at);
    const std::string_view bytes = text.substr(at, character.size);
    const int width = escapes_eighth_bit_ ? -1 : charset.width(character);
    at += character.size;
    if (bytes == "\n" && wrapping_) {
      add_newline();
    } else if (bytes == "\t") {
      const int column = wrapping_ && place_.column >= columns_ ? 0 : place_.column;
      const int room = wrapping_ ? columns_ - column : tab_stop;
      const int blanks = std::min(tab_stop - column % tab_stop, room);
      add_ascii(std::string(static_cast<std::size_t>(blanks), ' '), face);
    } else if (width < 0 || width > columns_) {
      add_ascii(Charset::escape(bytes), face);
    } else {
      const bool is_widened = width == 1 && columns_ > 1 && charset.is_utf8() &&
                              text.substr(at).starts_with(emoji_selector);
      add_character(bytes, is_widened ? 2 : width, face, charset.has_disputed_width(character));
    }
  }
}

void Typesetter::add_character(std::string_view bytes, int width, const Face& face,
                               bool is_disputed) {
  if (width == 0 && !line_has_cells_) {
    add_cell(" ", 1, face);  // An accent needs something to combine with.
  }
  // The terminal may join it to the cell before.
  if (Cell* before = last_cell(); before != nullptr && is_disputed) {
    before->is_disputed = true;
  }
  if (width > 0) {
    add_cell(bytes, width, face);
  }
  if (Cell* cell = last_cell()) {
    cell->text += width == 0 ? bytes : "";
    cell->is_disputed = cell->is_disputed || is_disputed;
  }
}

void Typesetter::add_newline() {
  end_line(!cursor_is_next_);
  new_row();
  const Face pen = frame_.pen;
  // The member is empty while the prompt is added, so that a newline in it cannot recurse.
  const std::string_view prompt = std::exchange(continuation_prompt_, {});
  add_prompt(prompt);
  continuation_prompt_ = prompt;
  frame_.pen = pen;
}

void Typesetter::add_ascii(std::string_view run, const Face& face) {
  while (!run.empty()) {
    add_cell(run.substr(0, 1), 1, face);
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

void Typesetter::add_cell(std::string_view text, int width, const Face& face) {
  assert(width > 0);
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
    row().cells.push_back({std::string(text), width, face});
  } else if (starts_visible || ends_visible) {
    row().cells.push_back({" ", 1, {}});  // half of a wide character
  }
  ++place_.column;
}

void Typesetter::add_passthrough(std::string_view bytes) {
  if (!line_has_cells_) {
    frame_.controls += bytes;
  } else if (Cell* cell = last_cell()) {
    cell->passthrough += bytes;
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

#include "support/emulator.hpp"

#include <vterm.h>

#include <array>

#include "base/charset.hpp"

namespace hsh::test {
namespace {

VTermScreenCell cell_at(VTerm* terminal, int row, int column) {
  VTermScreenCell cell{};
  vterm_screen_get_cell(vterm_obtain_screen(terminal), {row, column}, &cell);
  return cell;
}

}  // namespace

Emulator::Emulator(int columns, int rows)
    : terminal_(vterm_new(rows, columns)), columns_(columns), rows_(rows) {
  vterm_set_utf8(terminal_, 1);
  vterm_screen_enable_altscreen(vterm_obtain_screen(terminal_), 1);
  vterm_screen_reset(vterm_obtain_screen(terminal_), 1);
}

Emulator::~Emulator() { vterm_free(terminal_); }

std::string Emulator::write(std::string_view bytes) {
  // xterm's sgr0 selects ASCII. After that libvterm decodes a letter and its combining mark apart,
  // and at the margin it loses the mark.
  constexpr std::string_view select_ascii = "\033(B";
  std::string kept(bytes);
  for (std::size_t at = 0; (at = kept.find(select_ascii, at)) != std::string::npos;) {
    kept.erase(at, select_ascii.size());
  }
  vterm_input_write(terminal_, kept.data(), kept.size());
  std::array<char, 256> answer{};
  return {answer.data(), vterm_output_read(terminal_, answer.data(), answer.size())};
}

void Emulator::resize(int columns, int rows) {
  columns_ = columns;
  rows_ = rows;
  vterm_set_size(terminal_, rows, columns);
}

Rows Emulator::rows() const {
  Rows rows;
  for (int row = 0; row < rows_; ++row) {
    std::string text;
    for (int column = 0; column < columns_;) {
      const VTermScreenCell cell = cell_at(terminal_, row, column);
      // What is left of a wide character that was half overwritten shows as a blank.
      const bool is_blank = cell.chars[0] == 0 || cell.chars[0] > 0x10ffff;
      text += is_blank ? " " : "";
      for (int at = 0; !is_blank && at < VTERM_MAX_CHARS_PER_CELL && cell.chars[at] != 0; ++at) {
        text += Charset::utf8().encode(cell.chars[at]);
      }
      column += is_blank ? 1 : cell.width;
    }
    rows.push_back(text.substr(0, text.find_last_not_of(' ') + 1));
  }
  while (!rows.empty() && rows.back().empty()) {
    rows.pop_back();
  }
  return rows;
}

std::string Emulator::text() const {
  std::string text;
  for (const std::string& row : rows()) {
    text += row + '\n';
  }
  return text;
}

Emulator::Cursor Emulator::cursor() const {
  VTermPos place{};
  vterm_state_get_cursorpos(vterm_obtain_state(terminal_), &place);
  return {place.col, place.row};
}

std::string Emulator::styles(int row) const {
  std::string letters;
  for (int column = 0; column < columns_; column = static_cast<int>(letters.size())) {
    const VTermScreenCell cell = cell_at(terminal_, row, column);
    char letter = VTERM_COLOR_IS_DEFAULT_FG(&cell.fg) ? '.' : 'c';
    letter = cell.attrs.reverse != 0 ? 'r' : letter;
    letters.append(static_cast<std::size_t>(cell.width), cell.attrs.bold != 0 ? 'b' : letter);
  }
  return letters.substr(0, letters.find_last_not_of('.') + 1);
}

}  // namespace hsh::test

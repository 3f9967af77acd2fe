#include "wrap/output/row.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "base/ascii.hpp"
#include "base/escape_parser.hpp"

namespace hsh::wrap {
namespace {

// Of a longer line only the last rows count as the prompt.
constexpr int most_columns_kept = 2048;

// Does to one line what a terminal would.
class RowPlayer {
 public:
  RowPlayer(const Row& row, Charset charset, int columns) : charset_(charset), columns_(columns) {
    line_.at = std::min(row.start_column, columns - 1);
    line_.is_known = row.column_is_known;
    line_.pen = row.pen;
    style_ = row.pen.sequence();
  }

  void play(const Token& token) {
    if (token.kind == Token::Kind::text) {
      put_text(token.bytes);
    } else if (token.kind == Token::Kind::csi) {
      apply_csi(token);
    } else if (is_prompt_mark(token.bytes)) {
      line_.marks[token.bytes[6]] = {line_.at, std::string(token.bytes)};
    } else if (token.bytes == "\r") {
      go_to_column(0);
      line_.is_known = true;
    } else if (token.bytes == "\b") {
      go_to_column(column() - 1);
    } else if (token.bytes == "\t") {
      go_to_column(column() / 8 * 8 + 8);
    } else if (token.bytes == "\0337" || token.bytes == "\0338") {
      save_or_restore(token.bytes.back() == '7');
    } else if (token.bytes == "\033M" || token.bytes == "\v" || token.bytes == "\f") {
      go_to_other_row(column());
    }
  }

  Prompt prompt() const {
    const int end = line_.at;
    int first = 0;
    while (first < std::min(end, columns_ - 1) && !is_written(first)) {
      ++first;
    }
    Prompt prompt{"", first, line_.is_known};
    std::string style;
    const auto change_to = [&](const std::string& wanted) {
      prompt.text += wanted == style ? "" : (style.empty() ? "" : "\033[m") + wanted;
      style = wanted;
    };
    const auto add_marks = [&](int at) {
      for (const auto& [letter, mark] : line_.marks) {
        prompt.text += std::max(mark.first, first) == at ? mark.second : "";
      }
    };
    for (int at = first; at < end;) {
      add_marks(at);
      const Slot blank{" ", 1, ""};
      const Slot& slot = is_written(at) && at + cell(at).width <= end ? cell(at) : blank;
      change_to(slot.style);
      prompt.text += slot.text;
      at += slot.width;
    }
    change_to(style_);
    add_marks(end);
    return prompt;
  }

 private:
  struct Slot {
    std::string text;
    int width = 1;
    std::string style;
  };
  struct Line {
    // One for each column of each row. The second of a wide character is empty.
    std::vector<Slot> slots;
    int at = 0;
    // The last column has been written, and the cursor has yet to wrap.
    bool at_margin = false;
    bool is_known = false;
    Pen pen;
    // The place and the bytes of the last prompt mark of each kind.
    std::map<char, std::pair<int, std::string>> marks;
  };

  const Slot& cell(int at) const { return line_.slots[static_cast<std::size_t>(at)]; }
  bool is_written(int at) const { return at < std::ssize(line_.slots) && !cell(at).text.empty(); }
  int column() const { return line_.at_margin ? columns_ - 1 : line_.at % columns_; }
  int row_start() const { return line_.at_margin ? line_.at - columns_ : line_.at - column(); }

  void go_to_column(int wanted) {
    line_.at = row_start() + std::clamp(wanted, 0, columns_ - 1);
    line_.at_margin = false;
  }

  // What stands there is not known, so the prompt starts at the cursor.
  void go_to_other_row(int wanted) {
    line_.slots.clear();
    line_.marks.clear();
    line_.at = std::clamp(wanted, 0, columns_ - 1);
    line_.at_margin = false;
  }

  void save_or_restore(bool save) {
    if (save) {
      saved_ = line_;
    } else if (saved_) {
      line_ = *saved_;
      style_ = line_.pen.sequence();
    } else {
      go_to_other_row(0);
      line_.is_known = false;
    }
  }

  void blank(int from, int to) {
    for (int at = from; at < std::min<long>(to, std::ssize(line_.slots)); ++at) {
      line_.slots[static_cast<std::size_t>(at)] = {};
    }
  }

  void put_text(std::string_view text) {
    // Whole rows of ASCII that would be dropped anyway need not be played.
    const std::size_t played = 2 * static_cast<std::size_t>(std::max(most_columns_kept, columns_));
    const auto is_other = [](char byte) { return static_cast<unsigned char>(byte) > '~'; };
    const auto* other =
        ascii::has(text, is_other) ? std::ranges::find_if(text, is_other) : text.end();
    if (const auto plain = static_cast<std::size_t>(other - text.begin()); plain > played) {
      text.remove_prefix(plain - played - (plain - played) % static_cast<std::size_t>(columns_));
    }
    const Charset charset = charset_.for_output(text);
    for (std::size_t at = 0; at < text.size();) {
      const Character character = charset.decode(text, at);
      const int width = charset.width(character);
      // A terminal shows one replacement character for an invalid byte.
      put(width < 0 ? "?" : text.substr(at, character.size), width < 0 ? 1 : width);
      at += character.size;
    }
  }

  void put(std::string_view text, int width) {
    if (width == 0) {
      const int base = line_.at - (line_.at > 0 && is_written(line_.at - 1) ? 1 : 2);
      if (base >= 0 && is_written(base) && cell(base).text.size() < 64) {
        line_.slots[static_cast<std::size_t>(base)].text += text;
      }
      return;
    }
    if (line_.at % columns_ + width > columns_) {
      ++line_.at;
    }
    if (const int kept = std::max(most_columns_kept / columns_, 1) * columns_;
        line_.at >= 2 * kept) {
      line_.slots.resize(std::max(line_.slots.size(), static_cast<std::size_t>(kept)));
      line_.slots.erase(line_.slots.begin(), line_.slots.begin() + kept);
      line_.at -= kept;
    }
    const auto at = static_cast<std::size_t>(line_.at);
    line_.slots.resize(std::max(line_.slots.size(), at + static_cast<std::size_t>(width)));
    blank(line_.at, line_.at + width);
    line_.slots[at] = {std::string(text), width, style_};
    line_.at += width;
    line_.at_margin = line_.at % columns_ == 0;
  }

  void apply_csi(const Token& token) {
    std::string_view parameters = token.parameters();
    if (token.sets_colors()) {
      line_.pen.apply(parameters);
      style_ = line_.pen.sequence();
      return;
    }
    if (parameters.find_first_not_of("0123456789;") != std::string_view::npos) {
      return;
    }
    const int first = take_parameter(parameters, 0);
    const int count = std::max(first, 1);
    const auto is = [&](std::string_view finals) {
      return ascii::is_one_of(token.final(), finals);
    };
    if (is("CD")) {
      go_to_column(column() + (is("C") ? count : -count));
    } else if (is("G`")) {
      go_to_column(count - 1);
      line_.is_known = true;
    } else if (is("ABd")) {
      go_to_other_row(column());
    } else if (is("EFHfr")) {
      go_to_other_row(is("Hf") ? take_parameter(parameters, 1) - 1 : 0);
      line_.is_known = true;
    } else if (is("KJ")) {
      const int cursor = row_start() + column();
      blank(first == 0 ? line_.at : row_start(), first == 1 ? cursor + 1 : row_start() + columns_);
    } else if (is("su")) {
      save_or_restore(is("s"));
    }
  }

  Charset charset_;
  int columns_;
  Line line_;
  std::string style_;
  std::optional<Line> saved_;
};

}  // namespace

bool is_prompt_mark(std::string_view sequence) {
  constexpr std::string_view start = "\033]133;";
  return sequence.starts_with(start) && sequence.find_first_of("ABP") == start.size() &&
         (sequence.ends_with('\a') || sequence.ends_with("\033\\"));
}

Prompt Row::prompt(Charset charset, int columns) const {
  RowPlayer player(*this, charset, columns);
  EscapeParser parser;
  std::string_view rest = bytes;
  while (const auto token = parser.next(rest)) {
    player.play(*token);
  }
  return player.prompt();
}

}  // namespace hsh::wrap

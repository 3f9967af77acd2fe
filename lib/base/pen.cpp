#include "base/pen.hpp"

#include "base/escape_parser.hpp"

namespace hsh {

void Pen::apply(std::string_view parameters) {
  do {
    const std::string_view before = parameters;
    const bool has_colons = before.substr(0, before.find(';')).find(':') != std::string::npos;
    const int code = take_parameter(parameters, 0);
    if ((code == 38 || code == 48 || code == 58) && !has_colons) {
      for (int left = take_parameter(parameters, 0) == 2 ? 3 : 1; left > 0; --left) {
        take_parameter(parameters, 0);
      }
    }
    std::string_view spelling = before.substr(0, before.size() - parameters.size());
    if (spelling.ends_with(';')) {
      spelling.remove_suffix(1);
    }
    set(code, spelling);
  } while (!parameters.empty());
}

void Pen::set(int code, std::string_view spelling) {
  struct Rule {
    int first;
    int last;
    int off;
    Slot slot;
  };
  static constexpr Rule rules[] = {{1, 1, 22, bold},
                                   {2, 2, 22, dim},
                                   {3, 3, 23, italic},
                                   {4, 4, 24, underline},
                                   {21, 21, 24, underline},
                                   {5, 6, 25, blink},
                                   {7, 7, 27, reverse},
                                   {8, 8, 28, hidden},
                                   {9, 9, 29, struck},
                                   {53, 53, 55, overline},
                                   {30, 38, 39, foreground},
                                   {90, 97, 39, foreground},
                                   {40, 48, 49, background},
                                   {100, 107, 49, background},
                                   {58, 58, 59, underline_color}};
  for (const Rule& rule : rules) {
    if (code == 0 || code == rule.off) {
      slots_[rule.slot].clear();
    } else if (rule.first <= code && code <= rule.last) {
      slots_[rule.slot] = spelling;
    }
  }
}

std::string Pen::sequence() const {
  std::string sequence;
  for (const std::string& slot : slots_) {
    if (!slot.empty()) {
      sequence += (sequence.empty() ? "\x1b[" : ";") + slot;
    }
  }
  return sequence.empty() ? sequence : sequence + 'm';
}

}  // namespace hsh

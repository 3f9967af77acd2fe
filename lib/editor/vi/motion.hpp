#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "editor/text/motion.hpp"

namespace hsh::editor::vi {

// A motion or text object, named by its key in vi, whichever key the user has bound to it.
struct Motion {
  char key = 'l';
  // What f, F, t and T look for, a named mark's letter, or the object after i or a.
  std::string character;
};

// Stand-ins for the motions that have two keys: ge, gE, g_ and gg.
constexpr char previous_word_end = 'q';
constexpr char previous_bigword_end = 'Q';
constexpr char last_print = 'z';
constexpr char first_line = 'g';

// Whether a motion stays on its line of a block, and whether an operator takes whole lines with it.
bool stays_on_line(const Motion& motion);
bool is_linewise(const Motion& motion);

// Where a motion leads, or nullopt if it cannot be made. Named marks are not known here.
std::optional<std::size_t> target_of(const motion::Text& text, std::size_t at, const Motion& motion,
                                     int count);

// Whether an operator takes in the character that the motion leads forward to.
bool is_inclusive(const Motion& motion);

// What iw, a" and the like cover.
std::optional<Span> text_object(const motion::Text& text, std::size_t at, const Motion& object,
                                int count);

// Letters, digits and underscores make one kind of word, and punctuation a second. For the big
// words of W, B and E they are one kind.
enum class Class { space, word, punctuation };
Class class_at(const motion::Text& text, std::size_t at, bool big);

}  // namespace hsh::editor::vi

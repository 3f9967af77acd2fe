#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <array>
#include <random>

#include "editor/display/layout.hpp"
#include "painted.hpp"
#include "terminal/painter.hpp"

namespace hsh::test {
namespace {

constexpr std::array some_keys{"a",
                               "b ",
                               "word ",
                               "語",
                               "é\u0323",
                               "e\u0301",
                               "⚠\ufe0f",
                               "\u1112\u1161\u11ab",
                               "\026\001",
                               "\026\t",
                               "\026\n",
                               "\001",
                               "\005",
                               "\002",
                               "\006",
                               "\033b",
                               "\033f",
                               "\177",
                               "\013",
                               "\025",
                               "\031",
                               "\027",
                               "\024",
                               "\037",
                               "\020",
                               "\016",
                               "\022",
                               "\007",
                               "\0333",
                               "\033[A",
                               "\030\030",
                               "\033 ",
                               "\014",
                               "some more words, for a longer line ",
                               "\033[200~x\ry\033[201~"};

constexpr std::array some_prompts{"", "> ", "\033[1;32mgreen\033[m> ", "two\nlines> ",
                                  "a prompt that is wider than the screen> "};

// What the screen shows from the first row of `frame` on.
std::string picture(const Emulator& emulator, const editor::Frame& frame) {
  const Rows rows = emulator.rows();
  std::string text = "cursor in column " + std::to_string(emulator.cursor().column) + '\n';
  for (int row = std::max(emulator.cursor().row - frame.cursor.row, 0); row < std::ssize(rows);
       ++row) {
    text += rows[static_cast<std::size_t>(row)] + '|' + emulator.styles(row) + '\n';
  }
  return text;
}

std::string fresh_picture(const Painted& line) {
  const editor::Size size = line.size();
  const terminal::Capabilities& capabilities = line.screen.capabilities();
  const editor::Frame frame =
      editor::lay_out(line.editor.view(), {.size = size,
                                           .can_dim = true,
                                           .scrolled = line.screen.frame().scrolled,
                                           .free_rows = line.screen.free_rows()});
  std::string bytes;
  terminal::paint({}, frame, size.columns, capabilities, bytes);
  Emulator fresh(size.columns, size.rows);
  fresh.write(bytes);
  return picture(fresh, frame);
}

void check_random_session(unsigned seed) {
  std::mt19937 random(seed);
  const auto below = [&](std::size_t end) { return random() % end; };
  Painted line(some_prompts.at(below(some_prompts.size())), {12, 8});
  line.set(below(4) == 0 ? "set horizontal-scroll-mode on" : "set autosuggest on");
  line.history.add("a word from the history");
  line.history.add("b 語語語語語語語語語語\nsecond line");
  for (std::size_t steps = 60; steps > 0; --steps) {
    if (below(12) == 0) {
      line.resize({8 + static_cast<int>(below(20)), 8});
    } else {
      line.type(some_keys.at(below(some_keys.size())));
    }
    RC_ASSERT(picture(line.emulator, line.screen.frame()) == fresh_picture(line));
  }
}

TEST(Repainting, AfterAnyKeysAndResizesTheScreenEqualsAFreshPaint) {
  EXPECT_TRUE(
      rc::check([] { check_random_session(*rc::gen::noShrink(rc::gen::arbitrary<unsigned>())); }));
}

}  // namespace
}  // namespace hsh::test

// A key whose result takes a scan of the history does not hold up C-c or the host.
#include <gmock/gmock.h>

#include "editor/inputrc/notation.hpp"
#include "typist.hpp"

namespace hsh::test {
namespace {

TEST(Scanning, LaterKeysWaitTheirTurnAndControlCGivesUp) {
  const char* const searches[][2] = {{"", R"(nee\e[5~\C-e)"},
                                     {"", R"(\epneed\r\C-e)"},
                                     {"", R"(\C-rneed\C-e)"},
                                     {"", R"(\C-xrneedle\r)"},
                                     {"set editing-mode vi", R"(\e/need\rA)"}};
  for (const auto& [inputrc, keys] : searches) {
    for (const bool interrupts : {false, true}) {
      OwnTypist typist(inputrc);
      typist.history.add("needle");
      for (int count = 0; count < 1600; ++count) {
        typist.history.add(std::string(4000, 'x'));
      }
      typist.feed(editor::inputrc::unescape(keys) + "!");
      ASSERT_TRUE(typist.editor.has_work() && typist.editor.has_unread()) << keys;
      if (interrupts) {
        EXPECT_EQ(typist.editor.feed("\003"), editor::Outcome::interrupt) << keys;
        EXPECT_FALSE(typist.editor.has_unread());
      } else {
        EXPECT_EQ(typist.type(""), "needle!|") << keys;
      }
    }
  }
}

}  // namespace
}  // namespace hsh::test

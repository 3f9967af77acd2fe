// Real commands in a real terminal, which unlike libvterm wraps its rows anew when it is resized.

#include <memory>

#include "user.hpp"

namespace hsh::test {
namespace {

class InTmux : public User {
 protected:
  void TearDown() override { tmux("kill-server"); }

  std::string tmux(const std::string& words) {
    return run("tmux -u -f /dev/null -S socket " + words).out;
  }
  void open(const std::string& command) {
    home.write("session", command);
    tmux("new-session -d -x 40 -y 12 sh session");
  }
  // Waits until the screen and its scrollback, with wrapped rows joined, hold or end with a text.
  testing::AssertionResult shows(const std::string& text) {
    std::string screen;
    const bool found = start("await never").until([&] {
      screen = tmux("capture-pane -p -J -S - | sed 's/ *$//' | grep .");
      return screen.find(text) != std::string::npos;
    });
    return found ? testing::AssertionSuccess() : testing::AssertionFailure() << screen;
  }
};

TEST_F(InTmux, KnowsTheDirectoryAndTheNameOfWhatTheShellRuns) {
  HSH_SKIP_IF_PLAIN_POSIX();
  home.write(".bashrc", "PS1='$ '\n");
  open("SHELL=bash exec hsh -U");
  const auto pane_is = [&](const std::string& wanted) {
    return start("await never").until([&] {
      return tmux("display -p '#{pane_current_path} #{pane_current_command}'") == wanted + '\n';
    });
  };
  tmux("send-keys 'cd /usr && sha256sum' Enter");
  EXPECT_TRUE(pane_is("/usr sha256sum"));
  tmux("send-keys C-c 'exec bash' Enter 'cd /etc' Enter");
  EXPECT_TRUE(pane_is("/etc bash"));
}

TEST_F(InTmux, DcGetsEditingAndHistory) {
  open("hsh dc -e '[ready]p' -f -");
  ASSERT_TRUE(shows("ready"));
  tmux("send-keys '7 *p' C-a '6 ' Enter");
  ASSERT_TRUE(shows("6 7 *p\n42\n"));
  tmux("send-keys Up Home C-d 9 Enter");
  EXPECT_TRUE(shows("42\n9 7 *p\n63\n"));
}

TEST_F(InTmux, EdKeepsItsPromptAndAPagerItsKeys) {
  open("hsh ed -p '* '");
  ASSERT_TRUE(shows("*"));
  tmux("send-keys 'seq 99 | less' C-a '!' Enter");
  ASSERT_TRUE(shows("11\n:"));
  tmux("send-keys G");
  ASSERT_TRUE(shows("99\n(END)"));
  tmux("send-keys q");
  ASSERT_TRUE(shows("!\n*\n"));
  tmux("send-keys C-r les");
  EXPECT_TRUE(shows("`les': !seq 99 | less"));
}

TEST_F(InTmux, ResizingLeavesOneCopyOfALongLine) {
  open(
      "seq 20; hsh sh -c 'trap \"stty size >size\" WINCH; printf \"ask> \"; while :; do read x; "
      "done'");
  const std::string line = "start" + std::string(70, '-') + "end";
  ASSERT_TRUE(shows("ask>"));
  tmux("send-keys -l " + line);
  ASSERT_TRUE(shows("end"));
  for (const std::string columns : {"25", "90", "30"}) {
    tmux("resize-window -y 12 -x " + columns);
    ASSERT_TRUE(
        start("await never").until([&] { return home.read("size") == "12 " + columns + '\n'; }));
    tmux("send-keys -l " + columns);
    ASSERT_TRUE(shows(columns + '\n'));
  }
  EXPECT_TRUE(shows("19\n20\nask> " + line + "259030\n"));
}

}  // namespace
}  // namespace hsh::test

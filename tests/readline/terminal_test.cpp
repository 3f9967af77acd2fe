#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <termios.h>
#include <unistd.h>
#include <vterm.h>

#include <array>
#include <csetjmp>
#include <csignal>

#include "base/descriptor.hpp"
#include "program.hpp"

namespace hsh::test {
namespace {

int keyboard = -1;

void type(std::string_view keys) { write_all(keyboard, keys); }

bool is_cooked() {
  termios settings{};
  tcgetattr(fileno(rl_instream), &settings);
  return (settings.c_lflag & ICANON) != 0;
}

void note_line(char* line) { seen += taken(line) + (is_cooked() ? "|" : "<raw>"); }

// The library on a pseudo-terminal of 20 columns.
class OnATerminal : public Program {
 protected:
  OnATerminal() {
    int terminal = -1;
    winsize size{10, 20, 0, 0};
    EXPECT_EQ(openpty(&keyboard, &terminal, nullptr, nullptr, &size), 0);
    rl_instream = fdopen(terminal, "r");
    rl_outstream = fdopen(dup(terminal), "w");
  }

  // Types as soon as the terminal is raw.
  static std::string answer(const char* keys) {
    static const char* to_type = nullptr;
    to_type = keys;
    rl_pre_input_hook = [] {
      type(to_type);
      return 0;
    };
    return taken(readline("> "));
  }

  static void press(std::string_view keys) {
    for (const char key : keys) {
      type({&key, 1});
      rl_callback_read_char();
    }
  }

  // All that has been written so far, as it would look.
  std::string screen() {
    write_all(fileno(rl_outstream), {"\0", 1});
    for (char byte = 0; read_some(keyboard, {&byte, 1}) == 1 && byte != '\0';) {
      output_ += byte;
    }
    VTerm* terminal = vterm_new(10, 20);
    VTermScreen* cells = vterm_obtain_screen(terminal);
    vterm_screen_reset(cells, 1);
    vterm_input_write(terminal, output_.data(), output_.size());
    std::string text(300, '\0');
    text.resize(vterm_screen_get_text(cells, text.data(), text.size(), {0, 10, 0, 20}));
    vterm_free(terminal);
    return text.substr(0, text.find_last_not_of("\n ") + 1);
  }

  std::string output_;
};

TEST_F(OnATerminal, EditsAndRestoresIt) {
  EXPECT_EQ(answer("\033[200~one\ttwo\033[201~\001x\rahead\n"), "xone\ttwo");
  EXPECT_TRUE(is_cooked());
  EXPECT_EQ(screen(), "> xone  two");
  EXPECT_THAT(output_, testing::EndsWith("\033[?2004l"));
  std::array<char, 5> rest{};
  read_some(fileno(rl_instream), rest);
  EXPECT_EQ(std::string_view(rest.data(), rest.size()), "ahead");
}

TEST_F(OnATerminal, ShowsNothingWhenTheEchoIsOff) {
  termios settings{};
  tcgetattr(fileno(rl_instream), &settings);
  settings.c_lflag &= ~static_cast<tcflag_t>(ECHO);
  tcsetattr(fileno(rl_instream), TCSANOW, &settings);
  EXPECT_EQ(answer("secret\r"), "secret");
  EXPECT_EQ(screen(), ">");
}

TEST_F(OnATerminal, DropsHalfALineWhenItIsGone) {
  rl_event_hook = [] { return rl_end == 2 ? close(keyboard) : 0; };
  EXPECT_EQ(answer("rm"), "<end>");
}

TEST_F(OnATerminal, GivesUpAfterTheTimeout) {
  rl_set_timeout(0, 1000);
  rl_timeout_event_hook = [] { return static_cast<int>((seen += "timeout").size()); };
  EXPECT_EQ(answer(""), "<end>");
  EXPECT_TRUE(RL_ISSTATE(RL_STATE_TIMEOUT));
  EXPECT_EQ(seen, "timeout");
  EXPECT_EQ(rl_timeout_remaining(nullptr, nullptr), 0);
  rl_clear_timeout();
  EXPECT_EQ(answer("a\r"), "a");
}

TEST_F(OnATerminal, CallsBackForEachLine) {
  rl_callback_handler_install("> ", note_line);
  press("ac\002b\r\022");
  EXPECT_TRUE(RL_ISSTATE(RL_STATE_ISEARCH));
  rl_callback_sigcleanup();
  press("\004");
  EXPECT_EQ(seen, "abc|<end>|");
  EXPECT_FALSE(is_cooked());
  rl_callback_handler_remove();
  EXPECT_TRUE(is_cooked());
}

TEST_F(OnATerminal, IsRestoredOnceIfTheHandlerRemovesItself) {
  rl_deprep_term_function = [] {
    seen += "restored";
    rl_deprep_terminal();
  };
  rl_callback_handler_install("> ", [](char*) { rl_callback_handler_remove(); });
  press("\004");
  EXPECT_EQ(seen, "restored");
}

TEST_F(OnATerminal, EscapeAloneLeavesInsertModeInACallback) {
  scratch_.write("inputrc", "set editing-mode vi\nset keyseq-timeout 1");
  rl_callback_handler_install("> ", note_line);
  press("a\033");
  EXPECT_EQ(rl_get_keymap(), vi_movement_keymap);
}

TEST_F(OnATerminal, LetsTheProgramWriteAboveTheLine) {
  rl_callback_handler_install("> ", note_line);
  press("a line of two rows here");
  rl_clear_visible_line();
  std::fputs("news\n", rl_outstream);
  rl_forced_update_display();
  EXPECT_EQ(screen(), "news\n> a line of two rows\n here");
  press("\025x");
  rl_save_prompt();
  rl_message("(%d) ", 7);
  EXPECT_THAT(screen(), testing::StartsWith("news\n(7) x"));
  rl_restore_prompt();
  rl_clear_message();
  EXPECT_EQ(screen(), "news\n> x");
}

TEST_F(OnATerminal, FollowsItsSize) {
  rl_bind_key('!', [](int, int) {
    const winsize size{10, 15, 0, 0};
    ioctl(keyboard, TIOCSWINSZ, &size);
    return std::raise(SIGWINCH);
  });
  answer("!\r");
  EXPECT_STREQ(getenv("COLUMNS"), "15");
}

int interrupt(int /*count*/, int /*key*/) { return std::raise(SIGINT); }

TEST_F(OnATerminal, ASignalHandlerFindsItRestoredAndMayStartAfresh) {
  std::signal(SIGINT, [](int) {  // NOLINT(bugprone-signal-handler): it is raised between keys.
    seen = rl_line_buffer + std::string(is_cooked() ? "" : "<raw>");
    std::fputs("\n", rl_outstream);
    rl_on_new_line();
    rl_replace_line("", 0);
    rl_redisplay();
    type("new\r");
  });
  rl_bind_key('!', interrupt);
  EXPECT_EQ(answer("old!"), "new");
  EXPECT_EQ(seen, "old");
  EXPECT_THAT(screen(), testing::StartsWith("> old^C\n> new"));
}

TEST_F(OnATerminal, ASignalHandlerMayJumpOut) {
  static sigjmp_buf place;
  std::signal(SIGINT, [](int) { siglongjmp(place, 1); });
  rl_bind_key('!', interrupt);
  if (sigsetjmp(place, 1) == 0) {
    answer("old!");
    FAIL();
  }
  EXPECT_TRUE(is_cooked());
  EXPECT_EQ(answer("new\r"), "new");
}

}  // namespace
}  // namespace hsh::test

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <sys/time.h>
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

void set_columns(unsigned short columns) {
  const winsize size{10, columns, 0, 0};
  ioctl(keyboard, TIOCSWINSZ, &size);
}

int columns_known() {
  int columns = 0;
  rl_get_screen_size(nullptr, &columns);
  return columns;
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

TEST_F(OnATerminal, AMacroMayEnterSeveralLinesInOneCallback) {
  rl_set_timeout(1000, 0);
  rl_callback_handler_install("> ", note_line);
  rl_macro_bind("!", "a\\nb\\nc", rl_get_keymap());
  press("!");
  EXPECT_EQ(seen + rl_line_buffer, "a|b|c");
  unsigned seconds = 0;
  unsigned microseconds = 0;
  EXPECT_EQ(rl_timeout_remaining(&seconds, &microseconds), 1);
  EXPECT_THAT(seconds, testing::AllOf(testing::Gt(0), testing::Le(1000)));
}

TEST_F(OnATerminal, TheProgramsHandlerHearsOfAResizeToo) {
  std::signal(SIGWINCH, [](int) { seen = "resized"; });  // NOLINT(bugprone-signal-handler)
  rl_bind_key('!', [](int, int) { return std::raise(SIGWINCH); });
  answer("!\r");
  EXPECT_EQ(seen, "resized");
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

TEST_F(OnATerminal, ThePromptCanBeChangedAndPutBack) {
  rl_callback_handler_install("> ", note_line);
  press("a");
  const auto shown = [&] {
    rl_clear_visible_line();
    rl_forced_update_display();
    return screen();
  };
  rl_set_prompt("set> ");
  EXPECT_EQ(shown(), "set> a");
  rl_save_prompt();
  EXPECT_EQ(shown(), "a");
  rl_set_prompt("inner> ");
  EXPECT_EQ(shown(), "inner> a");
  rl_restore_prompt();
  EXPECT_EQ(shown(), "set> a");
  rl_expand_prompt(std::string("wider> ").data());
  EXPECT_EQ(shown(), "wider> a");
}

TEST_F(OnATerminal, TheProgramMayPrintThePromptAndHaveEmptyLinesErased) {
  rl_erase_empty_line = 1;
  answer("\r");
  rl_pre_input_hook = nullptr;
  std::fputs("> ", rl_outstream);
  rl_already_prompted = 1;
  rl_callback_handler_install("> ", note_line);
  press("a");
  std::fputs("\n> ", rl_outstream);
  rl_on_new_line_with_prompt();
  rl_redisplay();
  rl_crlf();
  rl_reset_line_state();
  rl_redisplay();
  EXPECT_EQ(screen(), "> a\n> a\n> a");
  _rl_erase_entire_line();
  std::fflush(rl_outstream);
  EXPECT_EQ(screen(), "> a\n> a");
}

TEST_F(OnATerminal, ALongListOfMatchesComesInPages) {
  rl_bind_key('?', [](int, int) {
    std::vector<char*> matches(31, const_cast<char*>("another_long_word"));
    matches[10] = const_cast<char*>("tenth");
    rl_display_match_list(matches.data(), 30, 17);
    return rl_forced_update_display();
  });
  EXPECT_EQ(answer("a?\rqb\r"), "ab");
  EXPECT_THAT(screen(), testing::EndsWith("word\ntenth\n> ab"));
  EXPECT_THAT(output_, testing::HasSubstr("--More--"));
}

TEST_F(OnATerminal, TheProgramCanPrepareItAndReadKeys) {
  rl_initialize();
  rl_prep_terminal(1);
  type("k");
  EXPECT_EQ(rl_getc(rl_instream), 'k');
  EXPECT_NE(rl_tty_set_echoing(0), 0);
  EXPECT_EQ(_rl_echoing_p, 0);
  EXPECT_EQ(rl_ding(), -1);
  rl_tty_set_echoing(1);
  rl_echo_signal_char(SIGQUIT);
  EXPECT_EQ(rl_ding(), 0);
  rl_deprep_terminal();
  std::fflush(rl_outstream);
  EXPECT_TRUE(is_cooked());
  EXPECT_EQ(screen(), "^\\");

  Keymap map = rl_make_bare_keymap();
  rl_tty_set_default_bindings(map);
  EXPECT_EQ(map[CTRL('u')].function, rl_unix_line_discard);
  rl_tty_unset_default_bindings(map);
  EXPECT_EQ(map[CTRL('u')].function, rl_insert);
  rl_free_keymap(map);

  rl_prep_term_function = [](int eight_bit) { note({eight_bit, is_cooked()}); };
  EXPECT_EQ(answer("a\n"), "a");
  EXPECT_EQ(seen, "1 1");
}

TEST_F(OnATerminal, OutputCanBeStoppedAndRestarted) {
  const int terminal = fileno(rl_outstream);
  fcntl(terminal, F_SETFL, O_NONBLOCK);
  rl_stop_output(1, 0);
  EXPECT_EQ(write(terminal, "a", 1), -1);
  rl_restart_output(1, 0);
  EXPECT_EQ(write(terminal, "a", 1), 1);
}

TEST_F(OnATerminal, FollowsItsSize) {
  rl_bind_key('!', [](int, int) {
    note({getenv("LINES"), getenv("COLUMNS")});
    set_columns(15);
    return std::raise(SIGWINCH);
  });
  answer("!\r");
  note({getenv("COLUMNS")});
  rl_change_environment = 0;
  set_columns(30);
  rl_resize_terminal();
  note({columns_known(), getenv("COLUMNS")});
  rl_prefer_env_winsize = 1;
  rl_reset_screen_size();
  note({columns_known()});
  EXPECT_EQ(seen, "10 20 15 30 15 15");
}

bool is_caught(int number) {
  struct sigaction action {};
  sigaction(number, nullptr, &action);
  return action.sa_handler != SIG_DFL;
}

TEST_F(OnATerminal, CatchesSignalsOnlyAsAsked) {
  std::signal(SIGTERM, SIG_DFL);
  const auto state = [] {
    note({is_cooked() * 100 + is_caught(SIGTERM) * 10 + is_caught(SIGWINCH)});
  };
  rl_catch_sigwinch = 0;
  rl_set_signals();
  state();
  rl_clear_signals();
  state();
  rl_catch_sigwinch = rl_persistent_signal_handlers = 1;
  rl_callback_handler_install("> ", note_line);
  press("a");
  state();
  rl_cleanup_after_signal();
  state();
  rl_catch_signals = 0;
  rl_reset_after_signal();
  state();
  EXPECT_EQ(seen, "110 100 11 100 1");
}

TEST_F(OnATerminal, ASignalWaitsUntilItIsChecked) {
  std::signal(SIGHUP, [](int) { note({"handled"}); });  // NOLINT(bugprone-signal-handler)
  rl_bind_key('!', [](int, int) {
    std::raise(SIGHUP);
    note({rl_pending_signal()});
    rl_check_signals();
    return note({rl_pending_signal()});
  });
  answer("!\r");
  EXPECT_EQ(seen, "1 handled 0");
}

TEST_F(OnATerminal, AHookRunsAfterASignalOfTheProgramsOwn) {
  struct sigaction action {};
  action.sa_handler = [](int) {};
  action.sa_flags = SA_RESTART;
  sigaction(SIGALRM, &action, nullptr);
  const itimerval often{{0, 1000}, {0, 1000}};
  setitimer(ITIMER_REAL, &often, nullptr);
  rl_signal_event_hook = [] {
    const itimerval never{};
    setitimer(ITIMER_REAL, &never, nullptr);
    type("hook\r");
    return 0;
  };
  EXPECT_EQ(answer(""), "hook");
}

TEST_F(OnATerminal, FreeingTheLinesStateEndsArgumentsMacrosAndUndo) {
  rl_callback_handler_install("> ", note_line);
  press("a\030(\0333");
  EXPECT_TRUE(RL_ISSTATE(RL_STATE_MACRODEF) && RL_ISSTATE(RL_STATE_NUMERICARG));
  rl_free_line_state();
  rl_callback_sigcleanup();
  EXPECT_FALSE(RL_ISSTATE(RL_STATE_MACRODEF | RL_STATE_NUMERICARG));
  press("\037b\r");
  EXPECT_EQ(seen, "ab|");
}

int interrupt(int /*count*/, int /*key*/) { return std::raise(SIGINT); }

TEST_F(OnATerminal, ASignalHandlerFindsItRestoredAndMayStartAfresh) {
  std::signal(SIGINT, [](int) {  // NOLINT(bugprone-signal-handler): it is raised between keys.
    note({rl_line_buffer, is_cooked(), RL_ISSTATE(RL_STATE_SIGHANDLER) != 0});
    std::fputs("\n", rl_outstream);
    rl_on_new_line();
    rl_replace_line("", 0);
    rl_redisplay();
    type("new\r");
  });
  rl_bind_key('!', interrupt);
  EXPECT_EQ(answer("old!"), "new");
  EXPECT_EQ(seen, "old 1 1");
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

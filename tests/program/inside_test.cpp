#include "user.hpp"

namespace hsh::test {
namespace {

// Reads lines with the system's readline, which it may load late. A line that starts with ! is a
// command for the shell.
constexpr std::string_view reader = R"c(
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
char* readline(const char*);
extern int _rl_term_autowrap;
int main(void) {
#ifdef LATE
  char* (*readline)(const char*) = dlsym(dlopen("libreadline.so.8", RTLD_NOW), "readline");
#endif
#ifdef PRIVATE
  _rl_term_autowrap = 0;
#endif
  for (char* line; (line = readline("ask> ")) != NULL;) {
    line[0] == '!' ? system(line + 1) : printf("saw <%s>\n", line);
  }
})c";

class Inside : public User {
 protected:
  void SetUp() override { HSH_SKIP_IF_PLAIN_POSIX(); }

  void build_reader(const std::string& flags) {
    home.write("reader.c", reader);
    const Result built = run("cc -o reader reader.c " + flags);
    ASSERT_EQ(built.status, 0) << built.err;
  }

  // Whether the reader that `command` starts suggests from hsh's history.
  testing::AssertionResult suggests(const std::string& command) {
    home.write("h", "old entry\n");
    if (auto prompted = start(command).ends_with_row("ask>"); !prompted) {
      return prompted;
    }
    terminal().type("ol");
    return terminal().ends_with_row("ask> old entry");
  }

  // Types each line after the prompt that comes with it.
  void converse(const std::vector<std::pair<std::string, std::string>>& exchanges) {
    std::size_t rows = 0;
    for (const auto& [prompt, line] : exchanges) {
      ASSERT_TRUE(terminal().until([&, &wanted = prompt] {
        const Rows shown = terminal().screen().rows();
        return shown.size() > rows && shown.back() == wanted;
      }));
      rows = terminal().screen().rows().size();
      terminal().type(line);
    }
  }

  // sqlite3 asks the password database for the home directory.
  TerminalRun& start_sqlite(const std::string& options = "") {
    start("SQLITE_HISTORY=own exec hsh -H h " + options +
          " sqlite3 -init /dev/null -cmd 'create table platypus(a)'");
    EXPECT_TRUE(terminal().ends_with_row("sqlite>"));
    return terminal();
  }
};

TEST_F(Inside, WrapsACommandThatCannotUseTheLibraries) {
  TerminalRun& user = start("hsh --inside cat");
  ASSERT_TRUE(user.shows("cat does not link"));
  user.type("b\001a\r");
  EXPECT_TRUE(user.shows("ab\nab\n"));
}

TEST_F(Inside, WrapsASetUidOrStaticProgram) {
  home.write("empty.c", "int main(void) { return 7; }");
  ASSERT_EQ(run("cc -static -o static empty.c && cc -o suid empty.c && chmod u+s suid").status, 0);
  const Result of_static = run("hsh --inside ./static");
  EXPECT_EQ(of_static.status, 7);
  EXPECT_THAT(of_static.err, HasSubstr("./static does not use the same dynamic loader"));
  EXPECT_THAT(run("hsh --inside ./suid").err, HasSubstr("./suid runs as another user"));
}

TEST_F(Inside, AnHshWithoutItsLibrariesWraps) {
  const Result result =
      run("cp \"$(command -v hsh)\" alone; ./alone --inside sqlite3 '' 'select 7'");
  EXPECT_EQ(result.out, "7\n");
  EXPECT_THAT(result.err, HasSubstr("cannot find hsh's libraries"));
}

#ifndef __SANITIZE_ADDRESS__  // The loader's modules are needed.
TEST_F(Inside, ReachesALibraryThatIsLoadedLater) {
  build_reader("-DLATE -ldl");
  EXPECT_TRUE(suggests("hsh -H h --inside ./reader"));
}

TEST_F(Inside, OutranksAnRpath) {
  build_reader(
      "-lreadline -Wl,--disable-new-dtags,-rpath,"
      "$(dirname $(cc -print-file-name=libreadline.so.8))");
  EXPECT_TRUE(suggests("hsh -H h --inside ./reader"));
}

TEST_F(Inside, ReachesWhatALauncherStarts) {
  build_reader("-lreadline");
  home.write_program("launcher",
                     "#!/bin/sh\nexport LD_LIBRARY_PATH=/usr/lib\nenv ./reader\nexit\n");
  EXPECT_TRUE(suggests("hsh -H h --inside ./launcher"));
}

TEST_F(Inside, WorksFromADirectoryWithABlankInItsName) {
  build_reader("-lreadline");
  ASSERT_EQ(run("mkdir -p 'a b/compat' && cp " HSH_BINARY_DIR "/hsh 'a b' && cp " HSH_BINARY_DIR
                "/compat/*.so* 'a b/compat'")
                .status,
            0);
  EXPECT_TRUE(suggests("'a b/hsh' -H h --inside ./reader"));
  EXPECT_EQ(terminal().screen().rows().size(), 1);
}

TEST_F(Inside, SaysSoIfTheLoaderWouldMisreadItsDirectory) {
  for (const std::string& directory : {std::string("$LIB"), std::string(240, 'x')}) {
    const Result result =
        run("d='" + directory +
            "'; mkdir -p $d/compat && cp " HSH_BINARY_DIR "/hsh $d && cp " HSH_BINARY_DIR
            "/compat/*.so* $d/compat && $d/hsh --inside sqlite3 '' 'select 7'");
    EXPECT_EQ(result.out, "7\n");
    EXPECT_EQ(result.err, "hsh: cannot find hsh's libraries, so sqlite3 is wrapped instead\n");
  }
}

TEST_F(Inside, LeavesTheSystemsLibraryToAProgramThatNeedsItsPrivateNames) {
  build_reader("-DPRIVATE -lreadline");
  const Result result = run("echo '!cat /proc/$PPID/maps' | hsh --inside ./reader");
  EXPECT_THAT(result.out, HasSubstr("libreadline.so.8"));
  EXPECT_THAT(result.out, Not(HasSubstr("compat/libreadline")));
}

TEST_F(Inside, LeavesTheEnvironmentAsItWas) {
  for (const std::string before : {"", "LD_PRELOAD= ", "LD_PRELOAD=libm.so.6 "}) {
    const std::string program =
        " python3 -c 'import os, readline; print(os.environ); "
        "os.execvp(\"env\", [\"env\"])'";
    EXPECT_EQ(run((before + "hsh --inside").append(program)).out, run(before + program).out);
  }
}

TEST_F(Inside, WhatTheProgramStartsGetsTheSystemsLibraries) {
  build_reader("-lreadline");
  const std::string maps =
      run(R"(hsh --inside sqlite3 '' '.shell echo \!cat /proc/\\$PPID/maps | ./reader')").out;
  EXPECT_THAT(maps, HasSubstr("libreadline.so.8"));
  EXPECT_THAT(maps, Not(HasSubstr("/compat/")));
}

TEST_F(Inside, SqliteCompletesItsTablesAndStoresEachStatementOnce) {
  start_sqlite("-D 0 -g secret");
  converse({{"sqlite>", "select count(*)\r"},
            {"   ...>", "from platy\t;\r"},
            {"sqlite>", "select 'secret';\r"},
            {"sqlite>", "\004"}});
  EXPECT_EQ(terminal().status(), 0);
  EXPECT_EQ(entries(), (Entries{"select count(*)", "from platypus ;"}));
  EXPECT_EQ(home.read("own"), "select count(*)\nfrom platypus ;\nselect 'secret';\n");

  TerminalRun& user = start_sqlite();
  user.type("select c");
  ASSERT_TRUE(user.shows("select count(*)"));
  user.type(right + "\r");
  EXPECT_TRUE(user.shows("sqlite> select count(*)\n   ...> from platypus ;\n0\n"));
}

TEST_F(Inside, SuggestsFromTheProgramsOwnHistoryToo) {
  home.write("own", "select 6 * 7;\n");
  start_sqlite().type("sel");
  EXPECT_TRUE(terminal().ends_with_row("sqlite> select 6 * 7;"));
  EXPECT_EQ(entries(), Entries{});
}

TEST_F(Inside, ALineThatIsTypedAheadIsStoredOnce) {
  start_sqlite("-D 0").type(".shell echo busy; await go\r");
  ASSERT_TRUE(terminal().has_row("busy"));
  terminal().type("select 6 * 7;\r");
  ASSERT_TRUE(terminal().has_row("select 6 * 7;"));
  home.write("go", "");
  ASSERT_TRUE(terminal().has_row("42"));
  converse({{"sqlite>", "\004"}});
  EXPECT_EQ(terminal().status(), 0);
  EXPECT_EQ(entries(), (Entries{".shell echo busy; await go", "select 6 * 7;"}));
}

TEST_F(Inside, CanBeTurnedOff) {
  inputrc("$if sqlite3\nset auto-inside off\n$endif\n");
  start_sqlite().type(".shell grep -c compat/ /proc/$PPID/maps\r");
  EXPECT_TRUE(terminal().has_row("0"));
  inputrc("");
  start_sqlite("-a").type(".shell grep -c compat/ /proc/$PPID/maps\r");
  EXPECT_TRUE(terminal().has_row("0"));
}

TEST_F(Inside, PythonGetsARecalledBlockLineByLine) {
  home.write("h", "#1\nif True:\n print(6 * 7)\n print(6 * 8)\n");
  start("exec hsh -H h -l log python3 -q");
  converse({{">>>", up + "\r"}});
  ASSERT_TRUE(
      terminal().shows_exactly({">>> if True:", "...  print(6 * 7)", "...  print(6 * 8)", "..."}));
  terminal().type("\r");
  ASSERT_TRUE(terminal().shows("42\n48\n"));
  converse({{">>>", "\004"}});
  EXPECT_EQ(terminal().status(), 0);
  EXPECT_THAT(home.read("log"), HasSubstr("48"));
}

TEST_F(Inside, AnInterruptDuringAStatementDropsTheRestOfItsBlock) {
  home.write("busy.c", R"c(
#include <signal.h>
#include <stdio.h>
#include <readline/readline.h>
#include <unistd.h>
static volatile sig_atomic_t stopped;
static void stop(int number) { stopped = 1; }
int main(void) {
  signal(SIGINT, stop);
  for (char* line; (line = readline("ask> ")) != NULL;) {
    printf("saw <%s>\n", line);
    while (!stopped) usleep(1000);
  }
})c");
  ASSERT_EQ(run("cc -o busy busy.c -lreadline").status, 0);
  inputrc("set language sql\n");
  ASSERT_TRUE(start("exec hsh -H h --inside ./busy").ends_with_row("ask>"));
  terminal().type(paste("slow;\rharmful;") + '\r');
  ASSERT_TRUE(terminal().shows("saw <slow;>"));
  terminal().type("\003");
  ASSERT_TRUE(terminal().shows("^Cask>"));
  EXPECT_TRUE(enter("next;", "next;"));
  EXPECT_THAT(terminal().screen().text(), Not(HasSubstr("saw <harmful")));
}

TEST_F(Inside, AnInterruptLeavesNoSuggestionBehind) {
  home.write("h", "a long old entry\n");
  home.write("quitter.c", R"c(
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <readline/readline.h>
#include <unistd.h>
static void quit(int number) { write(1, "Quit\n", 5); }
int main(void) {
  signal(SIGINT, quit);
  rl_callback_handler_install("ask> ", (rl_vcpfunc_t*)puts);
  for (struct pollfd keys = {0, POLLIN};;) {
    if (poll(&keys, 1, -1) > 0) {
      rl_callback_read_char();
      dprintf(3, "%s\n", rl_line_buffer);
    }
  }
})c");
  ASSERT_EQ(run("cc -o quitter quitter.c -lreadline").status, 0);
  start("exec hsh -H h --inside sh -c 'exec ./quitter 3>read'");
  converse({{"ask>", "a"}});
  ASSERT_TRUE(terminal().ends_with_row("ask> a long old entry"));
  ASSERT_TRUE(terminal().until([&] { return home.read("read") == "a\n"; }));
  terminal().type("\003");
  EXPECT_TRUE(terminal().has_row("ask> aQuit"));
}

TEST_F(Inside, StoresNoLineThatIsReadWithEchoOff) {
  build_reader("-lreadline");
  start("exec hsh -H h --inside ./reader");
  converse({{"ask>", "!stty -echo\r"}, {"ask>", "hunter2\r"}});
  ASSERT_TRUE(terminal().shows("saw <hunter2>"));
  EXPECT_EQ(entries(), Entries{"!stty -echo"});
}
#endif

TEST_F(User, WithPlainPosixInsideSaysThatItWraps) {
  if (os::own_program()) {
    GTEST_SKIP() << "this system has more";
  }
  const Result result = run("hsh --inside sqlite3 '' 'select 7'");
  EXPECT_EQ(result.out, "7\n");
  EXPECT_THAT(result.err, HasSubstr("cannot be given other libraries on this system"));
}

TEST_F(Inside, AProgramOnEditlineGetsSuggestionsAndTheSearch) {
  home.write("h", "from before\n");
  start("HSH_INSIDE='name=client\nhistory=h' " HSH_BINARY_DIR "/tests/clients/on_editline");
  converse({{"ask>", "fr"}});
  ASSERT_TRUE(terminal().ends_with_row("ask> from before"));
  terminal().type("\025\030roldy\r!\r");
  EXPECT_TRUE(terminal().shows("saw <old entry!>"));
  EXPECT_EQ(entries(), (Entries{"from before", "old entry!"}));
}

}  // namespace
}  // namespace hsh::test

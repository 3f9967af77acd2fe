#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <vector>

#include "base/os/process.hpp"
#include "support/scratch.hpp"
#include "support/terminal_run.hpp"

// For a test of what lib/base/os adds. It asks at run time, so that --portable rebuilds no test.
#define HSH_SKIP_IF_PLAIN_POSIX() \
  if (!hsh::os::own_program())    \
  GTEST_SKIP() << "this needs more than POSIX"

namespace hsh::test {

using testing::HasSubstr;
using testing::Not;
using Entries = std::vector<std::string>;

inline const std::string up = "\033[A";
inline const std::string right = "\033[C";
inline const std::string left = "\033[D";
inline std::string paste(const std::string& text) { return "\033[200~" + text + "\033[201~"; }

// Someone with a home of their own and the built hsh on their PATH. In that home, `repl` has no
// editor, prompts with "ask> " and answers "saw <LINE>"; `await FILE` waits for a file.
class User : public testing::Test {
 protected:
  User();

  // Runs a script for sh on a new terminal.
  TerminalRun& start(const std::string& script, TerminalRun::Setting setting = {});
  // Runs `hsh OPTIONS repl`, up to its first prompt.
  TerminalRun& start_repl(const std::string& options = "");
  // An interactive dash, with job control and the prompt "% ".
  TerminalRun& start_dash();
  TerminalRun& terminal() { return *terminal_; }

  // Types keys and Enter, and expects `repl` to see the line.
  testing::AssertionResult enter(const std::string& keys, const std::string& line);
  // C-d, and the exit status.
  int leave();

  struct Result {
    int status = 0;
    std::string out;
    std::string err;
  };
  // Runs a script with no terminal on its streams.
  Result run(const std::string& script);

  // A history file's lines, without the timestamps.
  Entries entries(const std::string& file = "h") const;
  void inputrc(const std::string& text) const { home.write(".inputrc", text); }
  Variables variables() const;

  Scratch home;

 private:
  std::unique_ptr<TerminalRun> terminal_;
};

}  // namespace hsh::test

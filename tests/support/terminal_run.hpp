#pragma once

#include <gtest/gtest.h>
#include <sys/types.h>
#include <termios.h>

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/descriptor.hpp"
#include "support/emulator.hpp"

namespace hsh::test {

using Variables = std::map<std::string, std::string>;

// A program on a terminal of its own, as a user would see it. It leads the terminal's session, and
// of the test's environment it gets only PATH and the sanitizers' options.
class TerminalRun {
 public:
  struct Setting {
    // Its HOME and its working directory.
    std::string home;
    Variables variables = {};
    int columns = 80;
    int rows = 24;
    // Keys that wait in the terminal when the program starts.
    std::string typed_before = {};
  };
  TerminalRun(const std::vector<std::string>& command, const Setting& setting);
  TerminalRun(const TerminalRun&) = delete;
  TerminalRun& operator=(const TerminalRun&) = delete;
  ~TerminalRun();

  void type(std::string_view keys);
  void resize(int columns, int rows);
  void hang_up() { master_.close(); }

  // These wait for a condition. If it does not come, the failure shows the screen.
  using Result = testing::AssertionResult;
  Result until(const std::function<bool()>& holds);
  Result shows(const std::string& text);
  Result has_row(const std::string& row);
  Result ends_with_row(const std::string& row);
  Result shows_exactly(const Rows& rows);
  // As waitpid(2) gives it, or -1 if the program does not end.
  int status();

  pid_t pid() const { return pid_; }
  const Emulator& screen() const { return screen_; }
  // All that the terminal was sent.
  const std::string& output() const { return output_; }
  termios settings() const;
  bool has_first_settings() const;

 private:
  // Moves bytes both ways, and waits a moment if there are none.
  void exchange();

  Emulator screen_;
  Descriptor master_;
  Descriptor slave_;
  termios first_settings_{};
  pid_t pid_ = 0;
  std::optional<int> status_;
  std::string keys_;
  std::size_t typed_ = 0;
  std::string output_;
};

}  // namespace hsh::test

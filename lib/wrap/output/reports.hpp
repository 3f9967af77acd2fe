#pragma once

#include <deque>
#include <string>
#include <utility>

#include "base/escape_parser.hpp"

namespace hsh::wrap {

// What a terminal sends when a program asks: the cursor's place, or another of its properties.
enum class Report { none, cursor, other };

// The report that a piece of output asks for, and the one that a piece of input is.
Report report_asked_by(const Token& output);
Report report_in(const Token& input);

// Knows who has asked the terminal, which answers in order, and so whose each report is.
class ReportRouter {
 public:
  void expect_for_command(Report report);
  void expect_cursor_for_hsh();
  // The command that asked has gone.
  void disown();

  // Counts the reports in `input`. With `removes`, takes out and returns the command's, and an end
  // that may be the start of one is held back until the next call.
  std::string route(std::string& input, bool removes);
  bool holds_input() const { return !held_.empty(); }
  // No more has come, so it was keys.
  std::string take_held() { return std::exchange(held_, {}); }

 private:
  enum class Asker { command, hsh, nobody };

  void expect_cursor(Asker asker);

  std::deque<Asker> cursor_askers_;
  // One question may get several reports, so these are not counted.
  bool expects_others_ = false;
  std::string held_;
};

}  // namespace hsh::wrap

#pragma once

#include "user.hpp"

namespace hsh::test {

// Someone who runs hsh in front of a shell whose prompt is "$ ".
class ShellUser : public User {
 protected:
  TerminalRun& start_shell(const std::string& shell, const std::string& startup = "",
                           const std::string& options = "-H h") {
    for (const char* file : {".bashrc", ".zshrc", ".shrc"}) {
      home.write(file, "PS1='$ ' PS2='> '\nalias hello='echo hi'\n" + startup);
    }
    home.write(".config/fish/config.fish",
               "set fish_greeting; function fish_prompt; printf '$ '; end\n" + startup);
    // Without this directory, fish would start to read all the manuals.
    home.write(".local/share/fish/generated_completions/none.fish", "");
    home.write(".cache/fish/generated_completions/none.fish", "");
    const std::string command = "SHELL=" + shell + " ENV=.shrc exec hsh " + options;
    EXPECT_TRUE(start(command, {.rows = 60}).ends_with_row("$"));
    return terminal();
  }

  // Enters a command, and expects its output to end with a row.
  testing::AssertionResult says(const std::string& keys, const std::string& row) {
    const std::size_t before = terminal().screen().rows().size();
    terminal().type(keys + '\r');
    return terminal().until([&] {
      const Rows rows = terminal().screen().rows();
      return rows.size() > before + 1 && rows.back() == "$" && rows[rows.size() - 2] == row;
    });
  }

  // Types keys, and expects the line that they make.
  testing::AssertionResult becomes(const std::string& keys, const std::string& line) {
    terminal().type(keys);
    return terminal().ends_with_row("$ " + line);
  }

  // Gives `repl` a line, with hsh's keys, and leaves it.
  void use_repl(const std::string& command, const std::string& line) {
    terminal().type(command + '\r');
    ASSERT_TRUE(terminal().ends_with_row("ask>"));
    ASSERT_TRUE(enter(line.substr(1) + '\001' + line.front(), line));
    terminal().type("\004");
    ASSERT_TRUE(terminal().until([&] { return terminal().screen().text().ends_with("$\n"); }));
  }
};

}  // namespace hsh::test

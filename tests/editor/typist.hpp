#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "editor/completion/standard_completer.hpp"
#include "editor/editor.hpp"
#include "editor/inputrc/reader.hpp"
#include "history/list.hpp"

namespace hsh::test {

// An editor with a short history and a few words to complete, and a record of what it asks of its
// host.
class Typist : public editor::Host {
 public:
  explicit Typist(std::string_view inputrc = {}, Charset charset = Charset::utf8());

  // Types keys that are written as in an inputrc, lets the editor finish its work, and returns
  // state(). A line that has been accepted is followed by a new one, if there are more keys.
  std::string type(std::string_view keys);
  // The same for the bytes themselves, but a key sequence may stay unfinished.
  void feed(std::string_view bytes);
  // What is shown of the line, with | at the cursor, and then the outcome unless that is `editing`.
  std::string state() const;

  editor::Size size() const override { return window; }
  bool lets_keys_wait() const override { return true; }
  void ring(editor::Bell bell) override;
  void clear_screen(bool with_scrollback) override;
  void redraw() override { events += "<redraw>"; }
  void leave_line() override {}
  void print(std::string_view lines) override { printed += lines; }
  std::optional<std::string> edit_externally(const editor::LineState& line) override;
  std::optional<editor::LineState> run_shell_command(const std::string& command,
                                                     const editor::LineState& line) override;

  editor::Config config;
  editor::inputrc::Diagnostics diagnostics;
  history::List history{"git commit -m 'a fix'", "ls -l /usr/bin", "git push", "echo one two"};
  editor::StandardCompleter completer;
  editor::Editor editor;
  editor::Size window{40, 10};
  // What a program has printed.
  std::string output = "web-7d9f ready\n";
  // Such as <bell>.
  std::string events;
  std::string printed;
  // Each with a newline.
  std::string accepted;
};

// The same with hsh's own defaults: colours, blocks, the menu.
class OwnTypist : public Typist {
 public:
  explicit OwnTypist(std::string_view inputrc = {});
};

}  // namespace hsh::test

#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "editor/config.hpp"
#include "editor/inputrc/reader.hpp"
#include "terminal/capabilities.hpp"

namespace hsh::wrap {

// The editor's configuration as the program has it: hsh's defaults, and rlwrap's commands.
class Setup {
 public:
  // The user's inputrc is not read yet.
  explicit Setup(const std::string& application, const terminal::Capabilities& capabilities =
                                                     terminal::Capabilities::of_environment());
  Setup(const Setup&) = delete;
  Setup& operator=(const Setup&) = delete;

  // Returns one line about the file's mistakes, if it has any.
  std::optional<std::string> read_user_file();

  // A line as the command gets it, after -m.
  std::string with_newlines(std::string_view line) const;

  editor::Config config;
  std::optional<std::string> newline_substitute;
  // Set when a line is accepted with rlwrap-accept-line-and-forget.
  bool skips_history = false;
  std::function<void(std::string_view keys)> on_direct_keys;
  std::function<void(editor::Context&, bool with_history)> on_hotkey;

 private:
  void add_commands();
  void call_editor(editor::Context& context) const;
};

}  // namespace hsh::wrap

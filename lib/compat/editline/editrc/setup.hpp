#pragma once

#include <cstdio>
#include <optional>
#include <string>
#include <string_view>

#include "compat/editline/editrc/event_source.hpp"
#include "compat/editline/editrc/termcap.hpp"
#include "compat/editline/editrc/tty_modes.hpp"
#include "editor/config.hpp"

namespace hsh::compat::el {

// All that an editrc can change, and the builtin commands that change it.
class Setup {
 public:
  // In the order of el_parse's results, from -1.
  enum class Result { unknown_command = -1, done, failed };

  // Adds editline's commands to `config`, whose application and terminal must be set.
  Setup(editor::Config& config, FILE* output, FILE* errors);

  // The first word is the command, and may have "PROGRAM:" before it. Mistakes go to `errors`.
  Result run(Words words);
  Result run_line(std::string_view line);
  // Returns what it prints, mistakes too, instead of writing it.
  std::string run_typed_line(std::string_view line);
  // These go on after a line that fails, and are false if one had no command that is known.
  bool run_text(std::string_view text, const std::string& name);
  // Null means $EDITRC, or else ~/.editrc. Also false if the file cannot be read.
  bool run_file(const char* path);

  FILE* output;
  FILE* errors;
  Termcap termcap;
  TtyModes tty_modes;
  EventSource events;
  bool edits = true;
  // Set when `termcap` is changed.
  bool has_new_capabilities = false;

 private:
  bool is_for_us(const std::string& program) const;
  std::optional<std::string> run_builtin(const std::string& name, Words words);
  std::string run_history(Words words);
  void complain(const std::string& message);
  void send(const std::string& text, FILE* stream);

  editor::Config& config_;
  // "FILE:LINE: " while a file is run.
  std::string place_;
  std::optional<std::string> captured_;
};

}  // namespace hsh::compat::el

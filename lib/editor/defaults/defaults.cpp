// The one file that knows every feature: it gives a new Config their commands, hooks and keys.

#include <cassert>

#include "base/strings.hpp"
#include "editor/commands/commands.hpp"
#include "editor/completion/commands.hpp"
#include "editor/config.hpp"
#include "editor/fuzzy/commands.hpp"
#include "editor/inputrc/notation.hpp"
#include "editor/recall/commands.hpp"
#include "editor/vi/commands.hpp"

namespace hsh::editor {
namespace {

constexpr std::string_view common_bindings =
#include "embedded/common.inputrc.inc"
    ;
constexpr std::string_view emacs_bindings =
#include "embedded/emacs.inputrc.inc"
    ;
constexpr std::string_view vi_insert_bindings =
#include "embedded/vi-insert.inputrc.inc"
    ;
constexpr std::string_view vi_command_bindings =
#include "embedded/vi-command.inputrc.inc"
    ;

// The keys that are too many to list in keymaps/.
void bind_ranges(Config& config) {
  const Binding insert = Binding::to(config.commands.find("self-insert"));
  for (int key = 1; key < Keymap::alone; ++key) {
    config.vi_insert().put(key, insert);
    if (key >= ' ') {
      config.emacs().put(key, insert);
    }
  }
  const Binding lowercase = Binding::to(config.commands.find("do-lowercase-version"));
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    config.emacs().bind(std::string{escape_key, letter}, lowercase);
    config.emacs().bind(std::string{control('x'), letter}, lowercase);
  }
}

// These files have only comments and lines of the form `"KEYS": COMMAND`, and every start-up reads
// them. So they do without inputrc::Reader and its checks.
void bind_lines(const CommandTable& commands, std::string_view lines,
                std::initializer_list<Keymap*> maps) {
  while (!lines.empty()) {
    if (const std::string_view line = take_until(lines, '\n'); line.starts_with('"')) {
      const std::size_t quote = line.rfind('"');
      const std::string keys = inputrc::unescape(line.substr(1, quote - 1));
      const Command* command = commands.find(line.substr(quote + 3));
      assert(command != nullptr);
      for (Keymap* map : maps) {
        map->bind(keys, Binding::to(command));
      }
    }
  }
}

void add_builtin_commands(CommandTable& table) {
  add_moving_commands(table);
  add_changing_commands(table);
  add_killing_commands(table);
  add_argument_commands(table);
  add_macro_commands(table);
  add_control_commands(table);
  add_scripting_commands(table);
  add_browsing_commands(table);
  add_expansion_commands(table);
  add_search_commands(table);
  add_incremental_search_commands(table);
  add_fuzzy_commands(table);
  add_completion_commands(table);
  add_vi_insertion_commands(table);
  add_vi_motion_commands(table);
  add_vi_operator_commands(table);
  add_vi_change_commands(table);
  add_vi_visual_commands(table);
}

}  // namespace

void Config::add_features() {
  add_builtin_commands(commands);
  add_changing_hooks(hooks);
  add_vi_hooks(hooks);
  add_search_hooks(hooks);
  add_browsing_hooks(hooks);
}

void Config::bind_defaults() {
  bind_ranges(*this);
  bind_lines(commands, common_bindings, {emacs_, vi_insert_, vi_command_});
  bind_lines(commands, emacs_bindings, {emacs_});
  bind_lines(commands, vi_insert_bindings, {vi_insert_});
  bind_lines(commands, vi_command_bindings, {vi_command_});
}

}  // namespace hsh::editor

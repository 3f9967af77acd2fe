// The one file that knows every feature: it gives a new Config their commands, hooks and keys.

#include "editor/commands/commands.hpp"
#include "editor/completion/commands.hpp"
#include "editor/config.hpp"
#include "editor/fuzzy/commands.hpp"
#include "editor/inputrc/reader.hpp"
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

void read_defaults(Config& config, Keymap& map, std::string_view bindings) {
  config.keymap = &map;
  inputrc::Reader reader(config, inputrc::Author::program);
  reader.read_text(common_bindings, {});
  reader.read_text(bindings, {});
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

void Config::load_defaults() {
  add_builtin_commands(commands);
  add_changing_hooks(hooks);
  add_vi_hooks(hooks);
  add_search_hooks(hooks);
  add_browsing_hooks(hooks);
  bind_ranges(*this);
  read_defaults(*this, *emacs_, emacs_bindings);
  read_defaults(*this, *vi_insert_, vi_insert_bindings);
  read_defaults(*this, *vi_command_, vi_command_bindings);
}

}  // namespace hsh::editor

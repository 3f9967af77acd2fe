#include "editor/defaults/own_defaults.hpp"

#include "base/environment.hpp"
#include "editor/inputrc/reader.hpp"

namespace hsh::editor {
namespace {

constexpr std::string_view own_bindings =
#include "embedded/own.inputrc.inc"
    ;

}  // namespace

void use_own_defaults(Config& config) {
  Settings& settings = config.settings;
  settings.autosuggest = !environment("NO_COLOR");
  settings.syntax_highlighting = settings.autosuggest;
  settings.block_editing = true;
  settings.complete_substrings = true;
  settings.completion_menu = true;
  config.language_choice.program = config.application;
  Keymap* const keymap = config.keymap;
  inputrc::read_text(config, own_bindings, "own.inputrc", inputrc::Author::program);
  config.keymap = keymap;
}

}  // namespace hsh::editor

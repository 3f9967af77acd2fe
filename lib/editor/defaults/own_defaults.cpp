#include "editor/defaults/own_defaults.hpp"

#include "base/environment.hpp"

namespace hsh::editor {

void use_own_defaults(Config& config) {
  config.settings.autosuggest = !environment("NO_COLOR");
  for (Keymap* keymap : {&config.emacs(), &config.vi_insert(), &config.vi_command()}) {
    keymap->bind("\030r", Binding::to(config.commands.find("fuzzy-search-history")));
  }
}

}  // namespace hsh::editor

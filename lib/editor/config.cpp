#include "editor/config.hpp"

#include <array>
#include <utility>

#include "base/ascii.hpp"

namespace hsh::editor {

Config::Config(Charset characters, MainKeymaps (*keymaps_for)(const CommandTable&))
    : charset(characters) {
  add_features();
  const auto own = [this] { return own_keymaps_.emplace_back(Keymap::make()).get(); };
  const MainKeymaps keymaps =
      keymaps_for != nullptr ? keymaps_for(commands) : MainKeymaps{own(), own(), own()};
  emacs_ = keymaps[0];
  vi_insert_ = keymaps[1];
  vi_command_ = keymaps[2];
  bind_defaults();
  keymap = emacs_;
}

Keymap* Config::find_keymap(std::string_view name) const {
  const std::array<std::pair<std::string_view, Keymap*>, 8> builtin{{
      {"emacs", emacs_},
      {"emacs-standard", emacs_},
      {"emacs-meta", emacs_->at(escape_key).next},
      {"emacs-ctlx", emacs_->at(control('x')).next},
      {"vi", vi_command_},
      {"vi-move", vi_command_},
      {"vi-command", vi_command_},
      {"vi-insert", vi_insert_},
  }};
  for (const auto& [each, map] : builtin) {
    if (ascii::same_but_for_case(each, name)) {
      return map;
    }
  }
  const auto named = named_keymaps_.find(name);
  return named == named_keymaps_.end() ? nullptr : named->second;
}

std::string Config::keymap_name(const Keymap& map) const {
  for (const char* name : {"emacs", "emacs-meta", "emacs-ctlx", "vi", "vi-insert"}) {
    if (find_keymap(name) == &map) {
      return name;
    }
  }
  for (const auto& [name, each] : named_keymaps_) {
    if (each == &map) {
      return name;
    }
  }
  return {};
}

void Config::name_keymap(const std::string& name, Keymap& map) {
  std::erase_if(named_keymaps_, [&](const auto& named) { return named.second == &map; });
  named_keymaps_[name] = &map;
}

void Config::set_editing_mode(EditingMode mode) {
  settings.editing_mode = mode;
  keymap = mode == EditingMode::vi ? vi_insert_ : emacs_;
}

const syntax::Language* Config::language() const {
  const std::optional<syntax::Language>& found = language_choice.lookup(settings.language).language;
  return found ? &*found : nullptr;
}

void Config::bind_if_unbound(std::string_view keys, std::string_view command) {
  for (Keymap* map : {emacs_, vi_insert_, vi_command_}) {
    if (const Binding old = map->find(keys); !old && !old.by_user) {
      map->bind(keys, Binding::to(commands.find(command)));
    }
  }
}

}  // namespace hsh::editor

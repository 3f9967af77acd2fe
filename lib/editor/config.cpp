#include "editor/config.hpp"

#include <array>
#include <utility>

#include "editor/commands/builtin.hpp"
#include "editor/inputrc/reader.hpp"
#include "editor/text/ascii.hpp"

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
    // The control keys get their places now, since a keymap is quickest filled in order.
    config.emacs().put(key, key >= ' ' ? insert : Binding{});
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

}  // namespace

Config::Config(Charset characters) : charset(characters) {
  emacs_ = own_keymaps_.emplace_back(Keymap::make()).get();
  vi_insert_ = own_keymaps_.emplace_back(Keymap::make()).get();
  vi_command_ = own_keymaps_.emplace_back(Keymap::make()).get();
  add_builtin_commands(commands);
  bind_ranges(*this);
  read_defaults(*this, *emacs_, emacs_bindings);
  read_defaults(*this, *vi_insert_, vi_insert_bindings);
  read_defaults(*this, *vi_command_, vi_command_bindings);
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

void Config::move_keymaps(Keymap& emacs, Keymap& vi_insert, Keymap& vi_command) {
  const auto move = [this](Keymap*& from, Keymap& to) {
    from->for_each([&](const std::string& keys, const Binding& each) { to.bind(keys, each); });
    if (keymap == from) {
      keymap = &to;
    }
    from = &to;
  };
  move(emacs_, emacs);
  move(vi_insert_, vi_insert);
  move(vi_command_, vi_command);
  own_keymaps_.clear();
}

void Config::set_editing_mode(EditingMode mode) {
  settings.editing_mode = mode;
  keymap = mode == EditingMode::vi ? vi_insert_ : emacs_;
}

void Config::bind_if_unbound(std::string_view keys, std::string_view command) {
  for (Keymap* map : {emacs_, vi_insert_, vi_command_}) {
    if (const Binding old = map->find(keys); !old && !old.by_user) {
      map->bind(keys, Binding::to(commands.find(command)));
    }
  }
}

}  // namespace hsh::editor

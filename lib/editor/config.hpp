#pragma once

#include <array>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/charset.hpp"
#include "editor/command.hpp"
#include "editor/keymap.hpp"
#include "editor/language/choice.hpp"
#include "editor/settings.hpp"

namespace hsh::editor {

// What the editor calls, in order, so that features can keep their own state up to date.
struct Hooks {
  using List = std::vector<void (*)(Editor&)>;
  List line_begun;
  // The line was accepted or given up.
  List line_finished;
  // Editor::cancel has ended all modes and macros.
  List cancelled;
  // Editor::set_history was given another source, so every history::Position is stale.
  List history_replaced;
};

// All that an inputrc can change or ask about. It starts with the built-in commands and bindings.
class Config {
 public:
  // emacs, vi-insert and vi-command
  using MainKeymaps = std::array<Keymap*, 3>;

  // For a program that stores the keymaps itself, `keymaps_for` returns empty ones.
  explicit Config(Charset characters = Charset::of_locale(),
                  MainKeymaps (*keymaps_for)(const CommandTable&) = nullptr);
  Config(const Config&) = delete;
  Config& operator=(const Config&) = delete;

  Keymap& emacs() const { return *emacs_; }
  Keymap& vi_insert() const { return *vi_insert_; }
  Keymap& vi_command() const { return *vi_command_; }

  // By a name that `set keymap` takes. Null if there is none.
  Keymap* find_keymap(std::string_view name) const;
  // Empty if it has none.
  std::string keymap_name(const Keymap& map) const;
  void name_keymap(const std::string& name, Keymap& map);

  // Also selects the keymap in which a line starts.
  void set_editing_mode(EditingMode mode);
  // For the keys that terminfo lists: binds them in each main keymap where they are free.
  void bind_if_unbound(std::string_view keys, std::string_view command);

  // The language of the lines, or null, and the mistakes in the files that were read for it.
  const syntax::Language* language() const;
  // The same, unless the lines of a statement are to stay entries of their own.
  const syntax::Language* language_to_join() const {
    return settings.join_statements ? language() : nullptr;
  }
  const std::vector<std::string>& language_mistakes() const {
    return language_choice.lookup(settings.language).mistakes;
  }

  Charset charset;
  // What `$if NAME` and `$if term=NAME` test.
  std::string application;
  std::string terminal;
  Settings settings;
  LanguageChoice language_choice;
  CommandTable commands;
  Hooks hooks;
  // Where keys are looked up now, and where an inputrc's bindings go.
  Keymap* keymap = nullptr;
  // The file that re-read-init-file reads. If empty, it looks for the user's.
  std::string inputrc_path;

 private:
  // In defaults/defaults.cpp.
  void add_features();
  void bind_defaults();

  std::vector<std::unique_ptr<Keymap>> own_keymaps_;
  Keymap* emacs_;
  Keymap* vi_insert_;
  Keymap* vi_command_;
  std::map<std::string, Keymap*, std::less<>> named_keymaps_;
};

}  // namespace hsh::editor

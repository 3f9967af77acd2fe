#include "compat/readline/keymaps.hpp"

#include <algorithm>
#include <cstring>
#include <map>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "compat/readline/functions.hpp"
#include "compat/readline/library.hpp"

KEYMAP_ENTRY_ARRAY emacs_standard_keymap;
KEYMAP_ENTRY_ARRAY emacs_meta_keymap;
KEYMAP_ENTRY_ARRAY emacs_ctlx_keymap;
KEYMAP_ENTRY_ARRAY vi_insertion_keymap;
KEYMAP_ENTRY_ARRAY vi_movement_keymap;

namespace hsh::compat {
namespace {

using editor::Binding;

Keymap new_keymap();

class PublicKeymap final : public editor::Keymap {
 public:
  explicit PublicKeymap(::Keymap array) : entries(array) {}

  Binding at(int key) const override {
    const KEYMAP_ENTRY& entry = entries[key];
    if (const auto note = notes_.find(key);
        note != notes_.end() && note->second.function == entry.function) {
      Binding binding = note->second.binding;
      // The function may have got its name since. A command of libedit's has no function.
      if (entry.type == ISFUNC && entry.function != nullptr) {
        binding.command = command_of(entry.function);
      }
      return binding;
    }
    if (entry.type == ISFUNC || entry.function == nullptr) {
      return Binding::to(command_of(entry.function));
    }
    if (entry.type == ISKMAP) {
      return Binding::to_prefix(keymap_over(reinterpret_cast<::Keymap>(entry.function)));
    }
    return Binding::to_macro(reinterpret_cast<const char*>(entry.function));
  }

  void put(int key, Binding binding) override {
    KEYMAP_ENTRY& entry = entries[key];
    notes_.erase(key);
    if (binding.kind == Binding::Kind::prefix) {
      entry = {ISKMAP, reinterpret_cast<rl_command_func_t*>(entries_of(*binding.next))};
    } else if (binding.kind == Binding::Kind::macro) {
      char* text = notes_[key].macro.assign(binding.text).data();
      entry = {ISMACR, reinterpret_cast<rl_command_func_t*>(text)};
    } else {
      entry = {ISFUNC, function_of(binding.command)};
    }
    if (binding.by_user || !binding.text.empty()) {
      notes_[key].function = entry.function;
      notes_[key].binding = std::move(binding);
    }
  }

  editor::Keymap& make_branch() override {
    return keymap_over(branches_.emplace_back(new_keymap()));
  }

  // Frees only the keymaps that were made for this one. It may share others with a copy.
  void discard() {
    std::fill_n(entries, KEYMAP_SIZE, KEYMAP_ENTRY{});
    notes_.clear();
    for (::Keymap branch : std::exchange(branches_, {})) {
      static_cast<PublicKeymap&>(keymap_over(branch)).discard();
      std::free(branch);
    }
  }

  ::Keymap entries;

 private:
  // What an entry has no room for. It holds until the program writes to that entry.
  struct Note {
    rl_command_func_t* function = nullptr;
    Binding binding;
    std::string macro;
  };
  std::map<int, Note> notes_;
  std::vector<::Keymap> branches_;
};

PublicKeymap& public_keymap(Keymap entries) {
  static auto* const keymaps = new std::map<Keymap, PublicKeymap>;
  return keymaps->try_emplace(entries, entries).first->second;
}

Keymap new_keymap() {
  auto* entries = allocate<KEYMAP_ENTRY>(KEYMAP_SIZE);
  std::memset(entries, 0, KEYMAP_SIZE * sizeof *entries);
  // A keymap that the program has freed may have been at this address.
  public_keymap(entries) = PublicKeymap(entries);
  return entries;
}

bool is_builtin_keymap(const KEYMAP_ENTRY* map) {
  return map == emacs_standard_keymap || map == emacs_meta_keymap || map == emacs_ctlx_keymap ||
         map == vi_insertion_keymap || map == vi_movement_keymap;
}

}  // namespace

editor::Keymap& keymap_over(Keymap entries) { return public_keymap(entries); }

Keymap entries_of(const editor::Keymap& map) {
  return static_cast<const PublicKeymap&>(map).entries;
}

editor::Config::MainKeymaps public_keymaps(const editor::CommandTable& commands) {
  link_functions(commands);
  editor::Keymap& emacs = keymap_over(emacs_standard_keymap);
  emacs.put(editor::escape_key, Binding::to_prefix(keymap_over(emacs_meta_keymap)));
  emacs.put(editor::control('x'), Binding::to_prefix(keymap_over(emacs_ctlx_keymap)));
  return {&emacs, &keymap_over(vi_insertion_keymap), &keymap_over(vi_movement_keymap)};
}

Keymap keymap_of_last_key(Keymap map, std::string_view keys) {
  for (; keys.size() > 1; keys.remove_prefix(1)) {
    const KEYMAP_ENTRY& entry = map[static_cast<unsigned char>(keys.front())];
    if (entry.type != ISKMAP || entry.function == nullptr) {
      break;
    }
    map = reinterpret_cast<Keymap>(entry.function);
  }
  return map;
}

}  // namespace hsh::compat

using namespace hsh::compat;

Keymap rl_make_bare_keymap() { return guarded<Keymap>(nullptr, new_keymap); }

Keymap rl_make_keymap() {
  Keymap map = rl_make_bare_keymap();
  if (map != nullptr) {
    std::fill(map + ' ', map + ANYOTHERKEY, KEYMAP_ENTRY{ISFUNC, rl_insert});
    map[CTRL('I')].function = rl_insert;
    map[RUBOUT].function = rl_rubout;
    map[CTRL('H')].function = rl_rubout;
  }
  return map;
}

Keymap rl_copy_keymap(Keymap map) {
  return guarded<Keymap>(nullptr, [&] {
    Keymap copy = new_keymap();
    for (int key = 0; map != nullptr && key < KEYMAP_SIZE; ++key) {
      keymap_over(copy).put(key, keymap_over(map).at(key));
    }
    return copy;
  });
}

void rl_discard_keymap(Keymap map) {
  if (map != nullptr) {
    error_of([&] { public_keymap(map).discard(); });
  }
}

void rl_free_keymap(Keymap map) {
  rl_discard_keymap(map);
  if (map == rl_get_keymap()) {
    rl_set_keymap_from_edit_mode();
  }
  if (!is_builtin_keymap(map)) {
    std::free(map);
  }
}

int rl_empty_keymap(Keymap map) {
  const auto is_free = [](const KEYMAP_ENTRY& entry) { return entry.function == nullptr; };
  return map == nullptr || std::all_of(map, map + ANYOTHERKEY, is_free) ? 1 : 0;
}

Keymap rl_get_keymap() { return entries_of(*library().config.keymap); }

void rl_set_keymap(Keymap map) {
  if (map != nullptr) {
    entry([&](Library& l) { l.config.keymap = &keymap_over(map); });
  }
}

void rl_set_keymap_from_edit_mode() {
  entry([](Library& l) { l.config.set_editing_mode(l.config.settings.editing_mode); });
}

Keymap rl_get_keymap_by_name(const char* name) {
  return guarded<Keymap>(nullptr, [&] {
    const hsh::editor::Keymap* map = library().config.find_keymap(view_of(name));
    return map != nullptr ? entries_of(*map) : nullptr;
  });
}

char* rl_get_keymap_name(Keymap map) {
  return guarded<char*>(nullptr, [&]() -> char* {
    static auto* const names = new std::set<std::string>;
    const std::string name = map != nullptr ? library().config.keymap_name(keymap_over(map)) : "";
    return name.empty() ? nullptr : const_cast<char*>(names->insert(name).first->c_str());
  });
}

int rl_set_keymap_name(const char* name, Keymap map) {
  if (name == nullptr || map == nullptr || is_builtin_keymap(map) ||
      is_builtin_keymap(rl_get_keymap_by_name(name))) {
    return -1;
  }
  return entry(-1, [&](Library& l) {
    l.config.name_keymap(name, keymap_over(map));
    return 1;
  });
}

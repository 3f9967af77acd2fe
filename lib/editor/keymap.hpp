#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "editor/command.hpp"
#include "editor/keys/key.hpp"

namespace hsh::editor {

class Keymap;

// What a key does.
struct Binding {
  enum class Kind { none, command, macro, prefix };

  static Binding to(const Command* command, std::string text = {});
  static Binding to_macro(std::string keys);
  static Binding to_prefix(Keymap& next);

  explicit operator bool() const { return kind != Kind::none; }
  bool runs(std::string_view name) const { return command != nullptr && command->name == name; }

  Kind kind = Kind::none;
  const Command* command = nullptr;
  // A macro's keys, or the text for a command such as shell-command.
  std::string text;
  // Where the key after a prefix is looked up.
  Keymap* next = nullptr;
  // The user chose this, so it outranks the terminal's own use of the key.
  bool by_user = false;
};

// The bindings of single bytes; longer sequences go through prefixes. The storage is left open
// because C programs read and write keymaps in a layout of their own.
class Keymap {
 public:
  // In a prefix's keymap: what the prefix does when no longer sequence follows.
  static constexpr int alone = 256;

  static std::unique_ptr<Keymap> make();
  virtual ~Keymap() = default;

  virtual Binding at(int key) const = 0;
  virtual void put(int key, Binding binding) = 0;
  // The first key from `key` on that may be bound, or `alone`.
  virtual int next_in_use(int key) const { return key; }
  // A new, empty keymap that lives at least as long as this one.
  virtual Keymap& make_branch() = 0;

  // Longer and shorter sequences keep their bindings.
  void bind(std::string_view keys, Binding binding);
  // Never a prefix: for one of those, what it does alone.
  Binding find(std::string_view keys) const;
  // Visits every sequence that is bound, or that the user has unbound, in the order of its bytes.
  void for_each(const std::function<void(const std::string& keys, const Binding&)>& visit) const;
};

// A whole key sequence, or a whole character, and what it is bound to.
struct Keystroke {
  // As the keymap spells them, which for a decoded key is not what the terminal sent.
  std::string keys;
  Binding binding;
  // Key::other for a sequence of several keys.
  Key key{};
};

}  // namespace hsh::editor

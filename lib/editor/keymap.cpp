#include "editor/keymap.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

namespace hsh::editor {
namespace {

// Most keymaps hold a key or two of an escape sequence, so only bound keys take room.
class SparseKeymap final : public Keymap {
 public:
  Binding at(int key) const override {
    const auto found = first_from(key);
    if (found == places_.end() || found->key != key) {
      return {};
    }
    const auto text = texts_.find(key);
    return {found->kind, found->command, text != texts_.end() ? text->second : std::string(),
            found->next, found->by_user};
  }

  void put(int key, Binding binding) override {
    const Place place{static_cast<short>(key), binding.by_user, binding.kind, binding.command,
                      binding.next};
    if (const auto found = first_from(key); found != places_.end() && found->key == key) {
      places_[static_cast<std::size_t>(found - places_.begin())] = place;
      texts_.erase(key);
    } else {
      places_.insert(found, place);
    }
    if (!binding.text.empty()) {
      texts_[key] = std::move(binding.text);
    }
  }

  int next_in_use(int key) const override {
    const auto found = first_from(key);
    return found != places_.end() ? found->key : alone;
  }

  Keymap& make_branch() override { return *branches_.emplace_back(Keymap::make()); }

 private:
  // A binding without its text, which few have.
  struct Place {
    short key;
    bool by_user;
    Binding::Kind kind;
    const Command* command;
    Keymap* next;
  };

  std::vector<Place>::const_iterator first_from(int key) const {
    // In a main keymap, all keys from the blank on are in use.
    const std::ptrdiff_t from_end = places_.empty() ? 0 : std::max(places_.back().key - key + 1, 0);
    if (from_end == 0 || (from_end <= std::ssize(places_) && places_.end()[-from_end].key == key)) {
      return places_.end() - from_end;
    }
    return std::ranges::lower_bound(places_, key, {}, &Place::key);
  }

  // In the order of their keys.
  std::vector<Place> places_;
  std::map<int, std::string> texts_;
  std::vector<std::unique_ptr<Keymap>> branches_;
};

using Visit = std::function<void(const std::string&, const Binding&)>;

void visit_keymap(const Keymap& map, std::string& keys, std::vector<const Keymap*>& path,
                  const Visit& visit) {
  path.push_back(&map);
  if (const Binding alone = map.at(Keymap::alone); !keys.empty() && (alone || alone.by_user)) {
    visit(keys, alone);
  }
  for (int key = map.next_in_use(0); key < Keymap::alone; key = map.next_in_use(key + 1)) {
    const Binding binding = map.at(key);
    keys.push_back(static_cast<char>(key));
    if (binding.kind != Binding::Kind::prefix) {
      if (binding || binding.by_user) {
        visit(keys, binding);
      }
    } else if (std::ranges::find(path, binding.next) == path.end()) {  // C programs can make loops.
      visit_keymap(*binding.next, keys, path, visit);
    }
    keys.pop_back();
  }
  path.pop_back();
}

}  // namespace

Binding Binding::to(const Command* command, std::string text) {
  return {command != nullptr ? Kind::command : Kind::none, command, std::move(text)};
}

Binding Binding::to_macro(std::string keys) { return {Kind::macro, nullptr, std::move(keys)}; }

Binding Binding::to_prefix(Keymap& next) { return {Kind::prefix, nullptr, {}, &next}; }

std::unique_ptr<Keymap> Keymap::make() { return std::make_unique<SparseKeymap>(); }

void Keymap::bind(std::string_view keys, Binding binding) {
  if (keys.empty()) {
    return;
  }
  Keymap* map = this;
  for (const char byte : keys.substr(0, keys.size() - 1)) {
    const int key = static_cast<unsigned char>(byte);
    Binding step = map->at(key);
    if (step.kind != Binding::Kind::prefix) {
      Keymap& branch = map->make_branch();
      const bool by_user = step.by_user;
      if (step || by_user) {
        branch.put(alone, std::move(step));
      }
      step = Binding::to_prefix(branch);
      step.by_user = by_user;
      map->put(key, step);
    }
    if (binding.by_user && binding) {
      step.by_user = true;
      map->put(key, step);
    }
    map = step.next;
  }
  const int key = static_cast<unsigned char>(keys.back());
  if (Binding old = map->at(key);
      old.kind == Binding::Kind::prefix && binding.kind != Binding::Kind::prefix) {
    old.by_user = old.by_user || (binding.by_user && binding);
    map->put(key, old);
    old.next->put(alone, std::move(binding));
  } else {
    map->put(key, std::move(binding));
  }
}

Binding Keymap::find(std::string_view keys) const {
  const Keymap* map = this;
  for (std::size_t at = 0; at < keys.size(); ++at) {
    Binding binding = map->at(static_cast<unsigned char>(keys[at]));
    if (binding.kind != Binding::Kind::prefix) {
      return at + 1 == keys.size() ? binding : Binding{};
    }
    map = binding.next;
  }
  return map->at(alone);
}

void Keymap::for_each(const Visit& visit) const {
  std::string keys;
  std::vector<const Keymap*> path;
  visit_keymap(*this, keys, path, visit);
}

}  // namespace hsh::editor

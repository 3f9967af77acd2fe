#include "editor/keymap.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace hsh::editor {
namespace {

// Most keymaps hold a key or two of an escape sequence, so only bound keys take room.
class SparseKeymap final : public Keymap {
 public:
  Binding at(int key) const override {
    const auto found = first_from(key);
    return found != places_.end() && found->key == key ? bindings_[found->index] : Binding{};
  }

  void put(int key, Binding binding) override {
    const auto found = first_from(key);
    if (found != places_.end() && found->key == key) {
      bindings_[found->index] = std::move(binding);
    } else {
      places_.insert(found, {key, static_cast<unsigned>(bindings_.size())});
      bindings_.push_back(std::move(binding));
    }
  }

  int next_in_use(int key) const override {
    const auto found = first_from(key);
    return found != places_.end() ? found->key : alone;
  }

  Keymap& make_branch() override { return *branches_.emplace_back(Keymap::make()); }

 private:
  struct Place {
    int key;
    unsigned index;
  };

  std::vector<Place>::const_iterator first_from(int key) const {
    return std::ranges::lower_bound(places_, key, {}, &Place::key);
  }

  // In the order of their keys. The bindings are large, and stay in the order of their arrival.
  std::vector<Place> places_;
  std::vector<Binding> bindings_;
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

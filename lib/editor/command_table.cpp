#include <algorithm>
#include <utility>

#include "base/ascii.hpp"
#include "editor/command.hpp"

namespace hsh::editor {
namespace {

// The same for names that differ only in case.
std::size_t name_hash(std::string_view name) {
  std::size_t hash = 0;
  for (const char byte : name) {
    hash = hash * 31 + static_cast<unsigned char>(byte | ' ');
  }
  return hash;
}

}  // namespace

void CommandTable::index(Command& command) {
  std::size_t at = name_hash(command.name);
  while (slots_[at & (slots_.size() - 1)] != nullptr) {
    ++at;
  }
  slots_[at & (slots_.size() - 1)] = &command;
}

// vi-bWord and vi-bword are two commands, so this goes by the exact name.
Command& CommandTable::place_for(std::string_view name) {
  if (const Command* known = find(name); known != nullptr && known->name == name) {
    return const_cast<Command&>(*known);
  }
  if (2 * commands_.size() >= slots_.size()) {
    slots_.assign(2 * slots_.size(), nullptr);
    for (Command& each : commands_) {
      index(each);
    }
  }
  index(commands_.emplace_back(Command{name, {}, {}}));
  return commands_.back();
}

const Command& CommandTable::add(Command command) {
  command.name = *texts_.emplace(command.name).first;
  command.summary = *texts_.emplace(command.summary).first;
  Command& place = place_for(command.name);
  return place = std::move(command);
}

void CommandTable::add_all(std::initializer_list<Command> commands) {
  for (const Command& command : commands) {
    place_for(command.name) = command;
  }
}

void CommandTable::add_all_for_fields(std::initializer_list<Command> commands) {
  for (const Command& command : commands) {
    (place_for(command.name) = command).works_in_fields = true;
  }
}

const Command* CommandTable::find(std::string_view name) const {
  const Command* in_other_case = nullptr;
  for (std::size_t at = name_hash(name); const Command* each = slots_[at & (slots_.size() - 1)];
       ++at) {
    if (each->name == name) {
      return each;
    }
    if (in_other_case == nullptr && ascii::same_but_for_case(each->name, name)) {
      in_other_case = each;
    }
  }
  return in_other_case;
}

std::vector<const Command*> CommandTable::all() const {
  std::vector<const Command*> commands;
  commands.reserve(commands_.size());
  for (const Command& command : commands_) {
    commands.push_back(&command);
  }
  std::ranges::stable_sort(commands, [](const Command* left, const Command* right) {
    return std::ranges::lexicographical_compare(left->name, right->name, {}, ascii::lower,
                                                ascii::lower);
  });
  return commands;
}

std::vector<std::string_view> CommandTable::names() const {
  std::vector<std::string_view> names;
  names.reserve(commands_.size());
  for (const Command* command : all()) {
    names.push_back(command->name);
  }
  return names;
}

}  // namespace hsh::editor

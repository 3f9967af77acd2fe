#include "editor/command.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "editor/edit_state.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {

std::string_view Context::character() const {
  if (keys.size() == 1) {
    return keys;
  }
  const Charset charset = buffer.charset();
  std::size_t last = 0;
  for (std::size_t at = 0; at < keys.size(); at += charset.decode(keys, at).size) {
    last = at;
  }
  return std::string_view(keys).substr(last);
}

bool Context::is_on_line() const { return &buffer == &editor.buffer(); }

void Context::accept() { editor.finish(Outcome::accepted); }

void Context::ding() { editor.ding(); }

void Context::kill(std::size_t from, std::size_t to) {
  copy(from, to);
  buffer.erase(between(from, to));
}

void Context::copy(std::size_t from, std::size_t to) {
  CommandRun& killing = editor.state<LastKill>().run;
  auto join = KillRing::Join::no;
  if (editor.continues(killing) && !editor.in_vi_mode()) {
    join = from < to ? KillRing::Join::after : KillRing::Join::before;
  }
  editor.kills().add(buffer.text(between(from, to)), join);
  editor.extend(killing);
}

bool CommandTable::NameOrder::operator()(std::string_view left, std::string_view right) const {
  for (std::size_t at = 0; at < std::min(left.size(), right.size()); ++at) {
    if (left[at] != right[at] && ascii::lower(left[at]) != ascii::lower(right[at])) {
      return ascii::lower(left[at]) < ascii::lower(right[at]);
    }
  }
  return left.size() < right.size();
}

const Command& CommandTable::add(Command command) {
  // vi-bWord and vi-bword are two commands, so the table is by exact name.
  const auto [first, last] = commands_.equal_range(command.name);
  for (auto each = first; each != last; ++each) {
    if (each->second.name == command.name) {
      return each->second = std::move(command);
    }
  }
  std::string name = command.name;
  return commands_.emplace_hint(last, std::move(name), std::move(command))->second;
}

void CommandTable::add_all(std::initializer_list<Command> commands) {
  for (const Command& command : commands) {
    add(command);
  }
}

void CommandTable::add_all_for_fields(std::initializer_list<Command> commands) {
  for (const Command& command : commands) {
    add({command.name, command.summary, command.run, true});
  }
}

const Command* CommandTable::find(std::string_view name) const {
  const Command* in_other_case = nullptr;
  for (auto each = commands_.lower_bound(name); each != commands_.end(); ++each) {
    if (each->first == name) {
      return &each->second;
    }
    if (!ascii::same_but_for_case(each->first, name)) {
      break;
    }
    in_other_case = in_other_case != nullptr ? in_other_case : &each->second;
  }
  return in_other_case;
}

std::vector<const Command*> CommandTable::all() const {
  std::vector<const Command*> commands;
  commands.reserve(commands_.size());
  for (const auto& [name, command] : commands_) {
    commands.push_back(&command);
  }
  return commands;
}

std::vector<std::string_view> CommandTable::names() const {
  std::vector<std::string_view> names;
  names.reserve(commands_.size());
  for (const auto& [name, command] : commands_) {
    names.emplace_back(name);
  }
  return names;
}

}  // namespace hsh::editor

#include "shell/bindings.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <system_error>
#include <utility>

#include "base/ascii.hpp"
#include "base/descriptor.hpp"
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "editor/inputrc/notation.hpp"
#include "editor/inputrc/variables.hpp"
#include "shell/shell.hpp"
#include "terminal/process.hpp"

namespace hsh::shell {
namespace {

namespace inputrc = editor::inputrc;
using Action = Bindings::Action;
using Keys = std::map<std::string, Action>;

// Reads `"KEYS": command` or `"KEYS": "text"`. bash 5.3 lists `bind -x` without the colon.
void read_listed_binding(std::string_view line, bool is_shell_command, Keys& keys) {
  const std::optional<std::size_t> close = inputrc::closing_quote(line);
  if (!close) {
    return;
  }
  std::string sequence = inputrc::unescape(line.substr(1, *close - 1));
  // What a prefix does alone is listed with a NUL after it.
  sequence.resize(sequence.size() -
                  (sequence.size() > 1 && line.substr(0, *close).ends_with("\\000") ? 1 : 0));
  const std::string_view action = ascii::trimmed(line.substr(std::min(*close + 2, line.size())));
  if (action.size() < 2 || !action.starts_with('"')) {
    // These depend on the locale, and hsh decodes characters by itself.
    if (action != "self-insert" || ascii::is_ascii(sequence.front())) {
      keys[sequence] = {Action::Kind::command, std::string(action)};
    }
  } else {
    keys[sequence] = {is_shell_command ? Action::Kind::shell_command : Action::Kind::macro,
                      inputrc::unescape(action.substr(1, action.size() - 2))};
  }
}

void bind_action(const std::string& keys, const Action* action, const editor::Config& config,
                 editor::Keymap& keymap) {
  editor::Binding binding;
  if (action != nullptr && action->kind == Action::Kind::macro) {
    binding = editor::Binding::to_macro(action->text);
  } else if (action != nullptr && action->kind == Action::Kind::shell_command) {
    binding = editor::Binding::to(config.commands.find(bash_key_command), action->text);
  } else if (action != nullptr) {
    const editor::Command* command = config.commands.find(action->text);
    if (command == nullptr) {
      return;
    }
    binding = editor::Binding::to(command);
  }
  binding.by_user = true;
  keymap.bind(keys, std::move(binding));
}

}  // namespace

Bindings Bindings::parse(std::string_view listing) {
  Bindings bindings;
  Keys* keys = nullptr;
  bool are_shell_commands = false;
  for (const std::string& line : lines_of(listing)) {
    if (line.starts_with('"') && !line.starts_with("\"\"") && keys != nullptr) {
      read_listed_binding(line, are_shell_commands, *keys);
    } else if (line.starts_with("set ")) {
      std::string_view value = std::string_view(line).substr(4);
      const std::string name(take_until(value, ' '));
      bindings.variables[name] = value;
    } else if (line.starts_with("keymap ")) {
      keys = &bindings.keymaps[line.substr(7)];
    } else if (!line.starts_with('#')) {
      are_shell_commands = line == "shell commands";
    }
  }
  return bindings;
}

void Bindings::change_to(const Bindings& now, editor::Config& config) {
  for (const auto& [name, value] : now.variables) {
    const inputrc::Variable* variable = inputrc::find_variable(name);
    const auto old = variables.find(name);
    // history-size only repeats HISTSIZE, which must not cut hsh's file.
    if (variable != nullptr && old != variables.end() && old->second != value && name != "keymap" &&
        name != "history-size") {
      variable->set(config, value);
    }
  }
  variables = now.variables;
  for (const auto& [name, keys] : now.keymaps) {
    editor::Keymap* keymap = config.find_keymap(name);
    const Keys old = std::exchange(keymaps[name], keys);
    if (keymap == nullptr || old.empty()) {
      continue;
    }
    for (const auto& [sequence, action] : old) {
      if (!keys.contains(sequence)) {
        bind_action(sequence, nullptr, config, *keymap);
      }
    }
    for (const auto& [sequence, action] : keys) {
      if (const auto before = old.find(sequence); before == old.end() || before->second != action) {
        bind_action(sequence, &action, config, *keymap);
      }
    }
  }
}

DefaultBindings::DefaultBindings(const std::string& bash, const std::string& keymaps,
                                 const PrivateDirectory& directory)
    : path_(directory.write("bindings", "")) {
  const Descriptor nothing(open("/dev/null", O_RDWR | O_CLOEXEC));
  const Descriptor file(open(path_.c_str(), O_WRONLY | O_CLOEXEC));
  const std::string script = std::string(bindings_snippet()) + "_hsh_bindings " + keymaps;
  process_ = terminal::start({.arguments = {bash, "--norc", "-c", script},
                              .environment = {{"BASH_ENV", ""}},
                              .descriptors = {{STDIN_FILENO, nothing.get()},
                                              {STDOUT_FILENO, file.get()},
                                              {STDERR_FILENO, nothing.get()}},
                              .own_group = true});
}

void DefaultBindings::wait() {
  if (process_ > 0) {
    terminal::wait_for(std::exchange(process_, 0));
  }
}

Bindings DefaultBindings::get() {
  wait();
  try {
    return Bindings::parse(read_file(path_, limits::line_bytes));
  } catch (const std::system_error&) {
    return {};
  }
}

}  // namespace hsh::shell

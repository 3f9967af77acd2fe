#include "editor/inputrc/dump.hpp"

#include <map>
#include <vector>

#include "base/ascii.hpp"
#include "editor/inputrc/notation.hpp"
#include "editor/inputrc/variables.hpp"

namespace hsh::editor::inputrc {
namespace {

std::string quoted_keys(std::string_view keys) { return '"' + escape(keys) + '"'; }

std::string written_value(const Variable& variable, const Config& config) {
  std::string value = variable.get(config);
  if (variable.kind == Variable::Kind::escaped) {
    value = quoted_keys(value);
    // The value of this one ends at a space, or starts anew at a single quote, even within quotes.
    for (std::size_t at = 0; variable.name == "isearch-terminators" && at < value.size(); ++at) {
      if (value[at] == ' ' || value[at] == '\'') {
        value.replace(at, 1, value[at] == ' ' ? "\\040" : "\\047");
      }
    }
  } else if (variable.kind == Variable::Kind::text && ascii::trimmed(value) != value) {
    value = '"' + value + '"';
  }
  return value;
}

std::string set_line(const Variable& variable, const Config& config) {
  // To GNU readline an empty colour means none, not the terminal's own.
  const bool is_unset = variable.name.ends_with("-color") && variable.get(config).empty();
  return (is_unset ? "# set " : "set ") + std::string(variable.name) + " " +
         written_value(variable, config) + "\n";
}

std::string binding_line(const std::string& keys, const Binding& binding) {
  std::string line = quoted_keys(keys) + ":";
  if (binding.kind == Binding::Kind::macro) {
    line += " " + quoted_keys(binding.text);
  } else if (binding.command != nullptr) {
    line.append(" ").append(binding.command->name);
    if (binding.runs("shell-command")) {
      line += " " + quote_command(binding.text);
    }
  }
  return line + "\n";
}

std::string where_found(const std::string& name, const std::vector<std::string>& sequences) {
  constexpr std::size_t most_shown = 5;
  if (sequences.empty()) {
    return name + " is not bound to any keys\n";
  }
  std::string line = name + " can be found on ";
  for (std::size_t index = 0; index < sequences.size() && index < most_shown; ++index) {
    line += quoted_keys(sequences[index]) + (index + 1 == sequences.size() ? ".\n" : ", ");
  }
  return sequences.size() > most_shown ? line + "...\n" : line;
}

std::string function_lines(const Keymap& keymap, const std::string& name,
                           const std::vector<std::string>& sequences, Style style) {
  if (style == Style::prose) {
    return where_found(name, sequences);
  }
  std::string text = sequences.empty() ? "# " + name + " (not bound)\n" : "";
  for (const std::string& keys : sequences) {
    text += binding_line(keys, keymap.find(keys));
  }
  return text;
}

}  // namespace

std::string dump(const Config& config) {
  std::string shared;
  std::string own;
  for (const Variable& variable : variables()) {
    if (variable.origin != Variable::Origin::synonym && variable.name != "keymap") {
      (variable.origin == Variable::Origin::hsh ? own : shared) += set_line(variable, config);
    }
  }
  std::string text = shared + "$if hsh\n" + own + "$endif\n";
  for (const std::string name : {"emacs", "vi-insert", "vi-command"}) {
    text += "\nset keymap " + name + "\n";
    config.find_keymap(name)->for_each([&](const std::string& keys, const Binding& binding) {
      // With convert-meta, GNU readline would take these for bindings of Meta keys.
      const bool is_misread = config.settings.convert_meta && binding.runs("self-insert") &&
                              keys.size() == 1 && !ascii::is_ascii(keys.front());
      text += is_misread ? "" : binding_line(keys, binding);
    });
  }
  // For a file that includes this one and goes on.
  const bool is_vi = config.settings.editing_mode == EditingMode::vi;
  return text + "\nset keymap " + (is_vi ? "vi-insert" : "emacs") + "\n";
}

std::string dump_variables(const Config& config, Style style) {
  std::string text;
  for (const Variable& variable : variables()) {
    if (style == Style::prose) {
      text += std::string(variable.name) + " is set to `" +
              config.charset.printable(variable.get(config)) + "'\n";
    } else if (variable.name != "prefer-visible-bell") {  // It would undo bell-style none.
      text += set_line(variable, config);
    }
  }
  return text;
}

std::string dump_functions(const Config& config, Style style) {
  std::map<const Command*, std::vector<std::string>> sequences;
  config.keymap->for_each([&](const std::string& keys, const Binding& binding) {
    sequences[binding.command].push_back(keys);
  });
  std::string text;
  for (const Command* command : config.commands.all()) {
    text += function_lines(*config.keymap, std::string(command->name), sequences[command], style);
  }
  return text;
}

std::string dump_function(const Keymap& keymap, const std::string& name, Style style) {
  std::vector<std::string> sequences;
  keymap.for_each([&](const std::string& keys, const Binding& binding) {
    if (binding.runs(name)) {
      sequences.push_back(keys);
    }
  });
  return function_lines(keymap, name, sequences, style);
}

std::string dump_macros(const Config& config, Style style) {
  std::string text;
  config.keymap->for_each([&](const std::string& keys, const Binding& binding) {
    if (binding.kind == Binding::Kind::macro) {
      text += style == Style::prose ? escape(keys) + " outputs " + escape(binding.text) + "\n"
                                    : binding_line(keys, binding);
    }
  });
  return text;
}

}  // namespace hsh::editor::inputrc

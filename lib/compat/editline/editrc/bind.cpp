#include "compat/editline/editrc/bind.hpp"

#include <algorithm>
#include <vector>

#include "compat/editline/editrc/commands.hpp"
#include "terminal/terminfo.hpp"

namespace hsh::compat::el {
namespace {

using editor::Binding;
using editor::Config;
using editor::Keymap;

struct NamedKey {
  std::string_view name;
  const char* capability;
  std::string_view ending;
};

constexpr NamedKey named_keys[] = {{"up", "kcuu1", "A"},     {"down", "kcud1", "B"},
                                   {"right", "kcuf1", "C"},  {"left", "kcub1", "D"},
                                   {"home", "khome", "H"},   {"end", "kend", "F"},
                                   {"delete", "kdch1", "3~"}};

std::vector<std::string> sequences_of(const Config& config, const std::string& name) {
  const auto* key = std::ranges::find(named_keys, name, &NamedKey::name);
  if (key == std::end(named_keys)) {
    throw Mistake("there is no key named '" + name + "'");
  }
  std::vector<std::string> sequences{"\033[" + std::string(key->ending)};
  if (key->ending.size() == 1) {
    sequences.push_back("\033O" + std::string(key->ending));
  }
  if (std::string own = terminal::Terminfo(config.terminal).text(key->capability); own.size() > 1) {
    sequences.push_back(std::move(own));
  }
  return sequences;
}

std::string key_sequence(const Config& config, const std::string& word) {
  // It bounds the depth of the keymaps.
  constexpr std::size_t longest = 256;
  std::string keys = parse_keys(word, config.charset);
  if (keys.empty() || keys.size() > longest) {
    throw Mistake("a key sequence must have from 1 to " + std::to_string(longest) + " bytes");
  }
  if (keys.size() == 1 && !config.charset.is_valid(keys)) {
    return {editor::escape_key, static_cast<char>(keys[0] & 0x7f)};
  }
  return keys;
}

std::string binding_line(const Config& config, std::string shown, const Binding& binding) {
  shown.resize(std::max<std::size_t>(shown.size() + 1, 15), ' ');
  if (binding.kind == Binding::Kind::macro) {
    return shown + "->  \"" + spell_keys(binding.text, config.charset) + "\"\n";
  }
  const std::string_view name = binding.command ? name_of(*binding.command) : "ed-unassigned";
  return shown + "->  " + config.charset.printable(name) + '\n';
}

std::string quoted_keys(const Config& config, std::string_view keys) {
  return '"' + spell_keys(keys, config.charset) + '"';
}

std::string list_commands(const Config& config) {
  std::string lines;
  for (const std::string_view name : command_names(config)) {
    if (const editor::Command* command = find_command(config, name)) {
      lines.append(name).append("\n\t").append(command->summary).append("\n");
    }
  }
  return lines;
}

std::string list_bindings(const Config& config, const Keymap& map, bool named) {
  std::string lines;
  if (named) {
    for (const NamedKey& key : named_keys) {
      const std::string name(key.name);
      lines += binding_line(config, name, map.find(sequences_of(config, name).front()));
    }
    return lines;
  }
  map.for_each([&](const std::string& keys, const Binding& binding) {
    if (binding && !binding.runs("self-insert") && !binding.runs("do-lowercase-version")) {
      lines += binding_line(config, quoted_keys(config, keys), binding);
    }
  });
  return lines;
}

Binding binding_for(const Config& config, const std::string& word, bool is_macro,
                    std::string_view keys) {
  if (is_macro) {
    return Binding::to_macro(parse_keys(word, config.charset));
  }
  const editor::Command* command = find_command(config, word, keys);
  if (command == nullptr) {
    throw Mistake("there is no command named '" + word + "'");
  }
  return Binding::to(command);
}

}  // namespace

std::string run_bind(Config& config, Words words) {
  std::string options;
  for (; !words.empty() && words[0].size() > 1 && words[0][0] == '-'; words = words.subspan(1)) {
    options += words[0].substr(1);
  }
  if (const std::size_t bad = options.find_first_not_of("aeklrsv"); bad != std::string::npos) {
    throw Mistake("there is no option -" + options.substr(bad, 1));
  }
  const auto has = [&](char option) { return options.find(option) != std::string::npos; };
  if (has('e') || has('v')) {
    config.set_editing_mode(has('v') ? editor::EditingMode::vi : editor::EditingMode::emacs);
    return {};
  }
  if (has('l')) {
    return list_commands(config);
  }

  const bool in_vi = config.settings.editing_mode == editor::EditingMode::vi;
  Keymap& map = has('a') ? config.vi_command() : in_vi ? config.vi_insert() : config.emacs();
  if (words.empty()) {
    return list_bindings(config, map, has('k'));
  }
  const std::vector<std::string> sequences =
      has('k') ? sequences_of(config, words[0]) : std::vector{key_sequence(config, words[0])};
  if (words.size() == 1 && !has('r')) {
    return binding_line(config, has('k') ? words[0] : quoted_keys(config, sequences[0]),
                        map.find(sequences[0]));
  }
  for (const std::string& keys : sequences) {
    Binding binding = has('r') ? Binding{} : binding_for(config, words[1], has('s'), keys);
    // Here a key starts longer sequences without being told to.
    if (binding.runs("ed-sequence-lead-in") || (binding.runs("prefix-meta") && keys == "\033")) {
      binding = {};
    }
    binding.by_user = true;
    map.bind(keys, binding);
    if (has('k') && in_vi) {
      config.vi_command().bind(keys, binding);
    }
  }
  return {};
}

}  // namespace hsh::compat::el

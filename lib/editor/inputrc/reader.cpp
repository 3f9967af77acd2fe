#include "editor/inputrc/reader.hpp"

#include <unistd.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "base/ascii.hpp"
#include "base/environment.hpp"
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "editor/completion/files.hpp"
#include "editor/inputrc/condition.hpp"
#include "editor/inputrc/names.hpp"
#include "editor/inputrc/notation.hpp"
#include "editor/inputrc/variables.hpp"

namespace hsh::editor::inputrc {
namespace {

constexpr std::size_t longest_sequence = 256;
constexpr std::size_t most_diagnostics = 1000;
constexpr std::size_t longest_message = 400;

// Takes the first word off `text`, and the blanks after it.
std::string_view take_word(std::string_view& text) {
  const std::string_view word = ascii::first_word(text);
  text = ascii::trimmed(text.substr(word.size()));
  return word;
}

// Lines copied from a web page have no-break spaces for spaces. Those in quotes are meant.
std::string with_plain_spaces(std::string_view line) {
  std::string plain;
  while (!line.empty()) {
    std::size_t size = 1;
    if (line.starts_with(no_break_space)) {
      plain += ' ';
      size = no_break_space.size();
    } else {
      size += line.front() == '"' || line.front() == '\'' ? closing_quote(line).value_or(0) : 0;
      plain += line.substr(0, size);
    }
    line.remove_prefix(size);
  }
  return plain;
}

Diagnostics finish_reading(Config& config, Reader& reader) {
  config.set_editing_mode(config.settings.editing_mode);
  return reader.take_diagnostics();
}

}  // namespace

std::string Diagnostic::to_string() const {
  return file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + message;
}

void Reader::report(const std::string& message, bool foreign) {
  if (diagnostics_.size() < most_diagnostics) {
    const Charset charset = config_.charset;
    diagnostics_.push_back({charset.printable(file_), line_,
                            charset.printable(message.substr(0, longest_message)), foreign});
  }
}

void Reader::stop(const std::string& limit) {
  diagnostics_.resize(std::min(diagnostics_.size(), most_diagnostics - 1));
  report(limit + "; the rest is not read");
  stopped_ = true;
}

Diagnostics Reader::take_diagnostics() {
  stopped_ = false;
  bytes_read_ = 0;
  return std::exchange(diagnostics_, {});
}

void Reader::read_file(const std::string& path) {
  const bool is_included = depth_ > 0;
  if (!is_included) {
    file_ = path;
    line_ = 0;
  }
  std::string text;
  try {
    text =
        read_text_file(path, limits::inputrc_bytes - std::min(bytes_read_, limits::inputrc_bytes));
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::file_too_large) {
      stop("an inputrc, with all that it includes, may not be larger than " +
           limits::in_words(limits::inputrc_bytes));
    } else {
      report((is_included ? "cannot include " + path + ": " : "") + error.code().message(),
             is_included && error.code() == std::errc::no_such_file_or_directory);
    }
    return;
  }
  // Even an empty file counts, so that includes cannot multiply without end.
  bytes_read_ += std::max<std::size_t>(text.size(), 256);
  read_text(text, path);
}

void Reader::read_text(std::string_view text, const std::string& name) {
  std::string outer_file = std::exchange(file_, name);
  const int outer_line = std::exchange(line_, 0);
  const std::size_t outer_conditionals = std::exchange(outer_conditionals_, conditionals_.size());
  ++depth_;
  while (!text.empty() && !stopped_) {
    ++line_;
    read_line(take_until(text, '\n'));
  }
  for (; conditionals_.size() > outer_conditionals_; conditionals_.pop_back()) {
    if (!stopped_) {
      line_ = conditionals_.back().line;
      report("this $if has no $endif");
    }
  }
  --depth_;
  file_ = std::move(outer_file);
  line_ = outer_line;
  outer_conditionals_ = outer_conditionals;
}

void Reader::read_line(std::string_view line) {
  if (std::ranges::all_of(line, ascii::is_ascii)) {
    interpret(ascii::trimmed(line));
    return;
  }
  const std::string plain = with_plain_spaces(line);
  line = ascii::trimmed(plain);
  if (applies() && !line.starts_with('#') && !config_.charset.is_valid(line)) {
    report(
        "this line is not UTF-8, and its bytes are taken as they are; is the file in a legacy "
        "code page such as Windows-1252?");
  }
  interpret(line);
}

void Reader::interpret(std::string_view line) {
  if (line.empty() || line.front() == '#') {
    return;
  }
  if (line.front() == '$') {
    read_directive(ascii::trimmed(line.substr(1)));
  } else if (applies()) {
    std::string_view rest = line;
    if (ascii::same_but_for_case(take_word(rest), "set")) {
      read_variable(rest);
    } else {
      read_binding(line);
    }
  }
}

void Reader::read_directive(std::string_view line) {
  const std::string_view name = take_word(line);
  const auto is = [&](std::string_view word) { return ascii::same_but_for_case(name, word); };
  if (is("if")) {
    if (conditionals_.size() >= limits::conditional_depth) {
      stop("conditionals may not be more than " + std::to_string(limits::conditional_depth) +
           " deep");
      return;
    }
    const Condition condition = applies() ? test_condition(config_, line) : Condition{};
    if (!condition.problem.empty()) {
      report(condition.problem);
    }
    conditionals_.push_back(
        {line_, holds(), holds() && condition.holds, false, condition.selects_reader});
  } else if (is("include")) {
    include(line);
  } else if (!is("else") && !is("endif")) {
    report("unknown directive $" + std::string(name) +
           did_you_mean("$" + std::string(name), {"$if", "$else", "$endif", "$include"}));
  } else if (conditionals_.size() == outer_conditionals_) {
    report("this $" + std::string(name) + " has no $if");
  } else if (is("endif")) {
    conditionals_.pop_back();
  } else {
    Conditional& last = conditionals_.back();
    if (std::exchange(last.has_else, true)) {
      report("this is the second $else of the $if on line " + std::to_string(last.line));
    }
    last.applies = last.enclosing_applies && !last.applies;
  }
}

void Reader::include(std::string_view argument) {
  if (!applies()) {
    return;
  }
  if (argument.empty()) {
    report("$include needs a file");
  } else if (depth_ > limits::include_depth) {
    stop("includes may not be more than " + std::to_string(limits::include_depth) + " deep");
  } else {
    read_file(expand_tilde(argument));
  }
}

void Reader::read_variable(std::string_view line) {
  const std::string_view name = take_word(line);
  const Variable* variable = find_variable(name);
  if (variable == nullptr) {
    std::vector<std::string_view> names;
    for (const Variable& each : variables()) {
      names.push_back(each.name);
    }
    report_unknown("variable", name, names, is_foreign_variable(name));
    return;
  }
  if (variable->kind == Variable::Kind::flag) {
    line = take_word(line);
  } else if (line.starts_with('"')) {
    line = line.substr(1, closing_quote(line).value_or(line.size()) - 1);
  }
  if (const std::string problem = variable->set(config_, line); !problem.empty()) {
    const bool is_programs_keymap = variable->name == "keymap" && is_for_another_reader() &&
                                    !is_misspelt(line, builtin_keymap_names());
    report(std::string(variable->name) + ": " + problem, is_programs_keymap);
  }
}

bool Reader::is_for_another_reader() const {
  return std::ranges::any_of(conditionals_, [](const Conditional& each) {
    return each.selects_reader && !each.has_else && !each.applies;
  });
}

void Reader::report_unknown(const std::string& kind, std::string_view name,
                            const std::vector<std::string_view>& names, bool foreign) {
  if (diagnostics_.size() >= most_diagnostics) {
    return;
  }
  // Any program can add commands, so in its block only a near miss of a known name is a mistake.
  foreign = foreign ||
            (is_for_another_reader() && !name.starts_with("rlwrap-") && !is_misspelt(name, names));
  report("unknown " + kind + " '" + std::string(name) + "'" +
             (foreign ? ", which belongs to another program" : did_you_mean(name, names)),
         foreign);
}

void Reader::read_binding(std::string_view line) {
  const std::optional<std::size_t> close = line.front() == '"' ? closing_quote(line) : 0;
  if (!close) {
    report("the key sequence has no closing quote");
    return;
  }
  const std::size_t end = line.find_first_of(": \t", *close);
  if (end == std::string_view::npos || end == 0) {
    report("expected KEY: COMMAND, or set VARIABLE VALUE");
    return;
  }
  const std::string_view action = ascii::trimmed(line.substr(end + 1));
  if (line[end] != ':' && action.starts_with(':')) {
    report("no space may stand before the colon");
    return;
  }
  const std::optional<Binding> binding = read_action(action);
  if (!binding) {
    return;
  }
  const Settings& settings = config_.settings;
  const Meta meta =
      settings.force_meta_prefix || settings.convert_meta ? Meta::escape_first : Meta::eighth_bit;
  if (*close > 0) {
    bind(unescape(line.substr(1, *close - 1), meta), *binding);
    return;
  }
  const NamedKey key = named_key(line.substr(0, end), meta);
  if (!key.is_known) {
    report("unknown key name '" + std::string(line.substr(0, end)) + "', taken as \"" +
           escape(key.bytes) + "\"; a sequence of keys needs double quotes");
  }
  bind(key.bytes, *binding);
}

std::optional<Binding> Reader::read_action(std::string_view action) {
  const auto is_quoted = [&] { return action.starts_with('"') || action.starts_with('\''); };
  if (action.empty() || action.starts_with('#')) {
    return Binding{};
  }
  const std::string_view name = is_quoted() ? "" : take_word(action);
  const bool has_text = name.empty() || ascii::same_but_for_case(name, "shell-command");
  const std::optional<std::size_t> close = is_quoted() ? closing_quote(action) : std::nullopt;
  if (has_text && !close) {
    report(is_quoted() ? "the closing quote is missing" : "shell-command needs a quoted command");
    return std::nullopt;
  }
  const std::string_view text = has_text ? action.substr(1, close.value_or(1) - 1) : "";
  if (name.empty()) {
    return Binding::to_macro(unescape(text));
  }
  if (const Command* command = config_.commands.find(name)) {
    return Binding::to(command, unquote_command(text, action.empty() ? '"' : action.front()));
  }
  // The program hsh has all of rlwrap's commands, though its libraries have none.
  const bool must_be_ours = reads_every_branch_ && name.starts_with("rlwrap-");
  report_unknown("command", name, config_.commands.names(),
                 is_foreign_command(name) && !must_be_ours);
  return std::nullopt;
}

void Reader::bind(const std::string& keys, Binding binding) {
  if (keys.empty() || keys.size() > longest_sequence) {
    report("a key sequence must have from 1 to " + std::to_string(longest_sequence) + " keys");
    return;
  }
  if (author_ == Author::user) {
    // To repeat a default, as a dumped inputrc does, takes no key away from the terminal.
    const Binding old = config_.keymap->find(keys);
    if (old.kind == binding.kind && old.command == binding.command && old.text == binding.text &&
        binding) {
      return;
    }
    binding.by_user = true;
  }
  config_.keymap->bind(keys, std::move(binding));
}

Diagnostics read_text(Config& config, std::string_view text, const std::string& name,
                      Author author) {
  Reader reader(config, author);
  reader.read_text(text, name);
  return finish_reading(config, reader);
}

Diagnostics read_file(Config& config, const std::string& path) {
  Reader reader(config, Author::user);
  config.inputrc_path = path;
  reader.read_file(path);
  return finish_reading(config, reader);
}

Diagnostics check_file(Config& config, const std::string& path) {
  Reader reader(config, Author::user);
  reader.read_every_branch();
  reader.read_file(path);
  return reader.take_diagnostics();
}

Diagnostics read_user_file(Config& config) {
  const std::string path = user_file();
  Diagnostics diagnostics;
  if (access(path.c_str(), F_OK) == 0) {
    diagnostics = read_file(config, path);
  }
  config.inputrc_path.clear();
  return diagnostics;
}

std::string user_file() {
  if (const auto named = environment("INPUTRC")) {
    return expand_tilde(*named);
  }
  if (const auto home = home_directory()) {
    std::string own = *home + "/.inputrc";
    if (access(own.c_str(), F_OK) == 0) {
      return own;
    }
  }
  return "/etc/inputrc";
}

}  // namespace hsh::editor::inputrc

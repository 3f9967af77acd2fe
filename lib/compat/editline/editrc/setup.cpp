#include "compat/editline/editrc/setup.hpp"

#include <unistd.h>

#include <memory>
#include <system_error>
#include <utility>

#include "base/ascii.hpp"
#include "base/environment.hpp"
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "compat/editline/editrc/bind.hpp"
#include "compat/editline/editrc/commands.hpp"
#include "compat/editline/strings/splitter.hpp"
#include "editor/field.hpp"
#include "history/pattern.hpp"

namespace hsh::compat::el {
namespace {

// Turns no-break spaces into spaces, but for those in quotes.
std::string with_plain_spaces(std::string_view line) {
  std::string plain;
  char quote = '\0';
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (quote == '\0' && line.substr(at).starts_with(no_break_space)) {
      plain += ' ';
      ++at;
      continue;
    }
    plain += line[at];
    if (line[at] == '\\' && quote != '\'' && at + 1 < line.size()) {
      plain += line[++at];
    } else if (line[at] == quote) {
      quote = '\0';
    } else if (quote == '\0' && (line[at] == '\'' || line[at] == '"')) {
      quote = line[at];
    }
  }
  return plain;
}

// For ed-command: reads a line of an editrc.
class BuiltinPrompt final : public editor::FieldMode {
 public:
  BuiltinPrompt(const editor::Editor& editor, Setup& setup)
      : FieldMode(editor, ": "), setup_(setup) {}

 private:
  void enter(editor::Editor& editor) override {
    if (const std::string printed = setup_.run_typed_line(text()); !printed.empty()) {
      editor.print(printed);
    }
    if (editor.in_vi_command_mode()) {
      editor.run("vi-insertion-mode");
    }
  }

  Setup& setup_;
};

}  // namespace

Setup::Setup(editor::Config& config, FILE* output_stream, FILE* error_stream)
    : output(output_stream), errors(error_stream), config_(config) {
  add_editline_commands(config.commands);
  config.commands.add(
      {"ed-command", "Read a line of an editrc, and do what it says.", [this](editor::Context& c) {
         c.editor.push_mode(std::make_unique<BuiltinPrompt>(c.editor, *this));
       }});
  termcap.set_type(config.terminal);
}

Setup::Result Setup::run(Words words) {
  if (words.empty()) {
    return Result::unknown_command;
  }
  std::string name = words[0];
  try {
    if (const std::size_t colon = name.rfind(':'); colon != std::string::npos) {
      if (!is_for_us(name.substr(0, colon))) {
        return Result::done;
      }
      name.erase(0, colon + 1);
    }
    const auto printed = run_builtin(name, words.subspan(1));
    if (!printed) {
      if (!place_.empty() || captured_) {
        complain("there is no builtin command named '" + name + "'");
      }
      return Result::unknown_command;
    }
    send(*printed, output);
    return Result::done;
  } catch (const Mistake& mistake) {
    complain(name + ": " + mistake.what());
    return Result::failed;
  }
}

Setup::Result Setup::run_line(std::string_view line) {
  const std::string plain = with_plain_spaces(line);
  const std::size_t start = plain.find_first_not_of(" \t");
  if (start == std::string::npos || plain[start] == '#') {
    return Result::done;
  }
  Splitter<char> splitter;
  if (splitter.read(plain) != Split::whole) {
    complain("a quote is not closed");
    return Result::failed;
  }
  return run(splitter.words());
}

std::string Setup::run_typed_line(std::string_view line) {
  captured_.emplace();
  run_line(line);
  return std::exchange(captured_, std::nullopt).value_or("");
}

bool Setup::run_text(std::string_view text, const std::string& name) {
  bool all_known = true;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = take_until(text, '\n');
    place_ = name + ':' + std::to_string(number) + ": ";
    if (!line.starts_with('#') && config_.charset.is_utf8() && !config_.charset.is_valid(line)) {
      complain("this line is not in UTF-8, the locale's encoding");
    } else {
      all_known = run_line(line) != Result::unknown_command && all_known;
    }
  }
  place_.clear();
  return all_known;
}

bool Setup::run_file(const char* path) {
  // A privileged program must not read a file that whoever started it has named.
  if (path == nullptr && (getuid() != geteuid() || getgid() != getegid())) {
    return false;
  }
  const std::string name =
      path != nullptr ? path
                      : environment("EDITRC").value_or(home_directory().value_or("") + "/.editrc");
  try {
    return run_text(read_text_file(name, limits::inputrc_bytes), name);
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::no_such_file_or_directory) {
      complain(error.what());
    }
    errno = error.code().value();
    return false;
  }
}

bool Setup::is_for_us(const std::string& program) const {
  using hsh::history::Pattern;
  if (program.empty() || config_.application.find(program) != std::string::npos) {
    return !program.empty();
  }
  // editline's expressions are basic ones, in which these are ordinary characters.
  std::string expression;
  for (const char each : program) {
    const bool is_operator = ascii::is_one_of(each, "+?(){}|");
    expression += is_operator ? std::string{'[', each, ']'} : std::string{each};
  }
  constexpr std::size_t longest = 256;
  try {
    return program.size() <= longest &&
           Pattern(expression, Pattern::Case::matters).found_in(config_.application);
  } catch (const std::invalid_argument& error) {
    throw Mistake(error.what());
  }
}

std::optional<std::string> Setup::run_builtin(const std::string& name, Words words) {
  if (name == "bind") {
    return run_bind(config_, words);
  }
  if (name == "edit") {
    if (words.size() != 1 || (words[0] != "on" && words[0] != "off")) {
      throw Mistake("it takes on or off");
    }
    edits = words[0] == "on";
    return "";
  }
  if (name == "history") {
    return run_history(words);
  }
  if (name == "echotc") {
    return termcap.echotc(words);
  }
  if (name == "settc") {
    termcap.settc(words, config_.charset);
    has_new_capabilities = true;
    return "";
  }
  if (name == "telltc") {
    return termcap.telltc(config_.charset);
  }
  if (name == "setty") {
    return tty_modes.setty(words, config_.charset);
  }
  return std::nullopt;
}

std::string Setup::run_history(Words words) {
  if (!events.is_attached()) {
    throw Mistake("the program has no history");
  }
  std::string lines;
  if (words.empty() || words[0] == "list") {
    events.refresh();
    events.scan(hsh::history::origin, hsh::history::Direction::newer,
                [&](hsh::history::Position number, std::string_view text) {
                  lines += std::to_string(number) + '\t' + config_.charset.printable(text) + '\n';
                  return true;
                });
  } else if (words.size() != 2 || (words[0] != "size" && words[0] != "unique")) {
    throw Mistake("it takes list, size NUMBER or unique NUMBER");
  } else if (!events.set(words[0] == "size" ? H_SETSIZE : H_SETUNIQUE, parse_number(words[1]))) {
    throw Mistake("the program's history cannot be changed");
  }
  return lines;
}

void Setup::complain(const std::string& message) {
  send(config_.charset.printable(place_ + message) + '\n', errors);
}

void Setup::send(const std::string& text, FILE* stream) {
  if (captured_) {
    *captured_ += text;
  } else if (stream != nullptr && !text.empty()) {
    std::fwrite(text.data(), 1, text.size(), stream);
    std::fflush(stream);
  }
}

}  // namespace hsh::compat::el

#include "app/option_table.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cstdlib>
#include <limits>

#include "base/ascii.hpp"
#include "base/escape_parser.hpp"
#include "base/face_names.hpp"
#include "editor/language/choice.hpp"

namespace hsh::app {
namespace {

using Action = Request::Action;
using history::Pattern;
using Text = const std::string&;
using enum Option::Value;

long long number_in(Text text, long long least, long long most, const char* expected) {
  long long number = 0;
  const char* end = text.data() + text.size();
  const auto [rest, error] =
      std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), end, number);
  if (error != std::errc() || rest != end || number < least || number > most) {
    throw std::invalid_argument("'" + text + "' is not " + expected);
  }
  return number;
}

void choose(Request& request, Action action) {
  if (request.action != Action::wrap && request.action != action) {
    throw std::invalid_argument("only one way to run can be chosen");
  }
  request.action = action;
}

// For -p. As in rlwrap, a name with a capital is bold.
std::string color_sequence(Text text) {
  const std::string name = ascii::lower_case(text);
  if (const auto color = color_named(name == "purple" ? "magenta" : name)) {
    const bool is_bold = ascii::is_upper(text.front());
    return (is_bold ? "\033[1;3" : "\033[0;3") + std::to_string(int{*color}) + 'm';
  }
  std::string_view parameters = text.empty() ? "1;31" : std::string_view(text);
  for (const std::string_view start : {"\033[", "ESC["}) {
    if (parameters.starts_with(start) && parameters.ends_with('m')) {
      parameters = parameters.substr(start.size(), parameters.size() - start.size() - 1);
    }
  }
  if (!are_plain_parameters(parameters)) {
    throw std::invalid_argument("'" + text + "' is neither a colour's name nor a code like 1;31");
  }
  return "\033[" + std::string(parameters) + 'm';
}

void set_history_size(Request& request, Text text) {
  constexpr long long most = std::numeric_limits<long long>::max();
  request.options.history.limit = std::llabs(number_in(text, -most, most, "a number of entries"));
  request.options.history.read_only = text.starts_with('-');
}

void set_breaks(Request& request, Text text) {
  constexpr std::string_view precisely = "precisely:";
  const bool is_precise = text.starts_with(precisely);
  request.options.completion.breaks = {text.substr(is_precise ? precisely.size() : 0), is_precise};
}

void set_wait(Request& request, Text text) {
  constexpr long long hour = 3'600'000;
  const long long wait = number_in(text, -hour, hour, "a number of milliseconds");
  request.options.prompt.wait = terminal::Milliseconds(std::llabs(wait));
  request.options.prompt.patient = wait < 0;
}

void set_only_cook(Request& request, Text text) {
  wrap::PromptOptions& prompt = request.options.prompt;
  prompt.confident = text.starts_with('!');
  prompt.only = Pattern(text.substr(prompt.confident ? 1 : 0), Pattern::Case::matters);
}

void set_language(Request& request, Text text) {
  if (const std::string problem = editor::check_language_name(text); !problem.empty()) {
    throw std::invalid_argument(problem);
  }
  request.options.language = text;
}

// hsh always behaves as these options ask rlwrap to.
void accept(Request& /*request*/, Text /*text*/) {}

constexpr auto options = std::to_array<Option>({
    {"always-readline", 'a', attached,
     [](Request& r, Text text) {
       r.options.always_edit = true;
       r.options.password_prompt = text.empty() ? r.options.password_prompt : text;
     }},
    {"ansi-colour-aware", 'A', attached,
     [](Request& r, Text text) { r.options.prompt.strip_colors = text == "!"; }},
    {"break-chars", 'b', required, set_breaks},
    {"complete-filenames", 'c', none, [](Request& r, Text) { r.options.completion.files = true; }},
    {"command-name", 'C', required, [](Request& r, Text text) { r.options.name = text; }},
    {"history-no-dupes", 'D', required,
     [](Request& r, Text text) {
       r.options.history.duplicates =
           static_cast<history::Duplicates>(number_in(text, 0, 2, "0, 1 or 2"));
     }},
    {"extra-char-after-completion", 'e', required,
     [](Request& r, Text text) { r.options.completion.append = text; }},
    {"always-echo", 'E', none, [](Request& r, Text) { r.options.always_echo = true; }},
    {"file", 'f', required,
     [](Request& r, Text text) {
       r.options.completion.word_files.push_back({text, r.options.completion.breaks});
     }},
    {"forget-matching", 'g', required,
     [](Request& r, Text text) {
       r.options.history.never_store = Pattern(text, Pattern::Case::ignored);
     }},
    {"help", 'h', none, [](Request& r, Text) { r.action = Action::help; }},
    {"history-filename", 'H', required,
     [](Request& r, Text text) { r.options.history.file = text; }},
    {"case-insensitive", 'i', none,
     [](Request& r, Text) { r.options.completion.ignore_case = true; }},
    {"pass-sigint-as-sigterm", 'I', none,
     [](Request& r, Text) { r.options.interrupt_as_terminate = true; }},
    {"logfile", 'l', required, [](Request& r, Text text) { r.options.log_file = text; }},
    {"multi-line", 'm', attached,
     [](Request& r, Text text) { r.options.newline_substitute = text.empty() ? " \\ " : text; }},
    {"multi-line-ext", 'M', required,
     [](Request& r, Text text) { r.options.editor_extension = text; }},
    {"no-warnings", 'n', none, [](Request& r, Text) { r.options.warnings = false; }},
    {"no-children", 'N', none, [](Request& r, Text) { r.options.spare_children = true; }},
    {"one-shot", 'o', none, [](Request& r, Text) { r.options.one_shot = true; }},
    {"only-cook", 'O', required, set_only_cook},
    {"prompt-colour", 'p', attached,
     [](Request& r, Text text) { r.options.prompt.color = color_sequence(text); }},
    {"pre-given", 'P', required,
     [](Request& r, Text text) {
       r.options.first_text = text;
       r.options.always_edit = true;
     }},
    {"quote-characters", 'q', required, [](Request& r, Text text) { r.options.quotes = text; }},
    {"remember", 'r', none, [](Request& r, Text) { r.options.completion.remember = true; }},
    {"renice", 'R', none, [](Request& r, Text) { r.options.renice = true; }},
    {"histsize", 's', required, set_history_size},
    {"substitute-prompt", 'S', required,
     [](Request& r, Text text) { r.options.prompt.substitute = text; }},
    {"set-term-name", 't', required, [](Request& r, Text text) { r.options.terminal_name = text; }},
    {"mirror-arguments", 'U', none, [](Request& r, Text) { r.mirrors_arguments = true; }},
    {"version", 'v', none, [](Request& r, Text) { r.action = Action::version; }},
    {"wait-before-prompt", 'w', required, set_wait},
    {"polling", 'W', none, accept},
    {"skip-setctty", 'X', none, accept},
    {"filter", 'z', required, [](Request& r, Text text) { r.options.filter = text; }},

    {"expand", '\0', none, [](Request& r, Text) { r.options.history.expand = true; }},
    {"completer", '\0', required,
     [](Request& r, Text text) { r.options.completion.program = text; }},
    {"language", '\0', required, set_language},
    {"read", '\0', none, [](Request& r, Text) { choose(r, Action::read); }},
    {"inside", '\0', none, [](Request& r, Text) { choose(r, Action::inside); }},
    {"list-history", '\0', none, [](Request& r, Text) { choose(r, Action::list_history); }},
    {"where", '\0', required, [](Request& r, Text text) { r.query = text; }},
    {"json", '\0', none, [](Request& r, Text) { r.prints_json = true; }},
    {"search", '\0', attached,
     [](Request& r, Text text) {
       choose(r, Action::search);
       r.query = text;
     }},
    {"import", '\0', required,
     [](Request& r, Text text) {
       choose(r, Action::import);
       r.import_file = text;
     }},
    {"forget-secrets", '\0', none, [](Request& r, Text) { choose(r, Action::forget_secrets); }},
    {"forget", '\0', required,
     [](Request& r, Text text) {
       choose(r, Action::forget);
       if (text.empty()) {
         throw std::invalid_argument("the expression is empty; to delete every entry, give ^");
       }
       r.forget_pattern = Pattern(text, Pattern::Case::matters);
     }},
    {"check-inputrc", '\0', attached,
     [](Request& r, Text text) {
       choose(r, Action::check_inputrc);
       r.inputrc = text;
     }},
    {"login", '\0', none, [](Request& r, Text) { r.is_login = true; }},
    {"doctor", '\0', none, [](Request& r, Text) { choose(r, Action::doctor); }},
    {"dump-inputrc", '\0', none, [](Request& r, Text) { choose(r, Action::dump_inputrc); }},
});

}  // namespace

std::span<const Option> option_table() { return options; }

}  // namespace hsh::app

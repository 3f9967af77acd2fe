#include "app/request.hpp"

#include <algorithm>
#include <boost/program_options/errors.hpp>
#include <boost/program_options/option.hpp>
#include <boost/program_options/options_description.hpp>
#include <charconv>
#include <filesystem>
#include <vector>

#include "app/option_table.hpp"
#include "base/environment.hpp"
#include "history/filters.hpp"
#include "shell/shell.hpp"

namespace hsh::app {
namespace {

namespace po = boost::program_options;
using Action = Request::Action;
using Arguments = std::vector<std::string>;

std::string take_front(Arguments& words) {
  std::string word = std::move(words.front());
  words.erase(words.begin());
  return word;
}

// The option of this name, or else the only one of rlwrap's whose name starts so. May be null.
const Option* rlwrap_option_starting_with(const std::string& name) {
  const Option* found = nullptr;
  for (const Option& option : option_table()) {
    if (option.name == name) {
      return &option;
    }
  }
  for (const Option& option : option_table()) {
    if (option.letter != '\0' && std::string_view(option.name).starts_with(name) &&
        std::exchange(found, &option) != nullptr) {
      return nullptr;
    }
  }
  return found;
}

// Boost resolves abbreviations. How words make options is getopt's way, which
// rlwrap's users rely on and Boost's styles do not offer: a value may be empty or start with a
// dash, an optional one must be attached, and the first word that is no option ends them.
class GetoptStyle {
 public:
  // Takes the options off the front of `words`.
  static std::vector<po::option> take_options(Arguments& words) {
    std::vector<po::option> found;
    while (!words.empty() && words.front().size() > 1 && words.front().starts_with('-')) {
      if (!found.empty() && found.back().string_key == "search" &&
          is_negated_filter(words.front())) {
        break;
      }
      const std::string word = take_front(words);
      if (word == "--") {
        break;
      }
      if (word.starts_with("--")) {
        found.push_back(long_option(word, words));
        continue;
      }
      for (std::string letters = word.substr(1); !letters.empty();) {
        found.push_back(short_option(letters, words));
      }
    }
    return found;
  }

 private:
  static bool is_negated_filter(const std::string& word) {
    return history::Filters::parse(word, "", 0).words.empty();
  }

  static const Option& look_up(const std::string& name, const std::string& spelling) {
    // An abbreviation that rlwrap takes keeps its meaning, whatever options hsh adds.
    if (const Option* option = rlwrap_option_starting_with(name);
        option != nullptr && !name.empty()) {
      return *option;
    }
    po::options_description known;
    for (const Option& option : option_table()) {
      known.add_options()(option.name, new po::untyped_value(false), "");
    }
    const po::option_description* match = known.find_nothrow(name, true);
    if (match == nullptr || name.empty()) {
      throw UsageError("unknown option " + spelling);
    }
    return *std::ranges::find(option_table(), match->long_name(), &Option::name);
  }

  static po::option long_option(const std::string& word, Arguments& words) {
    const std::size_t equals = word.find('=');
    const std::string spelling = word.substr(0, equals);
    const Option& option = look_up(spelling.substr(2), spelling);
    if (equals == std::string::npos) {
      return with_value(option, spelling, std::nullopt, words);
    }
    if (option.value == Option::Value::none) {
      throw UsageError(spelling + " takes no value");
    }
    return with_value(option, spelling, word.substr(equals + 1), words);
  }

  static po::option short_option(std::string& letters, Arguments& words) {
    const std::string spelling = '-' + letters.substr(0, 1);
    const auto found = std::ranges::find(option_table(), letters.front(), &Option::letter);
    if (found == option_table().end()) {
      throw UsageError("unknown option " + spelling);
    }
    const Option& option = *found;
    letters.erase(0, 1);
    const bool has_value = option.value != Option::Value::none && !letters.empty();
    return with_value(option, spelling,
                      has_value ? std::optional(std::exchange(letters, {})) : std::nullopt, words);
  }

  static po::option with_value(const Option& option, const std::string& spelling,
                               std::optional<std::string> value, Arguments& words) {
    if (!value && option.value == Option::Value::required) {
      if (words.empty()) {
        throw UsageError(spelling + " needs a value");
      }
      value = take_front(words);
    }
    po::option found(option.name, {value.value_or("")});
    found.original_tokens = {spelling};
    return found;
  }
};

std::vector<po::option> read_options(const Arguments& words, Arguments& command) {
  try {
    command = words;
    return GetoptStyle::take_options(command);
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
}

// -C may give a number, which counts the command's words from the end.
std::string name_for(const wrap::Options& options) {
  const Arguments& command = options.command;
  std::string name = options.name.empty() && !command.empty() ? command.front() : options.name;
  std::size_t back = 0;
  const char* end = options.name.data() + options.name.size();
  if (std::from_chars(options.name.data(), end, back).ptr == end && back > 0) {
    if (back > command.size()) {
      throw UsageError("-C: the command has no word " + options.name + " from its end");
    }
    name = command[command.size() - back];
  }
  return std::filesystem::path(name).filename();
}

void check_operands(Request& request) {
  Arguments& command = request.options.command;
  const auto is = [&](Action action) { return request.action == action; };
  if (is(Action::check_inputrc) && request.inputrc.empty() && !command.empty()) {
    request.inputrc = take_front(command);
  }
  if (is(Action::search)) {
    while (!command.empty()) {
      request.query = request.query.value_or("").empty()
                          ? take_front(command)
                          : *request.query + ' ' + take_front(command);
    }
    if (request.options.name.empty() && !request.options.history.file) {
      request.options.name = environment("SHELL").value_or("sh");
    }
  } else if ((request.query || request.prints_json) && !is(Action::list_history)) {
    throw UsageError("--where and --json go with --list-history");
  }
  const bool is_about_history = is(Action::list_history) || is(Action::forget) ||
                                is(Action::forget_secrets) || is(Action::import);
  if (is_about_history && request.options.name.empty() && command.size() == 1) {
    request.options.name = take_front(command);
  }
  if (is_about_history && request.options.name.empty() && !request.options.history.file) {
    throw UsageError("say which history, with -C NAME or -H FILE");
  }
  if (is(Action::wrap) && request.is_login && !command.empty()) {
    throw UsageError("a login shell takes no command");
  }
  if (is(Action::inside) && command.empty()) {
    throw UsageError("--inside needs a command");
  }
  if (!is(Action::wrap) && !is(Action::inside) && !is(Action::help) && !is(Action::version) &&
      !command.empty()) {
    throw UsageError("unexpected argument " + command.front());
  }
}

// sshd, su and terminals give a login shell -l, -i and -c COMMAND, where rlwrap's would mean
// something else. Returns false if the words are not of that form.
bool read_shell_options(const Arguments& words, Request& request) {
  std::string letters;
  auto word = words.begin();
  for (; word != words.end() && word->size() > 1 && word->starts_with('-') &&
         (*word == "--login" || word->find_first_not_of("lic", 1) == std::string::npos);
       ++word) {
    letters += *word == "--login" ? "l" : *word;
  }
  const bool has_command = letters.find('c') != std::string::npos;
  if (has_command == (word == words.end())) {
    return false;
  }
  if (has_command) {
    request.action = Action::plain_shell;
    request.options.command = words;
  } else {
    request.is_login = request.is_login || letters.find('l') != std::string::npos;
  }
  return true;
}

}  // namespace

Request Request::parse(int argc, char** argv) {
  Request request;
  const Arguments words(argv + std::min(argc, 1), argv + argc);
  request.is_login = argc > 0 && argv[0][0] == '-';
  if (Request as_shell = request; read_shell_options(words, as_shell) && shell::is_users_shell()) {
    return as_shell;
  }
  for (const po::option& found : read_options(words, request.options.command)) {
    // With a command, it is rlwrap's abbreviation, and must delete nothing.
    const bool is_abbreviation = found.string_key == "forget" && !request.options.command.empty();
    const std::string name = is_abbreviation ? "forget-matching" : found.string_key;
    const Option& option = *std::ranges::find(option_table(), name, &Option::name);
    try {
      option.apply(request, found.value.front());
    } catch (const std::invalid_argument& error) {
      throw UsageError(found.original_tokens.front() + ": " + error.what());
    }
  }
  request.is_called_rlwrap = argc > 0 && std::filesystem::path(argv[0]).filename() == "rlwrap";
  check_operands(request);
  request.options.name = name_for(request.options);
  request.options.arguments_to_mirror = request.mirrors_arguments ? argv : nullptr;
  return request;
}

}  // namespace hsh::app

#include "shell/completer.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "base/os/calls.hpp"
#include "base/strings.hpp"
#include "editor/completion/files.hpp"
#include "editor/text/command_error.hpp"
#include "syntax/bytes.hpp"
#include "syntax/shell.hpp"

namespace hsh::shell {
namespace {

using editor::CompletionRequest;
using editor::Completions;
using editor::Quoting;

constexpr std::string_view shell_word_breaks = " \t\n><;|&(`";
constexpr int only_directories = 0;

// The start of a word such as $NAME/file, ${NAME}/file or "$NAME"/file, which completion keeps.
struct VariableDirectory {
  static std::optional<VariableDirectory> at_start_of(std::string_view typed) {
    using syntax::TokenKind;
    const std::vector<syntax::Token> tokens = syntax::lex_shell(typed).tokens;
    auto next = tokens.begin();
    const auto skip = [&](TokenKind kind) {
      const bool is_next = next != tokens.end() && next->kind == kind;
      next += is_next ? 1 : 0;
      return is_next;
    };
    const bool is_quoted = skip(TokenKind::quote);
    const bool has_brace = skip(TokenKind::open);
    if (!skip(TokenKind::variable)) {
      return std::nullopt;
    }
    const std::string name(std::prev(next)->in(typed).substr(has_brace ? 0 : 1));
    const bool is_whole = !has_brace || skip(TokenKind::close);
    const bool is_open = is_quoted && !skip(TokenKind::quote);
    if (!is_whole || next == tokens.end() || typed[next->begin] != '/') {
      return std::nullopt;
    }
    return VariableDirectory{name, next->begin + 1, is_open};
  }

  std::string name;
  std::size_t size = 0;
  bool leaves_quote_open = false;
};

bool names_directory(const std::string& path) {
  std::error_code error;
  return std::filesystem::is_directory(path, error);
}

// Those of = and : at which the shell breaks words.
std::string inner_breaks(const Report& facts) {
  std::string breaks = facts.has("breaks") ? facts.value("breaks") : "=:";
  std::erase_if(breaks, [](char each) { return each != '=' && each != ':'; });
  return breaks;
}

std::string_view as_typed(const CompletionRequest& request, const editor::Word& word) {
  return request.line.substr(word.start, request.point - word.start);
}

bool has_wildcard(std::string_view typed) {
  return std::ranges::any_of(syntax::lex_shell(typed).tokens, [&](const syntax::Token& token) {
    return token.kind == syntax::TokenKind::word &&
           token.in(typed).find_first_of("*?[") != std::string_view::npos;
  });
}

// For when the shell cannot be asked.
Report names_of_environment() {
  std::string lines = "names ";
  for (char** each = os::environment_entries(); *each != nullptr; ++each) {
    std::string_view value = *each;
    const std::string name(take_until(value, '='));
    lines.append("variable " + name)
        .append("\npath " + name)
        .append(" ")
        .append(take_until(value, '\n'))
        .append("\n");
  }
  Report report;
  report.add(std::move(lines));
  return report;
}

Completions user_completions(const editor::Word& word) {
  const bool has_tilde = word.text.starts_with('~');
  Completions users = editor::completions_for(word, Quoting::shell);
  for (editor::Candidate& user : editor::user_names(has_tilde ? word.text : '~' + word.text)) {
    users.candidates.push_back(has_tilde ? std::move(user)
                                         : editor::Candidate{user.text.substr(1)});
  }
  return users;
}

// A program may yet read the line, and must then get the Tab.
Completions plain_tab(const CompletionRequest& request) {
  Completions tab;
  tab.start = request.point;
  tab.append = "";
  tab.was_interrupted = true;
  if (request.action != editor::CompletionAction::list) {
    tab.candidates = {{"\t"}};
  }
  return tab;
}

}  // namespace

Completions ShellCompleter::complete_as(Subject subject, const CompletionRequest& request) {
  if (link_.puts_off_key()) {
    return plain_tab(request);
  }
  try {
    was_noticed_ = was_stopped_ = false;
    Completions completions = gather(subject, request);
    drop_ignored_files(completions);
    if (completions.candidates.empty() && subject == Subject::by_place && !was_stopped_ &&
        fallback != nullptr) {
      completions = fallback->complete(request);
    }
    completions.was_interrupted = completions.was_interrupted || was_noticed_ || was_stopped_;
    return completions;
  } catch (const std::system_error& error) {
    throw editor::CommandError(error.what());
  }
}

Report ShellCompleter::ask(const std::string& command) {
  std::optional<Report> answer = link_.ask(command, editor_);
  was_noticed_ = was_noticed_ || link_.was_noticed();
  was_stopped_ = was_stopped_ || (link_.was_noticed() && !answer);
  return std::move(answer).value_or(Report{});
}

Report ShellCompleter::names() {
  if (facts_.has("names")) {
    return facts_;
  }
  Report own = ask("_hsh_answer _hsh_names");
  return own.has("names") || was_stopped_ ? own : names_of_environment();
}

Completions ShellCompleter::gather(Subject subject, const CompletionRequest& request) {
  const editor::Word word =
      editor::word_before(request.line, request.point,
                          std::string(shell_word_breaks) + inner_breaks(facts_), Quoting::shell);
  switch (subject) {
    case Subject::file:
      return files(request, word);
    case Subject::command:
      return commands(request, word);
    case Subject::variable: {
      std::optional<Completions> found = variable_at_point(request);
      return found ? std::move(*found) : variables(request, word.start);
    }
    case Subject::user:
      return user_completions(word);
    case Subject::host:
      return hosts(word);
    case Subject::glob:
    case Subject::glob_prefix:
      return glob(request, word, subject == Subject::glob_prefix);
    default:
      return by_place(request, word);
  }
}

Completions ShellCompleter::by_place(const CompletionRequest& request, const editor::Word& word) {
  if (std::optional<Completions> found = variable_at_point(request)) {
    return std::move(*found);
  }
  const LastCommand command =
      LastCommand::of(request.line.substr(0, request.point), inner_breaks(facts_));
  const bool has_directory = word.text.find('/') != std::string::npos;
  if (word.text.starts_with('~') && !has_directory) {
    return user_completions(word);
  }
  if (command.at_name) {
    return has_directory ? files(request, word, X_OK) : commands(request, word);
  }
  const bool is_pattern = has_wildcard(as_typed(request, word));
  if (is_pattern && kind_ == Shell::Kind::zsh) {
    Completions matches = glob(request, word, false);
    if (request.action == editor::CompletionAction::list || matches.candidates.empty()) {
      return matches;
    }
    // zsh puts all of them on the line.
    std::string all;
    for (const editor::Candidate& match : matches.candidates) {
      all += (all.empty() ? "" : " ") + editor::shell_quoted(match.text, '\0');
    }
    Completions joined;
    joined.start = word.start;
    joined.candidates = {{all}};
    return joined;
  }
  Completions found = command.at_redirection || word.text.starts_with('$')
                          ? files(request, word)
                          : arguments(request, word, command);
  if (found.candidates.empty() && is_pattern && !was_stopped_) {
    found = glob(request, word, false);
    // Several matches are only listed, so that the pattern is not lost.
    found.common = found.candidates.size() > 1 ? std::optional("") : std::nullopt;
  }
  return found;
}

std::optional<Completions> ShellCompleter::variable_at_point(const CompletionRequest& request) {
  const std::string_view line = request.line.substr(0, request.point);
  // With one more letter, a $ at the end is a variable too.
  const std::string extended = std::string(line) + 'x';
  const syntax::Lexed lexed = syntax::lex_shell(extended, {.comments = false});
  const syntax::Token& last = lexed.tokens.back();
  const bool has_brace = line.substr(0, last.begin).ends_with("${");
  const std::size_t start = last.begin + (has_brace ? 0 : 1);
  if (last.kind != syntax::TokenKind::variable || (!has_brace && extended[last.begin] != '$') ||
      syntax::name_bytes.skip(line, start) != line.size()) {
    return std::nullopt;
  }
  const char quote = syntax::open_quote(lexed, extended);
  Completions completions = variables(request, start);
  completions.append = has_brace ? "}" : quote == '\0' ? " " : "";
  return completions;
}

Completions ShellCompleter::variables(const CompletionRequest& request, std::size_t start) {
  const std::string_view typed = request.line.substr(start, request.point - start);
  Completions completions;
  completions.start = start;
  for (std::string& name : names().names("variable")) {
    if (editor::folding_for(request).starts_with(name, typed)) {
      completions.candidates.push_back({std::move(name)});
    }
  }
  return completions;
}

Completions ShellCompleter::hosts(const editor::Word& word) {
  const std::size_t start = word.text.rfind('@') + 1;
  Completions completions;
  completions.start = word.start;
  const std::string call = "_hsh_generate -A hostname -- " + as_word(word.text.substr(start));
  for (const std::string& host : ask("_hsh_answer " + call).candidates()) {
    completions.candidates.push_back({word.text.substr(0, start) + host});
  }
  return completions;
}

Completions ShellCompleter::glob(const CompletionRequest& request, const editor::Word& word,
                                 bool is_prefix) {
  const std::string typed = std::string(as_typed(request, word)) + (is_prefix ? "*" : "");
  const std::string call = kind_ == Shell::Kind::zsh
                               ? "_hsh_glob " + as_word(typed)
                               : "_hsh_generate -G " + as_word(editor::expand_tilde(typed));
  Completions completions = editor::completions_for(word, Quoting::shell);
  completions.directory = facts_.value("PWD");
  for (std::string& name : ask("_hsh_answer " + call).candidates()) {
    completions.candidates.push_back({std::move(name), true});
  }
  return completions;
}

Completions ShellCompleter::commands(const CompletionRequest& request, const editor::Word& word) {
  const editor::Folding folding = editor::folding_for(request);
  Completions completions = editor::completions_for(word, Quoting::shell);
  for (std::string& name : names().names("command")) {
    if (folding.starts_with(name, word.text)) {
      completions.candidates.push_back({std::move(name)});
    }
  }
  for (const std::string& part : split(facts_.value("PATH"), ":")) {
    const std::string directory =
        (std::filesystem::path(facts_.value("PWD")) / part).string() + '/';
    for (std::string& name : editor::directory_entries(directory)) {
      if (folding.starts_with(name, word.text) && access((directory + name).c_str(), X_OK) == 0 &&
          !names_directory(directory + name)) {
        completions.candidates.push_back({std::move(name)});
      }
    }
  }
  // A directory may be the start of a command's path.
  return completions.candidates.empty() ? files(request, word, only_directories) : completions;
}

Completions ShellCompleter::arguments(const CompletionRequest& request, const editor::Word& word,
                                      const LastCommand& command) {
  const std::string call = completion_call(command, as_typed(request, word), request.action);
  const bool is_bash = kind_ == Shell::Kind::bash;
  if (is_bash) {
    BashAnswer own = BashAnswer::of(ask(call + "; _hsh_answer _hsh_print_completions"));
    if (own.has_specification) {
      return from_answer(request, word, std::move(own));
    }
  }
  const bool wants_directory = command.words.front() == "cd" || command.words.front() == "pushd";
  Completions plain =
      files(request, word, wants_directory ? std::optional(only_directories) : std::nullopt);
  if (was_stopped_) {
    return {};
  }
  // Where bash has no specification it completes files, and bash-completion only adds to that.
  if (is_bash && !plain.candidates.empty()) {
    return plain;
  }
  std::optional<BashAnswer> answer = ask_new_bash(call, mailbox_, wait_);
  was_stopped_ = !answer;
  if (answer && answer->candidates.empty() && wants_directory) {
    return plain;
  }
  return answer ? from_answer(request, word, std::move(*answer)) : Completions{};
}

Completions ShellCompleter::from_answer(const CompletionRequest& request, const editor::Word& word,
                                        BashAnswer answer) {
  if (answer.has("plusdirs") || (answer.candidates.empty() && answer.has("dirnames"))) {
    for (editor::Candidate& directory : files(request, word, only_directories).candidates) {
      answer.candidates.push_back(std::move(directory.text));
      answer.options += answer.has("filenames") ? "" : "filenames ";
    }
  }
  if (answer.candidates.empty() && answer.has("default")) {
    return files(request, word);
  }
  const bool are_files = answer.has("filenames");
  Completions completions = editor::completions_for(word, Quoting::shell);
  completions.directory = facts_.value("PWD");
  completions.append = answer.has("nospace") ? "" : " ";
  completions.keep_order = answer.has("nosort");
  if (word.open_quote == '\0' && (!are_files || answer.has("noquote"))) {
    completions.quote = {};
  }
  for (std::string& candidate : answer.candidates) {
    completions.candidates.push_back({std::move(candidate), are_files});
  }
  return completions;
}

Completions ShellCompleter::files(const CompletionRequest& request, editor::Word word,
                                  std::optional<int> test) {
  std::string directory = facts_.value("PWD");
  Completions completions = editor::completions_for(word, Quoting::shell);
  if (const auto variable = VariableDirectory::at_start_of(as_typed(request, word))) {
    const std::vector<std::string> values = names().names("path " + variable->name);
    directory = values.empty() ? "/dev/null" : values.front();
    word.text.erase(0, word.text.find('/') + 1);
    completions.start += variable->size;
    if (variable->leaves_quote_open) {
      completions.quote = [](const editor::Candidate& candidate, bool /*is_whole*/) {
        const std::string quoted = editor::shell_quoted('/' + candidate.text, '"');
        return quoted.substr(quoted.find('/') + 1);
      };
    }
  }
  completions.directory = directory;
  completions.candidates = editor::file_names(word.text, directory, request);
  std::erase_if(completions.candidates, [&](const editor::Candidate& candidate) {
    const std::string path = editor::path_of(candidate.text, completions);
    return test && !names_directory(path) &&
           (test == only_directories || access(path.c_str(), *test) != 0);
  });
  return completions;
}

void ShellCompleter::drop_ignored_files(Completions& completions) const {
  const std::vector<std::string> suffixes = split(facts_.value("FIGNORE"), ":");
  const auto is_ignored = [&](const editor::Candidate& candidate) {
    return candidate.is_file && std::ranges::any_of(suffixes, [&](const std::string& suffix) {
             return !suffix.empty() && candidate.text != suffix && candidate.text.ends_with(suffix);
           });
  };
  if (facts_.has_option("force_fignore") ||
      !std::ranges::all_of(completions.candidates, is_ignored)) {
    std::erase_if(completions.candidates, is_ignored);
  }
}

}  // namespace hsh::shell

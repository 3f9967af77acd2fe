#include "shell/completer.hpp"

#include <unistd.h>

#include <filesystem>
#include <system_error>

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

constexpr std::string_view shell_word_breaks = " \t\n><=;|&(:`";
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

}  // namespace

Completions ShellCompleter::complete(const CompletionRequest& request) {
  try {
    Completions completions = by_place(request);
    return completions.candidates.empty() && fallback != nullptr ? fallback->complete(request)
                                                                 : completions;
  } catch (const std::system_error& error) {
    throw editor::CommandError(error.what());
  }
}

Completions ShellCompleter::by_place(const CompletionRequest& request) const {
  if (std::optional<Completions> found = variables(request)) {
    return std::move(*found);
  }
  const editor::Word word =
      editor::word_before(request.line, request.point, shell_word_breaks, Quoting::shell);
  const LastCommand command = LastCommand::of(request.line.substr(0, request.point));
  const bool has_directory = word.text.find('/') != std::string::npos;
  if (word.text.starts_with('~') && !has_directory) {
    Completions users = editor::completions_for(word, Quoting::shell);
    users.candidates = editor::user_names(word.text);
    return users;
  }
  if (command.at_name) {
    return has_directory ? files(request, word, X_OK) : commands(request, word);
  }
  if (command.at_redirection || word.text.starts_with('$')) {
    return files(request, word);
  }
  return arguments(request, word, command);
}

std::optional<Completions> ShellCompleter::variables(const CompletionRequest& request) const {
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
  Completions completions;
  completions.start = start;
  completions.append = has_brace ? "}" : quote == '\0' ? " " : "";
  for (std::string& name : facts_.values("variable")) {
    if (editor::folding_for(request).starts_with(name, line.substr(start))) {
      completions.candidates.push_back({std::move(name)});
    }
  }
  return completions;
}

Completions ShellCompleter::commands(const CompletionRequest& request,
                                     const editor::Word& word) const {
  const editor::Folding folding = editor::folding_for(request);
  Completions completions = editor::completions_for(word, Quoting::shell);
  for (std::string& name : facts_.values("command")) {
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
                                      const LastCommand& command) const {
  const std::string_view typed = request.line.substr(word.start, request.point - word.start);
  const bool wants_directory = command.words.front() == "cd" || command.words.front() == "pushd";
  const auto plain_files = [&] {
    return files(request, word, wants_directory ? std::optional(only_directories) : std::nullopt);
  };
  // Outside its own editor, bash does not take the quoting off a file's name.
  if (Completions quoted = typed != word.text ? plain_files() : Completions{};
      !quoted.candidates.empty()) {
    return quoted;
  }
  std::optional<BashCompletion::Answer> answer = bash_.ask(command, word.text);
  if (!answer) {
    return {};
  }
  if (answer->candidates.empty() && (answer->has("default") || wants_directory)) {
    return plain_files();
  }
  if (answer->candidates.empty() && (answer->has("dirnames") || answer->has("plusdirs"))) {
    return files(request, word, only_directories);
  }
  const bool are_files = answer->has("filenames");
  Completions completions = editor::completions_for(word, Quoting::shell);
  completions.directory = facts_.value("PWD");
  completions.append = answer->has("nospace") ? "" : " ";
  completions.keep_order = answer->has("nosort");
  if (word.open_quote == '\0' && (!are_files || answer->has("noquote"))) {
    completions.quote = {};
  }
  for (std::string& candidate : answer->candidates) {
    completions.candidates.push_back({std::move(candidate), are_files});
  }
  return completions;
}

Completions ShellCompleter::files(const CompletionRequest& request, editor::Word word,
                                  std::optional<int> test) const {
  std::string directory = facts_.value("PWD");
  Completions completions = editor::completions_for(word, Quoting::shell);
  const std::string_view typed = request.line.substr(word.start, request.point - word.start);
  if (const std::optional<VariableDirectory> variable = VariableDirectory::at_start_of(typed)) {
    const std::string value = facts_.value("path " + variable->name);
    directory = value.empty() ? "/dev/null" : value;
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

}  // namespace hsh::shell

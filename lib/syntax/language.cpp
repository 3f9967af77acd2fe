#include "syntax/language.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <stdexcept>
#include <utility>

#include "base/ascii.hpp"
#include "base/charset.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"

namespace hsh::syntax {
namespace {

using Values = std::span<const std::string_view>;

// The cause of a mistake in one line.
struct Mistake : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The lexer tries each kind at each place, so their number and size bound its time.
constexpr std::size_t most_delimiters = 64;
constexpr std::size_t longest_value = 64;

struct SetDirective {
  std::string_view name;
  WordSet Language::*set;
  // Whether the lexer tries the values in turn, rather than looking a word up.
  bool is_scanned;
};

constexpr std::array set_directives{
    SetDirective{"keywords", &Language::keywords, false},
    SetDirective{"statements", &Language::statements, false},
    SetDirective{"terminator-lines", &Language::terminator_lines, false},
    SetDirective{"character-prefixes", &Language::character_prefixes, true},
    SetDirective{"character-quotes", &Language::character_quotes, true},
    SetDirective{"line-commands", &Language::line_commands, true},
    SetDirective{"inline-commands", &Language::inline_commands, true},
    SetDirective{"terminators", &Language::terminators, true},
    SetDirective{"maybe-terminators", &Language::maybe_terminators, true},
    SetDirective{"continuations", &Language::continuations, true},
    SetDirective{"indent-after", &Language::indent_after, true},
    SetDirective{"decorators", &Language::decorators, true},
};

constexpr std::array<std::pair<std::string_view, bool Delimited::*>, 7> delimiter_options{{
    {"multiline", &Delimited::multiline},
    {"nested", &Delimited::nested},
    {"escapes", &Delimited::escapes},
    {"maybe-escapes", &Delimited::maybe_escapes},
    {"at-word-start", &Delimited::at_word_start},
    {"at-command-start", &Delimited::at_command_start},
    {"at-operand", &Delimited::at_operand},
}};

// A word of the file for a message, which must not send control characters to the terminal.
std::string cited(std::string_view word) {
  std::string text(word.substr(0, longest_value));
  std::ranges::replace_if(text, ascii::is_control, '?');
  return '"' + text + '"';
}

// The words of a line, between blanks or no-break spaces.
std::vector<std::string_view> fields_of(std::string_view line) {
  const auto gap_at = [&](std::size_t at) -> std::size_t {
    if (line.substr(at).starts_with(no_break_space)) {
      return no_break_space.size();
    }
    return blanks.has(line[at]) || line[at] == '\r' ? 1 : 0;
  };
  std::vector<std::string_view> fields;
  for (std::size_t at = 0; at < line.size();) {
    const std::size_t start = at;
    while (at < line.size() && gap_at(at) == 0) {
      ++at;
    }
    if (at > start) {
      fields.push_back(line.substr(start, at - start));
    } else {
      at += gap_at(at);
    }
  }
  return fields;
}

void require_that(bool holds, const std::string& cause) {
  if (!holds) {
    throw Mistake(cause);
  }
}

void require_room(std::size_t count, std::string_view what) {
  require_that(count <= most_delimiters,
               "past the limit of " + std::to_string(most_delimiters) + " " + std::string(what));
}

void add_delimited(Language& language, std::string_view directive, Values values) {
  const std::size_t ends = directive == "line-comment" ? 1 : 2;
  require_that(values.size() >= ends, cited(directive) + " needs an opener and a closer");
  require_room(language.delimited.size() + 1, "kinds of string and comment");
  Delimited kind{.is_comment = directive != "string",
                 .opener = std::string(values[0]),
                 .closer = std::string(ends == 2 ? values[1] : ""),
                 .multiline = directive == "block-comment"};
  for (const std::string_view value : values.subspan(ends)) {
    const auto option = std::ranges::find_if(delimiter_options,
                                             [&](const auto& each) { return each.first == value; });
    require_that(option != delimiter_options.end(), "unknown option " + cited(value));
    kind.*option->second = true;
  }
  const auto shorter = std::ranges::find_if(language.delimited, [&](const Delimited& each) {
    return each.opener.size() < kind.opener.size();
  });
  language.delimited.insert(shorter, std::move(kind));
}

void add_brackets(std::string& brackets, Values values) {
  std::string added;
  for (const std::string_view pair : values) {
    require_that(pair.size() == 2 && pair[0] != pair[1] && (pair[0] & 0x80) == 0,
                 cited(pair) + " is not a pair of brackets such as ()");
    added += pair;
  }
  require_room((brackets.size() + added.size()) / 2, "pairs of brackets");
  brackets += added;
}

void apply_directive(Language& language, std::string_view directive, Values values) {
  const auto listed = std::ranges::find(set_directives, directive, &SetDirective::name);
  require_that(listed != set_directives.end() ||
                   is_one_of(directive, {"programs", "grammar", "case", "word-characters", "string",
                                         "line-comment", "block-comment", "brackets",
                                         "literal-brackets", "block"}),
               "unknown directive " + cited(directive));
  require_that(!values.empty(), cited(directive) + " needs a value");
  require_that(!language.is_shell || is_one_of(directive, {"programs", "keywords"}),
               cited(directive) + " has no effect with the shell's grammar");
  if (std::ranges::any_of(values, [](auto value) { return value.size() > longest_value; })) {
    throw Mistake("a value is past the limit of " + std::to_string(longest_value) + " bytes");
  }
  if (listed != set_directives.end()) {
    WordSet& set = language.*listed->set;
    require_room(listed->is_scanned ? set.size() + values.size() : 0, directive);
    for (const std::string_view value : values) {
      set.emplace(value);
    }
  } else if (directive == "grammar") {
    require_that(values.size() == 1 && values[0] == "shell", "the only grammar is \"shell\"");
    language.is_shell = true;
  } else if (directive == "case") {
    require_that(values.size() == 1 && (values[0] == "ignored" || values[0] == "matters"),
                 "\"case\" is \"ignored\" or \"matters\"");
    language.ignores_case = values[0] == "ignored";
  } else if (directive == "word-characters") {
    std::ranges::for_each(values, [&](std::string_view value) { language.word_bytes.add(value); });
  } else if (directive == "brackets") {
    add_brackets(language.brackets, values);
  } else if (directive == "literal-brackets") {
    add_brackets(language.brackets, values);
    add_brackets(language.literal_brackets, values);
  } else if (directive == "block") {
    require_that(values.size() == 2, "\"block\" needs an opening and a closing keyword");
    language.blocks[std::string(values[0])] = values[1];
  } else if (directive != "programs") {
    add_delimited(language, directive, values);
  }
}

// Done last, since `case` may stand anywhere in the file.
void fold_words(Language& language) {
  for (const auto& [opener, closer] : std::exchange(language.blocks, {})) {
    language.blocks[language.folded(opener)] = language.folded(closer);
    language.keywords.insert({opener, closer});
  }
  language.keywords.insert(language.statements.begin(), language.statements.end());
  for (WordSet* set : {&language.keywords, &language.statements, &language.terminator_lines,
                       &language.continuations}) {
    for (const std::string& word : language.ignores_case ? std::exchange(*set, {}) : WordSet()) {
      set->insert(language.folded(word));
    }
  }
}

}  // namespace

std::string Language::folded(std::string_view word) const {
  return ignores_case ? ascii::lower_case(word) : std::string(word);
}

Language parse_language(std::string_view text, const std::string& file,
                        std::vector<std::string>& mistakes) {
  Language language;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    const std::vector<std::string_view> fields = fields_of(line);
    try {
      if (!fields.empty() && !fields.front().starts_with('#')) {
        if (!Charset::of_locale().is_valid(line)) {
          throw Mistake(
              "this line is not UTF-8; is the file in a legacy code page such as Windows-1252?");
        }
        apply_directive(language, fields.front(), Values(fields).subspan(1));
      }
    } catch (const Mistake& mistake) {
      mistakes.push_back(file + ':' + std::to_string(number) + ": " + mistake.what());
    }
  }
  fold_words(language);
  return language;
}

std::vector<std::string_view> programs_in(std::string_view text) {
  std::vector<std::string_view> programs;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (line.find("programs") != std::string_view::npos) {
      const std::vector<std::string_view> fields = fields_of(line);
      if (fields.front() == "programs") {
        programs.insert(programs.end(), fields.begin() + 1, fields.end());
      }
    }
  }
  return programs;
}

}  // namespace hsh::syntax

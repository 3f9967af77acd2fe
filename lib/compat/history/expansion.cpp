#include "history/expansion.hpp"

#include <algorithm>

#include "compat/history/boundary.hpp"
#include "compat/history/entries.hpp"

char history_expansion_char = '!';
char history_subst_char = '^';
char history_comment_char = '\0';
char* history_word_delimiters = const_cast<char*>(" \t\n;&()|<>");
char* history_no_expand_chars = const_cast<char*>(" \t\n\r=");
char* history_search_delimiter_chars = nullptr;
int history_quotes_inhibit_expansion = 0;
int history_quoting_state = 0;
rl_linebuf_func_t* history_inhibit_expansion_function = nullptr;

namespace hsh::compat {
namespace {

history::WordSyntax word_syntax() {
  return {view_of(history_word_delimiters), history_comment_char};
}

// Runs `use` on the one expander, whose settings and place in the list are the variables'.
template <typename Use>
auto with_expander(Use use) {
  static history::Expander expander;
  history::ExpansionSettings& settings = expander.settings;
  settings.expansion_char = history_expansion_char;
  settings.substitution_char = history_subst_char;
  settings.words = word_syntax();
  settings.no_expand_chars = view_of(history_no_expand_chars);
  settings.search_delimiters = view_of(history_search_delimiter_chars);
  settings.quotes_inhibit = history_quotes_inhibit_expansion != 0;
  settings.open_quote = static_cast<char>(history_quoting_state);
  settings.charset = Charset::of_locale();
  settings.inhibit = nullptr;
  if (history_inhibit_expansion_function != nullptr) {
    // The view is always of a whole C string.
    settings.inhibit = [](std::string_view line, std::size_t at) {
      return history_inhibit_expansion_function(const_cast<char*>(line.data()),
                                                static_cast<int>(at)) != 0;
    };
  }
  expander.search_from = history::Position{history_base} + history_offset + 1;
  auto result = use(expander);
  if (expander.search_from == history::present) {
    using_history();
  }
  return result;
}

int expansion_code(history::Expansion::Kind kind) {
  using Kind = history::Expansion::Kind;
  return kind == Kind::error ? -1 : kind == Kind::print_only ? 2 : kind == Kind::expanded ? 1 : 0;
}

}  // namespace
}  // namespace hsh::compat

using namespace hsh::compat;

int history_expand(char* line, char** output) {
  if (output == nullptr) {
    return 0;
  }
  *output = nullptr;
  return guarded(-1, [&] {
    // Most lines have nothing to expand.
    if (const std::string_view text = view_of(line);
        text.find(history_expansion_char) == std::string_view::npos &&
        !text.starts_with(history_subst_char)) {
      *output = duplicate(text);
      return 0;
    }
    const hsh::history::Expansion expansion =
        with_expander([&](auto& each) { return each.expand(history_source(), view_of(line)); });
    *output = duplicate(expansion.text);
    return expansion_code(expansion.kind);
  });
}

char* get_history_event(const char* line, int* index, int closing_quote) {
  const std::string_view text = view_of(line);
  if (index == nullptr || *index < 0 || *index >= std::ssize(text)) {
    return nullptr;
  }
  return guarded<char*>(nullptr, [&] {
    auto at = static_cast<std::size_t>(*index);
    const auto position = with_expander([&](auto& each) {
      return each.find_event(history_source(), text, at, static_cast<char>(closing_quote));
    });
    *index = static_cast<int>(at);
    return position ? history_get(static_cast<int>(*position))->line : nullptr;
  });
}

char** history_tokenize(const char* line) {
  return guarded<char**>(nullptr, [&] {
    const auto words = hsh::history::split_words(view_of(line), word_syntax());
    return words.empty() ? nullptr : duplicate_all(words);
  });
}

char* history_arg_extract(int first, int last, const char* line) {
  const auto number = [](int word) { return word == '$' ? hsh::history::last_word : word; };
  return guarded<char*>(nullptr, [&] {
    const auto words =
        hsh::history::extract_words(view_of(line), number(first), number(last), word_syntax());
    return words ? duplicate(*words) : nullptr;
  });
}

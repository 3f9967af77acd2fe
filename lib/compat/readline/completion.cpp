#include "compat/readline/completion.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/ascii.hpp"
#include "compat/readline/library.hpp"
#include "editor/completion/completing.hpp"

namespace hsh::compat {
namespace {

using editor::CompletionAction;

constexpr std::array<std::pair<CompletionAction, unsigned char>, 6> completion_types{{
    {CompletionAction::complete, '\t'},
    {CompletionAction::list, '?'},
    {CompletionAction::insert_all, '*'},
    {CompletionAction::complete_and_list, '!'},
    {CompletionAction::complete_or_list, '@'},
    {CompletionAction::menu, '%'},
}};

unsigned char type_of(CompletionAction action) {
  return std::ranges::find(completion_types, action, [](auto each) { return each.first; })->second;
}

bool is_among(char byte, const char* set) { return ascii::is_one_of(byte, view_of(set)); }

struct FoundWord {
  int start = 0;
  // The quote that is open at the point.
  char quote = '\0';
  // One of rl_basic_quote_characters before the word, which then ends a match too.
  char delimiter = '\0';
  // The kinds of quoting before the point, as in rl_completion_found_quote.
  int quotings = 0;
};

// These variables are set only while the program's functions work on the word.
void publish_quoting(const FoundWord& word) {
  rl_completion_quote_character = static_cast<unsigned char>(word.quote);
  rl_completion_found_quote = word.quotings;
}

// Leaves rl_point after the open quote, if there is one.
char find_open_quote(int end) {
  constexpr int in_single = 1;
  constexpr int in_double = 2;
  constexpr int after_backslash = 4;
  constexpr int in_other = 8;
  char quote = '\0';
  for (int at = 0; at < end; ++at) {
    const char byte = rl_line_buffer[at];
    if (byte == '\\' && quote != '\'') {
      rl_completion_found_quote |= after_backslash;
      ++at;
    } else if (quote != '\0' && byte == quote) {
      quote = '\0';
      rl_point = end;
    } else if (quote == '\0' && is_among(byte, rl_completer_quote_characters)) {
      quote = byte;
      rl_point = at + 1;
      rl_completion_found_quote |= byte == '\'' ? in_single : byte == '"' ? in_double : in_other;
    }
  }
  return quote;
}

// This works on the C variables, because gdb's hook says where the word starts by moving rl_point.
FoundWord find_word() {
  const int end = rl_point;
  const char* breaks =
      rl_completion_word_break_hook != nullptr ? rl_completion_word_break_hook() : nullptr;
  breaks = breaks != nullptr ? breaks : rl_completer_word_break_characters;
  const auto is_break = [&](int at) {
    return is_among(rl_line_buffer[at], breaks) &&
           (rl_completion_found_quote == 0 || rl_char_is_quoted_p == nullptr ||
            rl_char_is_quoted_p(rl_line_buffer, at) == 0);
  };
  rl_completion_found_quote = 0;
  FoundWord word;
  word.quote = rl_completer_quote_characters != nullptr ? find_open_quote(end) : '\0';
  int at = std::clamp(rl_point, 0, end);
  if (at == end && word.quote == '\0') {
    while (at > 0 && !is_break(--at)) {
    }
  }
  if (at < end && word.quote == '\0' && is_break(at)) {
    const char byte = rl_line_buffer[at];
    word.delimiter = is_among(byte, rl_basic_quote_characters) && end - at > 1 ? byte : '\0';
    at += is_among(byte, rl_special_prefixes) ? 0 : 1;
  }
  word.start = at;
  rl_point = end;
  word.quotings = rl_completion_found_quote;
  publish_quoting(word);
  return word;
}

char** generate_matches(const FoundWord& word, bool for_menu) {
  const std::string text(rl_line_buffer + word.start, rl_line_buffer + rl_point);
  if (rl_attempted_completion_function != nullptr) {
    char** matches = rl_attempted_completion_function(text.c_str(), word.start, rl_point);
    if (std::exchange(rl_attempted_completion_over, 0) != 0 || matches != nullptr) {
      return matches;
    }
  }
  rl_compentry_func_t* generator = for_menu ? rl_menu_completion_entry_function : nullptr;
  generator = generator != nullptr ? generator : rl_completion_entry_function;
  return rl_completion_matches(text.c_str(),
                               generator != nullptr ? generator : rl_filename_completion_function);
}

std::span<char*> without_end(char** matches) {
  std::size_t size = 0;
  while (matches != nullptr && matches[size] != nullptr) {
    ++size;
  }
  return {matches, size};
}

// Frees the matches, of which the first is the start that the others share.
void take_matches(char** matches, editor::Completions& completions) {
  const std::size_t generated = without_end(matches).size();
  if (generated > 0 && rl_ignore_some_completions_function != nullptr &&
      rl_filename_completion_desired != 0) {
    rl_ignore_some_completions_function(matches);
  }
  const std::span<char*> all = without_end(matches);
  for (const char* match : all.subspan(all.size() > 1 ? 1 : 0)) {
    completions.candidates.push_back({match, rl_filename_completion_desired != 0});
  }
  // With fewer matches, they may share more.
  if (all.size() > 1 && all.size() == generated) {
    completions.common = all.front();
  }
  std::ranges::for_each(all, std::free);
  std::free(matches);

  auto& candidates = completions.candidates;
  sort_matches(candidates);
  if (rl_ignore_completion_duplicates != 0) {
    candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
  }
  completions.keep_order = true;
}

bool is_directory(const editor::Candidate& candidate) {
  struct stat status {};
  return candidate.is_file && stat(locate_file(candidate.text).c_str(), &status) == 0 &&
         S_ISDIR(status.st_mode);
}

// What stands on the line for a match, from the word's opening quote on.
std::string with_quotes(const editor::Candidate& candidate, bool is_whole, const FoundWord& word,
                        bool is_one_of_all) {
  std::string text = candidate.text;
  const char typed_quote = word.quote;
  char quote = typed_quote;
  if ((rl_full_quoting_desired != 0 || (candidate.is_file && rl_filename_quoting_desired != 0)) &&
      rl_completer_quote_characters != nullptr && rl_filename_quoting_function != nullptr &&
      text.find_first_of(view_of(rl_filename_quote_characters)) != std::string::npos) {
    publish_quoting(word);
    char* quoted = call_out([&] {
      return rl_filename_quoting_function(text.data(), is_whole ? SINGLE_MATCH : MULT_MATCH,
                                          &quote);
    });
    publish_quoting({});
    if (quoted != nullptr && quoted != text.data()) {
      text = take_string(quoted);
    }
  }
  if (typed_quote != '\0' && !text.starts_with(quote != '\0' ? quote : typed_quote)) {
    text.insert(0, 1, typed_quote);
  }
  const editor::Buffer& buffer = library().editor.buffer();
  const bool is_closed = text.size() > 1 && text.ends_with(quote);
  if (quote == '\0' || (is_closed && is_one_of_all)) {
    return text;
  }
  if (is_closed && buffer.text({buffer.point(), buffer.size()}).starts_with(quote)) {
    text.pop_back();
  } else if (!is_closed &&
             (is_one_of_all || (is_whole && buffer.at_end() && rl_completion_suppress_quote == 0 &&
                                !is_directory(candidate)))) {
    text += quote;
  }
  return text;
}

void reset_completion_variables(const editor::CompletionRequest& request) {
  rl_completion_type = type_of(request.action);
  rl_completion_invoking_key = rl_executing_key;
  rl_filename_completion_desired = 0;
  rl_filename_quoting_desired = 1;
  rl_full_quoting_desired = 0;
  rl_completion_suppress_append = 0;
  rl_completion_suppress_quote = 0;
  rl_completion_append_character = ' ';
  rl_completion_mark_symlink_dirs = request.settings.mark_symlinked_directories ? 1 : 0;
  if (rl_completer_word_break_characters == nullptr) {
    rl_completer_word_break_characters = rl_basic_word_break_characters;
  }
}

}  // namespace

editor::Completions ProgramCompleter::complete(const editor::CompletionRequest& request) {
  reset_completion_variables(request);
  library().display.paint_plainly();
  editor::Completions completions;
  RL_SETSTATE(RL_STATE_COMPLETING);
  // The editor may ask about another line than its own, and the program reads rl_line_buffer.
  editor::Buffer& buffer = library().editor.buffer();
  const std::size_t point = buffer.point();
  std::optional<editor::Draft> own_line;
  if (request.line != buffer.text()) {
    own_line = buffer.exchange({std::string(request.line), {}});
    buffer.move_to(request.point);
  }
  const FoundWord word = call_out([&] {
    const FoundWord found = find_word();
    take_matches(generate_matches(found, request.action == CompletionAction::menu), completions);
    return found;
  });
  RL_UNSETSTATE(RL_STATE_COMPLETING);
  publish_quoting({});

  // By one empty match, psql says that the word is to stay as it is.
  if (completions.candidates.size() == 1 && completions.candidates.front().text.empty()) {
    completions.candidates.front().text.assign(rl_line_buffer + std::min(word.start, rl_point),
                                               rl_line_buffer + rl_point);
    completions.common.reset();
  }
  if (own_line) {
    buffer.exchange(std::move(*own_line));
    buffer.move_to(point);
    completions.common.reset();
  }
  completions.start = static_cast<std::size_t>(word.start - (word.quote != '\0' ? 1 : 0));
  completions.quote = [word, action = request.action](const editor::Candidate& candidate,
                                                      bool is_whole) {
    return with_quotes(candidate, is_whole, word, action == CompletionAction::insert_all);
  };
  const char append = word.delimiter != '\0' ? word.delimiter
                      : rl_completion_suppress_append != 0
                          ? '\0'
                          : static_cast<char>(rl_completion_append_character);
  completions.append.assign(append != '\0' ? 1 : 0, append);
  completions.locate = locate_file;
  completions.mark_symlinked_directories = rl_completion_mark_symlink_dirs != 0;
  return completions;
}

void sort_matches(std::vector<editor::Candidate>& matches) {
  if (rl_sort_completion_matches != 0) {
    std::ranges::stable_sort(matches, [](const auto& one, const auto& other) {
      return std::strcoll(one.text.c_str(), other.text.c_str()) < 0;
    });
  }
}

char* quote_file_name(char* name, int /*match_type*/, char* quote) {
  return guarded<char*>(nullptr, [&] {
    if (*quote == '\0') {
      *quote = rl_completer_quote_characters != nullptr ? *rl_completer_quote_characters : '"';
    }
    return duplicate(*quote + std::string(name));
  });
}

}  // namespace hsh::compat

using namespace hsh::compat;

int rl_complete_internal(int what_to_do) {
  return entry(1, [&](Library& l) {
    for (const auto& [action, type] : completion_types) {
      if (type == what_to_do && action != CompletionAction::menu) {
        hsh::editor::complete(l.editor, action);
        return 0;
      }
    }
    l.editor.ding();
    return 1;
  });
}

int rl_completion_mode(rl_command_func_t* function) {
  return entry<int>('\t', [&](Library& l) {
    return type_of(hsh::editor::usual_completion_action(l.editor, rl_last_func == function));
  });
}

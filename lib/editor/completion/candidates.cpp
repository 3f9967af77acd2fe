#include "editor/completion/candidates.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <iterator>

#include "editor/completion/files.hpp"

namespace hsh::editor {
namespace {

Completions ask_completer(Editor& editor, std::string_view line, std::size_t point,
                          CompletionAction action) {
  Completions completions = editor.completer()->complete(
      {line, point, editor.settings(), editor.config().charset, action});
  completions.start = std::min({completions.start, point, editor.point()});
  put_in_order(completions);
  return completions;
}

// Candidates mostly come from a few sorted lists, and merging those takes linear time.
template <typename Order>
void sort_by_runs(std::vector<Candidate>& candidates, Order is_before) {
  std::vector bounds{candidates.begin()};
  const auto merge_last_two = [&] {
    std::inplace_merge(bounds.end()[-3], bounds.end()[-2], bounds.back(), is_before);
    bounds.erase(bounds.end() - 2);
  };
  for (std::size_t runs = 1; bounds.back() != candidates.end(); ++runs) {
    bounds.push_back(std::is_sorted_until(bounds.back(), candidates.end(), is_before));
    // As the digits of a binary counter carry, so that merged parts have equally many runs.
    for (int carry = std::countr_zero(runs); carry > 0; --carry) {
      merge_last_two();
    }
  }
  while (bounds.size() > 2) {
    merge_last_two();
  }
}

// Where the name starts in a word: after its directories, and the signs that say what it is.
std::size_t start_of_name(std::string_view word) {
  // With no slash, npos + 1 is the start.
  return std::min(word.find_first_not_of("\"'-$~@", word.rfind('/') + 1), word.size());
}

bool has_inside(std::string_view text, std::string_view part, const Folding& folding) {
  if (!folding.ignore_case) {
    return text.find(part) != std::string_view::npos;
  }
  for (std::size_t at = 0; at < text.size(); at = folding.charset.next(text, at)) {
    if (folding.starts_with(text.substr(at), part)) {
      return true;
    }
  }
  return false;
}

Completions gather_substrings(Editor& editor, std::size_t start, CompletionAction action) {
  const std::size_t point = editor.point();
  // A completer that has no candidates need not say where its word starts.
  start = std::max(start, editor.buffer().text({0, point}).find_last_of(" \t\n") + 1);
  const std::size_t name = start + start_of_name(editor.buffer().text({start, point}));
  if (name == point) {
    return {};
  }
  const std::string line = std::string(editor.text()).erase(name, point - name);
  Completions completions = ask_completer(editor, line, name, action);
  completions.are_substring_matches = true;
  completions.candidates = narrowed(editor, completions, typed_word(editor, completions));
  return completions;
}

void end_word(Editor& editor, const Completions& completions, const Candidate& candidate,
              bool was_typed_whole) {
  Buffer& buffer = editor.buffer();
  const std::string path = candidate.is_file ? path_of(candidate.text, completions) : "";
  struct stat status {};
  if (candidate.is_file && stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode)) {
    const bool is_link = lstat(path.c_str(), &status) == 0 && S_ISLNK(status.st_mode);
    const bool adds_slash = was_typed_whole || completions.mark_symlinked_directories.value_or(
                                                   editor.settings().mark_symlinked_directories);
    if (editor.settings().mark_directories && (!is_link || adds_slash) &&
        !buffer.text({0, buffer.point()}).ends_with('/') &&
        buffer.text({buffer.point(), buffer.point() + 1}) != "/") {
      buffer.insert("/");
    }
  } else if (buffer.at_end()) {
    const char quote = completions.closing_quote;
    const bool closes = quote != '\0' && (completions.quote || !buffer.text().ends_with(quote));
    buffer.insert((closes ? std::string{quote} : "") + completions.append);
  }
}

}  // namespace

Completions gather(Editor& editor, CompletionAction action) {
  if (editor.completer() == nullptr) {
    return {};
  }
  Completions completions = ask_completer(editor, editor.text(), editor.point(), action);
  if (!completions.candidates.empty() || completions.was_interrupted ||
      !editor.settings().complete_substrings || editor.outcome() != Outcome::editing) {
    return completions;
  }
  Completions wider = gather_substrings(editor, completions.start, action);
  return wider.candidates.empty() ? completions : wider;
}

std::vector<Candidate> narrowed(const Editor& editor, const Completions& completions,
                                std::string_view typed) {
  const Folding for_words = folding_of(editor, completions);
  const Folding for_files = folding_of(editor, {});
  const auto those = [&](auto fits) {
    std::vector<Candidate> found;
    std::ranges::copy_if(
        completions.candidates, std::back_inserter(found), [&](const Candidate& each) {
          return fits(as_on_line(completions, each, true), each.is_file ? for_files : for_words);
        });
    return found;
  };
  std::vector<Candidate> found = those([&](std::string_view text, const Folding& folding) {
    return folding.starts_with(text, typed);
  });
  if (!found.empty() || !editor.settings().complete_substrings) {
    return found;
  }
  const std::size_t name = start_of_name(typed);
  return those([&](std::string_view text, const Folding& folding) {
    return has_inside(text.substr(std::min(name, text.size())), typed.substr(name), folding);
  });
}

void put_in_order(Completions& completions) {
  if (completions.keep_order) {
    return;
  }
  std::vector<Candidate>& candidates = completions.candidates;
  // Of two with the same text, the file comes first and stays.
  const auto is_before = [](const Candidate& one, const Candidate& other) {
    int order = std::strcoll(one.text.c_str(), other.text.c_str());
    order = order != 0 ? order : one.text.compare(other.text);
    return order != 0 ? order < 0 : one.is_file && !other.is_file;
  };
  sort_by_runs(candidates, is_before);
  const auto is_same = [](const Candidate& one, const Candidate& other) {
    return one.text == other.text;
  };
  candidates.erase(std::unique(candidates.begin(), candidates.end(), is_same), candidates.end());
}

std::string common_start(const std::vector<Candidate>& candidates, std::string_view typed,
                         const Folding& folding) {
  const auto alike = std::ranges::find_if(
      candidates, [&](const Candidate& each) { return each.text.starts_with(typed); });
  std::string_view common = (alike != candidates.end() ? *alike : candidates.front()).text;
  for (const Candidate& candidate : candidates) {
    common = common.substr(0, folding.shared(common, candidate.text));
  }
  return std::string(common);
}

std::string_view typed_word(const Editor& editor, const Completions& completions) {
  return editor.buffer().text({completions.start, editor.point()});
}

Folding folding_of(const Editor& editor, const Completions& completions) {
  return {editor.settings().completion_ignore_case || completions.ignore_case,
          editor.settings().completion_map_case, editor.config().charset};
}

std::string common_of(const Editor& editor, const Completions& completions) {
  if (completions.are_substring_matches) {
    return std::string(typed_word(editor, completions));
  }
  return completions.common ? *completions.common
                            : common_start(completions.candidates, typed_word(editor, completions),
                                           folding_of(editor, completions));
}

std::string as_on_line(const Completions& completions, const Candidate& candidate, bool is_whole) {
  return completions.quote ? completions.quote(candidate, is_whole) : candidate.text;
}

void replace_word(Buffer& buffer, std::size_t start, std::string_view with) {
  const std::string_view old = buffer.text({start, buffer.point()});
  const std::size_t same = Folding{false, false, buffer.charset()}.shared(old, with);
  if (same < old.size() || same < with.size()) {
    buffer.replace({start + same, buffer.point()}, with.substr(same));
  }
}

void insert_candidate(Editor& editor, const Completions& completions, const Candidate& candidate) {
  Buffer& buffer = editor.buffer();
  const std::string text = as_on_line(completions, candidate, true);
  const bool was_typed_whole = text == typed_word(editor, completions);
  if (editor.settings().skip_completed_text) {
    const std::size_t same = Folding{false, false, buffer.charset()}.shared(
        buffer.text().substr(completions.start), text);
    buffer.move_to(std::max(buffer.point(), completions.start + same));
  }
  replace_word(buffer, completions.start, text);
  end_word(editor, completions, candidate, was_typed_whole);
}

void insert_common(Editor& editor, const Completions& completions, const std::string& common) {
  const std::string text =
      as_on_line(completions, {common, completions.candidates.front().is_file}, false);
  const std::string_view typed = typed_word(editor, completions);
  const bool is_shorter = text.size() < typed.size() && !completions.common && !completions.quote;
  if (!common.empty() && !is_shorter && !completions.are_substring_matches) {
    replace_word(editor.buffer(), completions.start, text);
  }
}

}  // namespace hsh::editor

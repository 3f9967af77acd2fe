// Listing matches: by the program's hook, and for it.

#include "editor/completion/listing.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "base/ascii.hpp"
#include "compat/readline/input.hpp"
#include "compat/readline/library.hpp"

namespace hsh::compat {
namespace {

// The editor's own pager is a mode, which cannot serve a caller that goes on to draw. This one
// waits, and returns how many more rows the user wants.
std::size_t ask_for_more(Library& l, std::size_t page) {
  editor::View question;
  question.prompt = "--More--";
  l.display.screen().show(question);
  while (true) {
    const int key = key_for_command();
    const char answer = key < 0 ? 'q' : ascii::lower(static_cast<char>(key));
    if (ascii::is_one_of(answer, "y \r\nnq\177\007")) {
      l.display.screen().erase();
      return answer == 'y' || answer == ' ' ? page : answer == '\r' || answer == '\n' ? 1 : 0;
    }
    l.editor.ding();
  }
}

void print_listing(Library& l, const editor::Listing& listing) {
  // A program with its own event loop must not be made to wait.
  const bool pages = l.config.settings.page_completions && RL_ISSTATE(RL_STATE_TERMPREPPED) != 0 &&
                     RL_ISSTATE(RL_STATE_CALLBACK) == 0;
  const auto page = static_cast<std::size_t>(std::max(l.display.size().rows - 1, 1));
  std::size_t wanted = pages ? page : listing.rows();
  l.display.write("\r\n");
  l.display.reset();
  for (std::size_t row = 0; row < listing.rows(); ++row, --wanted) {
    wanted = wanted > 0 ? wanted : ask_for_more(l, page);
    if (wanted == 0) {
      break;
    }
    editor::StyledText text;
    listing.append_row(row, text);
    text.append("\n");
    l.display.print_styled(text);
  }
  l.display.write();
}

}  // namespace

bool ProgramCompleter::list(const editor::Completions& completions, const std::string& common) {
  if (rl_completion_display_matches_hook == nullptr || completions.has_one_match()) {
    return false;
  }
  Library& l = library();
  std::vector<std::string_view> texts{common};
  int longest = 0;
  for (const editor::Candidate& candidate : completions.candidates) {
    texts.emplace_back(candidate.text);
    longest = std::max(longest, l.config.charset.columns(editor::listed_name(candidate)));
  }
  l.display.paint_plainly(true);
  char** matches = duplicate_all(texts);
  const auto count = static_cast<int>(completions.candidates.size());
  call_out([&] { rl_completion_display_matches_hook(matches, count, longest); });
  std::ranges::for_each(std::span(matches, texts.size()), std::free);
  std::free(matches);
  return true;
}

}  // namespace hsh::compat

using namespace hsh::compat;

void rl_display_match_list(char** matches, int count, int /*longest*/) {
  if (matches == nullptr || count <= 0) {
    return;
  }
  entry([&](Library& l) {
    hsh::editor::Completions completions;
    for (const char* match : std::span(matches + 1, static_cast<std::size_t>(count))) {
      completions.candidates.push_back({match, rl_filename_completion_desired != 0});
    }
    // Otherwise they count as sorted already, as in GNU readline.
    if (rl_ignore_completion_duplicates == 0) {
      sort_matches(completions.candidates);
    }
    completions.locate = locate_file;
    print_listing(l, {std::move(completions), std::string(view_of(matches[0])), l.config.settings,
                      l.config.charset, l.display.size().columns});
  });
}

// Each listing reads LS_COLORS anew, so there is nothing to bring up to date.
void rl_reparse_colors() {}

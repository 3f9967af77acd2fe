#include "editor/inputrc/names.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/ascii.hpp"

namespace hsh::editor::inputrc {
namespace {

// The edits of one letter that turn one name into the other.
std::size_t edit_distance(std::string_view one, std::string_view other) {
  std::vector<std::size_t> row(other.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : one) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at < row.size(); ++at) {
      const std::size_t replaced =
          diagonal + (ascii::lower(letter) == ascii::lower(other[at - 1]) ? 0 : 1);
      diagonal = row[at];
      row[at] = std::min({replaced, row[at] + 1, row[at - 1] + 1});
    }
  }
  return row.back();
}

bool is_listed(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::any_of(
      names, [&](std::string_view each) { return ascii::same_but_for_case(each, name); });
}

}  // namespace

std::string did_you_mean(std::string_view name, const std::vector<std::string_view>& names) {
  std::size_t least = std::min<std::size_t>(name.size() / 3 + 2, 7);
  std::string_view nearest;
  for (const std::string_view each : names) {
    if (name.size() >= each.size() + least || each.size() >= name.size() + least) {
      continue;
    }
    if (const std::size_t distance = edit_distance(name, each); distance < least) {
      least = distance;
      nearest = each;
    }
  }
  return nearest.empty() ? "" : "; did you mean " + std::string(nearest) + "?";
}

bool is_misspelt(std::string_view name, const std::vector<std::string_view>& names) {
  constexpr std::size_t most_edits = 2;
  return std::ranges::any_of(names, [&](std::string_view each) {
    return name.size() <= each.size() + most_edits && edit_distance(name, each) <= most_edits;
  });
}

bool is_foreign_command(std::string_view name) {
  constexpr std::array<std::string_view, 5> prefixes{"rlwrap-", "rlwrap_", "tui-", "bash-", "py-"};
  return std::ranges::any_of(prefixes, [&](auto prefix) { return name.starts_with(prefix); }) ||
         is_listed(name, {"alias-expand-line",
                          "complete-command",
                          "complete-filename",
                          "complete-hostname",
                          "complete-into-braces",
                          "complete-username",
                          "complete-variable",
                          "dabbrev-expand",
                          "display-shell-version",
                          "dynamic-complete-history",
                          "export-completions",
                          "glob-complete-word",
                          "glob-expand-word",
                          "glob-list-expansions",
                          "history-and-alias-expand-line",
                          "next-keymap",
                          "paste-from-clipboard",
                          "possible-command-completions",
                          "possible-filename-completions",
                          "possible-hostname-completions",
                          "possible-username-completions",
                          "possible-variable-completions",
                          "shell-expand-line",
                          "spell-correct-word"});
}

bool is_foreign_variable(std::string_view name) {
  return ascii::same_but_for_case(name, "prefer-env-winsize");
}

}  // namespace hsh::editor::inputrc

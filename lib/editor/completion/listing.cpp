#include "editor/completion/listing.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "base/environment.hpp"
#include "base/strings.hpp"
#include "editor/completion/files.hpp"
#include "editor/text/folding.hpp"

namespace hsh::editor {
namespace {

constexpr int column_gap = 2;

std::string_view last_component(std::string_view path) {
  // A slash at the end belongs to the name.
  return path.substr(directory_part(path.substr(0, path.empty() ? 0 : path.size() - 1)).size());
}

}  // namespace

std::string_view listed_name(const Candidate& candidate) {
  return candidate.is_file ? last_component(candidate.text) : std::string_view(candidate.text);
}

Listing::Listing(Completions completions, const std::string& common, const Settings& settings,
                 Charset charset, int screen_columns)
    : completions_(std::move(completions)),
      settings_(settings),
      charset_(charset),
      colors_(environment("LS_COLORS").value_or("")) {
  const std::vector<Candidate>& candidates = completions_.candidates;
  if (candidates.size() > 1) {
    common_ = candidates.front().is_file ? base_name(common) : common;
  }
  const int common_columns = charset.columns(common_);
  constexpr int ellipsis_columns = 3;
  elides_ = settings.completion_prefix_display_length > 0 && !settings.colored_completion_prefix &&
            common_columns > std::max(settings.completion_prefix_display_length, ellipsis_columns);
  for (const Candidate& candidate : candidates) {
    column_width_ = std::max(column_width_, charset.columns(listed_name(candidate)));
  }
  column_width_ += column_gap - (elides_ ? common_columns - ellipsis_columns : 0);
  column_width_ = std::max(column_width_, column_gap);

  const int wanted = settings.completion_display_width;
  const int width = wanted >= 0 && wanted <= screen_columns ? wanted : screen_columns;
  // A row that fills the screen would wrap on some terminals.
  columns_ = static_cast<std::size_t>(std::max((width - 1) / column_width_, 1));
  rows_ = (candidates.size() + columns_ - 1) / columns_;
}

std::string Listing::type_indicator(const std::string& path) const {
  struct stat status {};
  if (!settings_.visible_stats) {
    const bool has_slash = settings_.mark_directories && stat(path.c_str(), &status) == 0;
    return has_slash && S_ISDIR(status.st_mode) ? "/" : "";
  }
  if (lstat(path.c_str(), &status) != 0) {
    return {};
  }
  switch (status.st_mode & S_IFMT) {
    case S_IFDIR:
      return "/";
    case S_IFLNK:
      return "@";
    case S_IFIFO:
      return "|";
    case S_IFSOCK:
      return "=";
    case S_IFCHR:
      return "%";
    case S_IFBLK:
      return "#";
    default:
      return access(path.c_str(), X_OK) == 0 ? "*" : "";
  }
}

int Listing::append_candidate(const Candidate& candidate, const Face& top, StyledText& out) const {
  const std::string_view name = listed_name(candidate);
  const bool splits = elides_ || settings_.colored_completion_prefix;
  const std::size_t split = splits ? Folding{true, true, charset_}.shared(name, common_) : 0;
  std::string start = charset_.printable(name.substr(0, split));
  const std::string rest = charset_.printable(name.substr(split));
  if (elides_ && split > 0) {
    start = rest.starts_with('.') ? "___" : "...";
  }
  const std::string path = candidate.is_file ? path_of(candidate.text, completions_) : "";
  const std::string indicator =
      candidate.is_file && !name.ends_with('/') ? type_indicator(path) : "";
  out.append(start, (elides_ ? Face{} : colors_.of_common_prefix()).merged(top));
  const bool has_color = candidate.is_file && settings_.colored_stats;
  out.append(rest, (has_color ? colors_.of_file(path) : Face{}).merged(top));
  out.append(indicator);
  return charset_.columns(start + rest + indicator);
}

void Listing::append_row(std::size_t index, StyledText& out,
                         std::optional<std::size_t> selected) const {
  int padding = 0;
  for (std::size_t column = 0; column < columns_; ++column) {
    const std::size_t which = runs_across() ? index * columns_ + column : column * rows_ + index;
    if (which >= candidates()) {
      break;
    }
    out.append(std::string(static_cast<std::size_t>(padding), ' '));
    const Face top = which == selected ? Face{Face::standout} : Face{};
    padding =
        std::max(column_width_ - append_candidate(completions_.candidates[which], top, out), 1);
  }
}

}  // namespace hsh::editor

#include "editor/completion/listing.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <memory>

#include "base/environment.hpp"
#include "editor/completion/files.hpp"
#include "editor/text/folding.hpp"

namespace hsh::editor {
namespace {

constexpr int column_gap = 2;

std::string_view last_component(std::string_view path) {
  // A slash at the end belongs to the name. With no other, npos + 1 is the start.
  return path.substr(path.substr(0, path.empty() ? 0 : path.size() - 1).rfind('/') + 1);
}

enum class PagerAction { page, row, stop, paste };

constexpr ModeBinding<PagerAction> pager_keymap[] = {
    {'y', PagerAction::page},
    {'Y', PagerAction::page},
    {' ', PagerAction::page},
    {'\r', PagerAction::row},
    {'\n', PagerAction::row},
    {'n', PagerAction::stop},
    {'N', PagerAction::stop},
    {'q', PagerAction::stop},
    {'Q', PagerAction::stop},
    {rubout_key, PagerAction::stop},
    {control('g'), PagerAction::stop},
    {escape_key, PagerAction::stop},
    {"bracketed-paste-begin", PagerAction::paste},
};

// Asks whether to list, and then whether to go on after each page.
class ListingMode final : public Mode {
 public:
  ListingMode(Listing listing, bool asks) : listing_(std::move(listing)), is_asking_(asks) {}

  Kind kind() const override { return Kind::completion; }

  void press(Editor& editor, const Keystroke& key) override {
    const std::optional<PagerAction> action = action_of(key, pager_keymap);
    if (action == PagerAction::page) {
      print_page(editor);
    } else if (!is_asking_ && action == PagerAction::row) {
      print_rows(editor, 1);
    } else if (action == PagerAction::stop) {
      editor.pop_mode();
    } else if (action == PagerAction::paste) {
      editor.pop_mode();
      editor.execute(key);
    } else {
      editor.ding();
    }
  }

  void show(const Editor& /*editor*/, View& view) const override {
    view = {};
    view.prompt = is_asking_ ? "Display all " + std::to_string(listing_.candidates()) +
                                   " possibilities? (y or n)"
                             : "--More--";
  }

  void print_page(Editor& editor) {
    const auto page = static_cast<std::size_t>(std::max(editor.host().size().rows - 1, 1));
    print_rows(editor, editor.settings().page_completions ? page : listing_.rows());
  }

 private:
  void print_rows(Editor& editor, std::size_t count) {
    is_asking_ = false;
    StyledText rows;
    for (; count > 0 && printed_ < listing_.rows(); --count) {
      listing_.append_row(printed_++, rows);
      rows.append("\n");
    }
    if (printed_ == listing_.rows()) {
      editor.pop_mode();
    }
    editor.host().print_styled(rows);
  }

  Listing listing_;
  bool is_asking_;
  std::size_t printed_ = 0;
};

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
    common_ = candidates.front().is_file ? common.substr(common.rfind('/') + 1) : common;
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

void list_completions(Editor& editor, Completions completions, const std::string& common) {
  const int threshold = editor.settings().completion_query_items;
  const bool asks = threshold > 0 && completions.candidates.size() > 1 &&
                    completions.candidates.size() >= static_cast<std::size_t>(threshold);
  auto mode =
      std::make_unique<ListingMode>(Listing(std::move(completions), common, editor.settings(),
                                            editor.config().charset, editor.host().size().columns),
                                    asks);
  ListingMode& listing = *mode;
  editor.print({});
  editor.push_mode(std::move(mode));
  if (!asks) {
    listing.print_page(editor);
  }
}

}  // namespace hsh::editor

#include <unistd.h>

#include <cstdlib>

#include <ctime>
#include <utility>

#include "app/actions.hpp"
#include "app/request.hpp"
#include "editor/fuzzy/pattern.hpp"
#include "history/json.hpp"
#include "history/selection.hpp"
#include "wrap/output/shown.hpp"
#include "wrap/profile.hpp"

namespace hsh::app {

namespace {

constexpr std::size_t batch = std::size_t{64} * 1024;

history::Location location_to_list(const wrap::Options& options) {
  history::Location location = wrap::history_location(options.history, options.name);
  if (options.history.file && access(location.path.c_str(), F_OK) != 0) {
    throw_errno("cannot read " + location.path);
  }
  return location;
}

// A pipe gets the bytes as they are. On a terminal they could be commands to it.
class Rows {
 public:
  std::string of(std::int64_t number, std::string_view text) const {
    return wrap::numbered_entry(number, is_shown_ ? wrap::as_typed(text, charset_, "\n") : text);
  }
  void print_soon(std::string_view row) {
    if (waiting_.append(row).size() >= batch) {
      flush();
    }
  }
  void flush() { print(std::exchange(waiting_, {})); }

 private:
  Charset charset_ = Charset::of_locale();
  bool is_shown_ = isatty(STDOUT_FILENO) != 0;
  std::string waiting_;
};

}  // namespace

std::string counted_entries(std::size_t count) {
  return std::to_string(count) + (count == 1 ? " entry" : " entries");
}

int list_history(const wrap::Options& options) {
  const history::Location location = location_to_list(options);
  history::Store store({.location = location, .read_only = true, .warn = complain});
  const Charset charset = Charset::of_locale();
  std::optional<std::int64_t> first_invalid;
  Rows rows;
  store.walk([&](std::int64_t number, std::string_view text) {
    if (!first_invalid && !charset.is_valid(text)) {
      first_invalid = number;
    }
    rows.print_soon(rows.of(number, text));
  });
  rows.flush();
  if (first_invalid) {
    complain(location.path + ": entry " + std::to_string(*first_invalid) +
             " is the first with bytes that are not valid in this locale, perhaps in a legacy " +
             "code page such as Latin-1; they are kept as they are");
  }
  return store.had_trouble() ? EXIT_FAILURE : EXIT_SUCCESS;
}

int list_selection(const wrap::Options& options, const std::string& query, bool as_json) {
  history::Store store(
      {.location = location_to_list(options), .read_only = true, .warn = complain});
  const auto filters = history::Filters::parse(query, store.directory(), std::time(nullptr));
  if (!filters.mistake.empty()) {
    throw UsageError("--where: " + filters.mistake);
  }
  const editor::fuzzy::Pattern pattern(filters.words, Charset::of_locale());
  const history::Selection::Wants wants = [&](auto text) { return pattern.cost(text).has_value(); };
  const std::unique_ptr<history::Selection> selection = store.select(filters);
  Rows rows;
  std::vector<std::string> newest_first;
  for (std::size_t budget = history::unlimited;
       const history::Entry* entry = selection->next(wants, budget);) {
    const std::string program = filters.chooses_programs() ? entry->program + ": " : "";
    newest_first.push_back(as_json ? history::to_json(*entry) + '\n'
                                   : rows.of(selection->number(), program + entry->text));
  }
  for (auto row = newest_first.rbegin(); row != newest_first.rend(); ++row) {
    rows.print_soon(*row);
  }
  rows.flush();
  return store.had_trouble() ? EXIT_FAILURE : EXIT_SUCCESS;
}

int forget_entries(const wrap::Options& options, const std::optional<history::Pattern>& pattern) {
  const history::Location location = wrap::history_location(options.history, options.name);
  history::Store store({.location = location, .warn = complain});
  const std::optional<std::size_t> count =
      pattern ? store.forget_matching(*pattern) : store.forget_secrets();
  if (!count) {
    return EXIT_FAILURE;
  }
  print("Forgot " + counted_entries(*count) + ".\n");
  if (options.warnings && *count > 0 && access(location.import_from.c_str(), F_OK) == 0) {
    complain(location.import_from + " is not hsh's to change, and may hold copies");
  }
  return EXIT_SUCCESS;
}

}  // namespace hsh::app

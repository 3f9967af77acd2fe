#include <unistd.h>

#include <cstdlib>

#include "app/actions.hpp"
#include "wrap/output/shown.hpp"
#include "wrap/profile.hpp"

namespace hsh::app {

int list_history(const wrap::Options& options) {
  constexpr std::size_t batch = std::size_t{64} * 1024;
  const history::Location location = wrap::history_location(options.history, options.name);
  if (options.history.file && access(location.path.c_str(), F_OK) != 0) {
    throw_errno("cannot read " + location.path);
  }
  history::Store store({.location = location, .read_only = true, .warn = complain});
  const Charset charset = Charset::of_locale();
  // A pipe gets the bytes as they are. On a terminal they could be commands to it.
  const bool is_shown = isatty(STDOUT_FILENO) != 0;
  std::optional<std::int64_t> first_invalid;
  std::string rows;
  store.walk([&](std::int64_t number, std::string_view text) {
    if (!first_invalid && !charset.is_valid(text)) {
      first_invalid = number;
    }
    rows += wrap::numbered_entry(number, is_shown ? wrap::as_typed(text, charset, "\n") : text);
    if (rows.size() >= batch) {
      print(rows);
      rows.clear();
    }
  });
  print(rows);
  if (first_invalid) {
    complain(location.path + ": entry " + std::to_string(*first_invalid) +
             " is the first with bytes that are not valid in this locale, perhaps in a legacy " +
             "code page such as Latin-1; they are kept as they are");
  }
  return store.had_trouble() ? EXIT_FAILURE : EXIT_SUCCESS;
}

int forget_entries(const wrap::Options& options, const history::Pattern& pattern) {
  const history::Location location = wrap::history_location(options.history, options.name);
  history::Store store({.location = location, .warn = complain});
  const std::optional<std::size_t> count = store.forget_matching(pattern);
  if (!count) {
    return EXIT_FAILURE;
  }
  print("Forgot " + std::to_string(*count) + (*count == 1 ? " entry.\n" : " entries.\n"));
  if (options.warnings && *count > 0 && access(location.import_from.c_str(), F_OK) == 0) {
    complain(location.import_from + " is not hsh's to change, and may hold copies");
  }
  return EXIT_SUCCESS;
}

}  // namespace hsh::app

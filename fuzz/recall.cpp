// The context file, the filters, the files of other tools, and the search for secrets.
#include <cstdio>
#include <fstream>
#include <stdexcept>

#include "base/strings.hpp"
#include "history/importing.hpp"
#include "history/json.hpp"
#include "history/secrets.hpp"
#include "history/selection.hpp"
#include "history/store.hpp"
#include "targets.hpp"

namespace hsh::fuzz {
namespace {

std::vector<history::Entry> selected(const history::Filters& filters) {
  history::Selection selection({"history"}, filters);
  std::vector<history::Entry> entries;
  while (!selection.is_at_end()) {
    std::size_t budget = 16;
    if (const history::Entry* entry = selection.next([](auto) { return true; }, budget)) {
      entries.push_back(*entry);
    }
  }
  return entries;
}

}  // namespace

// A query, the history, and its context.
void context_file(std::string_view input) {
  const std::string_view query = take_until(input, '\1');
  std::ofstream("history", std::ios::binary) << take_until(input, '\1');
  std::ofstream("history.context", std::ios::binary) << input;
  selected(history::Filters::parse(query, "/a", 1700000000));
  const std::size_t before = selected({}).size();
  history::Store store({.location = {"history"}, .duplicates = history::Duplicates::keep});
  store.set_directory("/new\n");
  store.add("added by the target");
  store.finish("added by the target", {"", 3, 4});
  const std::vector<history::Entry> entries = selected({});
  require(entries.size() == before + 1, "the context loses no entry");
  require(entries.front().context == history::Context{"/new\n", 3, 4},
          "a new entry has its context");
}

// A byte of options, and the file.
void import_file(std::string_view input) {
  const unsigned options = take_byte(input);
  history::ForeignHistory foreign;
  try {
    foreign = history::ForeignHistory::parse(std::string(input), (options & 1) != 0 ? "zsh" : "",
                                             (options & 2) != 0);
  } catch (const std::invalid_argument&) {
    return;
  }
  for (const history::Entry& entry : foreign.entries) {
    require(history::from_json(history::to_json(entry)).value_or(history::Entry{"?"}).text ==
                entry.text,
            "JSON keeps every byte");
  }
  std::ofstream("history") << ((options & 4) != 0 ? "plain\n" : "");
  std::remove("history.context");
  history::merge_into({"history"}, foreign.entries);
  require(history::merge_into({"history"}, foreign.entries) == 0, "a second import adds nothing");
}

void secrets(std::string_view input) {
  const std::string token = " npm_" + std::string(36, '7');
  history::secret_in(input);
  require(history::secret_in(std::string(input) + token).has_value(), "no text hides a token");
}

}  // namespace hsh::fuzz

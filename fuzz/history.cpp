#include <readline/history.h>

#include <algorithm>
#include <fstream>
#include <vector>

#include "base/strings.hpp"
#include "history/expansion.hpp"
#include "history/list.hpp"
#include "history/search.hpp"
#include "history/store.hpp"
#include "targets.hpp"

namespace hsh::fuzz {
namespace {

using history::Direction;

std::vector<std::string> entries_of(history::Source& source, Direction direction) {
  std::vector<std::string> entries;
  source.scan(direction == Direction::older ? history::present : history::origin, direction,
              [&](history::Position, std::string_view text) {
                entries.emplace_back(text);
                return true;
              });
  return entries;
}

std::size_t count_findings(history::Source& source, const history::Query& query,
                           Direction direction, std::size_t budget) {
  std::size_t count = 0;
  history::Finding finding{history::Finding::Kind::paused,
                           direction == Direction::older ? history::present : history::origin};
  while (finding.kind != history::Finding::Kind::none) {
    finding = source.find(query, finding.position, direction, budget);
    count += finding.kind == history::Finding::Kind::found ? 1 : 0;
  }
  return count;
}

}  // namespace

// A byte of options, then lines that are expanded and stored in turn.
void expansion(std::string_view input) {
  const unsigned options = take_byte(input);
  history::Expander expander((options & 1) != 0 ? history::ExpansionSettings::bash()
                                                : history::ExpansionSettings{});
  expander.settings.open_quote = "\0'\"\0"[options >> 1 & 3];
  expander.settings.charset = (options & 8) != 0 ? Charset::single_byte() : Charset::utf8();
  history::List list{"ls -l /usr/lib/a.so.1 'b c'", "echo $(a é) \"d\" 2>&1 | e"};
  while (!input.empty()) {
    const std::string_view line = take_until(input, '\0');
    history::split_words(line, expander.settings.words);
    history::open_quote_after(line);
    const history::Expansion result = expander.expand(list, line);
    if (result.text.size() < 1000) {
      list.add(result.text);
    }
  }
}

// A byte of options, a text to search for, an entry to add, and the file.
void history_file(std::string_view input) {
  const unsigned options = take_byte(input);
  const history::Query query{take_until(input, '\1'), (options & 1) != 0, (options & 2) != 0};
  const std::string entry(take_until(input, '\1'));
  const bool imports = (options & 4) != 0;
  std::remove("history");
  std::ofstream(imports ? "old" : "history", std::ios::binary) << input;

  read_history(imports ? "old" : "history");
  clear_history();

  const history::StoreOptions where{
      .location = {"history", imports ? "old" : "", (options & 8) != 0},
      .duplicates = history::Duplicates::keep};
  history::Store store(where);
  std::vector<std::string> entries = entries_of(store, Direction::newer);
  require(std::ranges::equal(entries_of(store, Direction::older),
                             std::vector(entries.rbegin(), entries.rend())),
          "both directions give the same entries");

  const history::Matcher matcher(query);
  const auto matches = static_cast<std::size_t>(
      std::ranges::count_if(entries, [&](const auto& each) { return matcher.matches(each); }));
  for (const Direction direction : {Direction::older, Direction::newer}) {
    require(count_findings(store, query, direction, 1 + (options >> 4) * 8) == matches,
            "a search finds every match once");
  }

  if (!entry.empty()) {
    store.add(entry);
    entries.push_back(entry);
    history::Store again(where);
    require(entries_of(again, Direction::newer) == entries, "appending adds just the entry");
  }
  if ((options & 16) != 0 && !entries.empty()) {
    const std::string oldest = entries.front();
    require(store.forget(oldest), "an entry can be deleted");
    std::erase(entries, oldest);
    history::Store again(where);
    require(entries_of(again, Direction::newer) == entries, "deleting removes just the entry");
  }
}

}  // namespace hsh::fuzz

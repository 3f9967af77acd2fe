#include "shell/own_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <memory>
#include <span>
#include <system_error>

#include "base/descriptor.hpp"
#include "base/ownership.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "history/file/import.hpp"
#include "history/file/reader.hpp"
#include "history/store.hpp"

namespace hsh::shell {
namespace {

using Texts = std::span<const std::string>;

// Stands for the place after these entries. A shell trims its file, so an offset would not last.
std::string fingerprint(Texts entries) {
  std::string last;
  for (const std::string& text : entries.last(std::min<std::size_t>(entries.size(), 3))) {
    last += text + '\0';
  }
  return std::to_string(std::hash<std::string>{}(last));
}

// Two lines: the file's size and time, and the fingerprint of its end.
std::vector<std::string> read_seen(const std::string& path) {
  try {
    std::vector<std::string> lines = lines_of(read_file(path, 256));
    lines.resize(2);
    return lines;
  } catch (const std::system_error&) {
    return {"", ""};
  }
}

// Without timestamps, bash's file has the lines of a command as entries of their own.
void add_with_lines(std::string_view text, history::TextSet& texts) {
  texts.emplace(text);
  if (text.find('\n') != std::string_view::npos) {
    for (std::string& line : lines_of(text)) {
      texts.insert(std::move(line));
    }
  }
}

// From the file, since other terminals have added to it.
history::TextSet newest_stored(const std::string& path, std::size_t count) {
  history::TextSet texts;
  history::Store store({.location = {path}, .read_only = true});
  store.scan(history::present, history::Direction::older, [&](auto, std::string_view text) {
    add_with_lines(text, texts);
    return --count > 0;
  });
  return texts;
}

}  // namespace

std::vector<std::string> own_entries(const history::Location& location) {
  std::vector<std::string> entries;
  try {
    std::string records;
    history::import_records(location, [&](std::string_view more) { records += more; });
    history::Reader(std::make_shared<history::Content>(std::move(records)))
        .each([&](const history::Record& record) { entries.emplace_back(record.text); });
  } catch (const std::system_error&) {
    entries.clear();
  }
  return entries;
}

void take_in_own_file(const history::Location& location, const history::TextSet& known,
                      const std::function<void(const std::string& text)>& store) {
  struct stat status {};
  // A store that is not there yet will start with all of the file.
  if (access(location.path.c_str(), W_OK) < 0 || stat(location.import_from.c_str(), &status) < 0) {
    return;
  }
  const std::string seen_path = location.path + ".seen";
  const std::vector<std::string> seen = read_seen(seen_path);
  const std::string stamp = std::to_string(status.st_size) + ' ' + std::to_string(status.st_mtime);
  if (stamp == seen[0]) {
    return;
  }
  const std::vector<std::string> all = own_entries(location);
  std::size_t old = all.size();
  while (old > 0 && fingerprint(Texts(all).first(old)) != seen[1]) {
    --old;
  }
  history::TextSet stored;
  if (old < all.size()) {
    constexpr std::size_t margin = 2000;  // for what is stored and not yet in the shell's file
    stored = newest_stored(location.path, all.size() - old + margin);
    std::ranges::for_each(known, [&](const std::string& text) { add_with_lines(text, stored); });
  }
  const auto is_stored = [&](const std::string& text) { return stored.contains(text); };
  // If the place is lost, what comes before the last stored entry counts as seen.
  const bool is_lost = old == 0 && seen[1] != fingerprint({});
  const auto first = is_lost ? std::find_if(all.rbegin(), all.rend(), is_stored).base()
                             : all.begin() + static_cast<std::ptrdiff_t>(old);
  for (const std::string& text : Texts(first, all.end())) {
    if (!is_stored(text)) {
      store(text);
    }
  }
  const Descriptor file(
      open(seen_path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0600));
  if (file) {
    give_to_home_owner(file.get(), seen_path);
    write_all(file.get(), stamp + '\n' + fingerprint(all) + '\n');
  }
}

}  // namespace hsh::shell

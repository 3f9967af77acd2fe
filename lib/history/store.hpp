#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <system_error>

#include "base/limits.hpp"
#include "history/entry.hpp"
#include "history/location.hpp"
#include "history/pattern.hpp"
#include "history/source.hpp"
#include "history/text_set.hpp"

namespace hsh::history {

class Content;
class Journal;
class NoteCache;
class Timeline;

// In the order of rlwrap's -D 0, 1 and 2.
enum class Duplicates { keep, drop_consecutive, drop_older };

struct StoreOptions {
  Location location{};
  std::size_t limit = unlimited;
  bool read_only = false;
  Duplicates duplicates = Duplicates::drop_consecutive;
  // Lines in which this is found are never stored.
  std::optional<Pattern> never_store{};
  // Whether refresh() brings in what other processes store.
  bool share = false;
  // If not, a line with a token or a password stays in memory.
  bool stores_secrets = true;
  // Called once for each errno, with one line that names the file.
  std::function<void(const std::string& message)> warn{};
};

// A command's history, backed by its file. Trouble with the file is a warning, not an exception:
// the history goes on in memory, and what could not be written is tried again with the next line.
class Store final : public Source {
 public:
  explicit Store(StoreOptions options = {});
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;
  ~Store() override;

  // Stores a line at once, unless it is empty or the options exclude it.
  void add(std::string_view line);

  // Puts `whole` in the place of the entry that was stored last, if that is its first lines.
  // Otherwise it is the same as add().
  void extend(std::string_view whole);
  // For a line that may turn out to be a password: it can be recalled, but stays in memory until it
  // is kept or dropped. Returns nullopt if add() would not store it.
  std::optional<Position> hold(std::string_view line);
  void keep(std::span<const Position> held);
  void drop(Position held);

  // Gives the entry that was stored last the status and duration of `ending`, if it has this text.
  void finish(std::string_view text, const Context& ending);
  // add() and finish() in one write.
  void add_finished(std::string_view line, const Context& ending);
  // Where the next lines are entered. Until this is called, it is the process's own directory.
  void set_directory(std::string directory) { directory_ = std::move(directory); }
  std::string directory() const override;
  // Whether add() would keep this line off the disk, as a secret.
  bool is_secret(std::string_view line) const;

  // Catches up with what others have done to the file, and retries after a lock that was taken.
  void refresh();
  // Writes what is still waiting, and trims the file if something must go. Held lines are not kept.
  void close();

  void set_limit(std::size_t limit);
  void set_share(bool share) { options_.share = share; }
  void set_stores_secrets(bool stores) { options_.stores_secrets = stores; }
  // How many lines were stored and have not reached the file.
  std::size_t unsaved() const;
  // Whether there has been a warning.
  bool had_trouble() const { return !causes_.empty(); }

  // Visits all but the held lines, oldest first, with the numbers that numbered() takes.
  void walk(const std::function<void(std::int64_t number, std::string_view text)>& visit);
  // Puts `entries` in place of all that walk() shows. Other terminals' lines stay in the file.
  void replace_all(std::span<const std::string> entries);
  // Deletes entries, and returns how many, or nullopt if the file cannot be changed.
  std::optional<std::size_t> forget_matching(const Pattern& pattern);
  std::optional<std::size_t> forget_secrets();
  std::optional<std::size_t> forget_all(const TextSet& texts);

  std::optional<Position> step(Position from, Direction direction) override;
  std::string_view text(Position position) override;
  std::optional<Position> numbered(std::int64_t number) override;
  Finding find(const Query& query, Position from, Direction direction, std::size_t budget) override;
  void scan(Position from, Direction direction, const Visitor& visit) override;
  bool forget(std::string_view text) override;
  bool has_context() const override { return true; }
  std::unique_ptr<Selection> select(const Filters& filters) override;

  // Is told, in one line, of each secret that stays in memory. By default that is a warning.
  std::function<void(const std::string& message)> on_secret;
  // If this is set, a line leaves the files open for the next, and this must see to it that
  // close_files() is called soon. It is not for a library, whose program may close the descriptors,
  // or fork and so share their locks.
  std::function<void()> on_files_left_open;
  void close_files();

 private:
  using Test = std::function<bool(std::string_view text)>;

  bool writes() const { return has_file_ && !options_.read_only; }
  bool attempt(const std::function<void()>& action);
  void report(const std::system_error& error);

  void open();
  void show(std::shared_ptr<const Content> content);
  void reload();
  void add_appended(std::int64_t end);
  void follow_file(bool is_intact);
  bool may_reload() const;
  // Opens the file again if a read has failed with ESTALE, and returns whether it did.
  bool reopen_if_stale();
  // The same after a trial read, for work that cannot be repeated.
  void check_for_staleness();

  bool repeats_previous(Position position, std::string_view line);
  bool keep_if_secret(Position position);
  void queue(std::span<const Position> held);
  void settle(Position position, std::string directory);
  void withdraw_last_kept();
  void flush();
  void remove_recent(const Test& predicate, Position except = present);
  std::optional<std::size_t> erase(const Test& predicate);

  StoreOptions options_;
  std::unique_ptr<Journal> journal_;
  std::unique_ptr<Timeline> timeline_;
  std::unique_ptr<NoteCache> notes_;
  bool has_file_;
  std::optional<std::string> directory_;
  // Each with its directory. A secret stays held for good.
  std::map<Position, std::string> held_;
  std::optional<Position> last_secret_;
  // The line that was kept last. Empty if it was dropped as a duplicate.
  std::string last_kept_;
  // The lines whose older copies must leave the file when it is closed.
  TextSet unique_;
  // How much of the snapshot's file the timeline accounts for. Negative if that is not known.
  std::int64_t seen_ = 0;
  bool lock_was_busy_ = false;
  // On NFS, an open file cannot be read once another client has replaced it.
  bool is_stale_ = false;
  // The errno values that have been warned about.
  std::set<int> causes_;
};

}  // namespace hsh::history

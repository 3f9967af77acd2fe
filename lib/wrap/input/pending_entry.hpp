#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "history/statements.hpp"
#include "history/store.hpp"
#include "wrap/input/secrets.hpp"

namespace hsh::wrap {

// Held entries that are to be written, so that many take one write.
class ApprovedEntries {
 public:
  void add(history::Store& store, history::Position held) { held_[&store].push_back(held); }
  void write();

 private:
  std::map<history::Store*, std::vector<history::Position>> held_;
};

// A history entry whose lines are on their way to the command. It can be recalled meanwhile, and
// what is stored in the end are those of its lines that were judged to be no secret.
class PendingEntry {
 public:
  // With a joiner, the entry may turn out to be more lines of the one before it.
  PendingEntry(history::Store& store, std::string text, history::StatementJoiner* joiner = nullptr)
      : store_(store), joiner_(joiner), text_(std::move(text)) {}

  // Adds a line that is sent for this entry, and returns its index.
  std::size_t add_line();
  // How the command has asked for its first line.
  void set_request(history::Request request) { request_ = std::move(request); }
  // Makes it recallable, unless it is settled already.
  void hold();
  void decide(std::size_t line, Verdict verdict, ApprovedEntries& approved);
  // The remaining lines will not be read. With `stays_recallable`, a paste of which a part has run
  // stays whole in memory.
  void abandon(bool stays_recallable);

 private:
  // Puts the approved lines in the place of the held entry.
  void store_approved_lines();

  history::Store& store_;
  history::StatementJoiner* joiner_;
  std::string text_;
  history::Request request_;
  std::vector<Verdict> verdicts_;
  std::size_t undecided_ = 0;
  std::optional<history::Position> held_;
  // The store's options keep it out.
  bool is_excluded_ = false;
};

}  // namespace hsh::wrap

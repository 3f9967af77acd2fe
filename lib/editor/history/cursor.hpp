#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "editor/text/buffer.hpp"
#include "history/source.hpp"

namespace hsh::editor {

// How many bytes of entries are searched before the next key gets its turn.
constexpr std::size_t search_slice = std::size_t{64} * 1024;
// For a search that leaps from one place of its text to the next, and that the user has asked for.
constexpr std::size_t leaping_slice = 8 * search_slice;

// The history as the user sees it: the source's entries with the edits made to them, and the place
// among them that is on the line. The source itself is never changed.
class HistoryCursor : public history::Source {
 public:
  // Null for no history. Edits are discarded if it is another source.
  void set_source(history::Source* source);
  history::Source* source() const { return source_; }

  std::optional<history::Position> step(history::Position from,
                                        history::Direction direction) override;
  // For history::present, the new line as it was left.
  std::string_view text(history::Position position) override;
  std::optional<history::Position> numbered(std::int64_t number) override;
  history::Finding find(const history::Query& query, history::Position from,
                        history::Direction direction, std::size_t budget) override;
  bool forget(std::string_view text) override;

  history::Position position() const { return position_; }
  // Puts an entry on the line, and keeps what was there for when the user comes back to it.
  void go_to(history::Position position, Buffer& buffer);
  // Goes back to the present. The entry that was on the line is as the source has it again.
  void start_line(bool discard_edits);

  // The entry that a search last copied to the line without moving this cursor.
  std::string copied_entry;

 private:
  struct Edited {
    Draft draft;
    // Tells whether the position still names the entry that was edited.
    std::string original;
  };
  Edited* edited(history::Position position);
  std::string_view stored(history::Position position);

  history::Source* source_ = nullptr;
  history::Position position_ = history::present;
  std::map<history::Position, Edited> edits_;
};

// The nearest match in `text` that starts at `from`, or beyond it: `newer` is towards the end.
std::optional<Span> find_match(std::string_view text, const history::Query& query, std::size_t from,
                               history::Direction direction);

}  // namespace hsh::editor

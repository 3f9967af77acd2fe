#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <system_error>

#include "history/file/reader.hpp"
#include "history/source.hpp"
#include "history/text_set.hpp"

namespace hsh::history {

// The entries that a file had when it was opened. Positions are offsets into it. Others replace the
// file rather than change it, so keeping it open keeps them steady.
class Snapshot final : public Source {
 public:
  using Report = std::function<void(const std::system_error&)>;

  Snapshot(std::shared_ptr<const Content> content, Report report);

  const std::shared_ptr<const Content>& content() const { return content_; }
  // False once a program has truncated or overwritten the file in place. A failed read is only
  // reported.
  bool is_intact();

  // Leaves out every entry with this text from now on.
  void hide(std::string_view text);
  // Whether `position` is one of the newest `count`. Counts no more entries than it must.
  bool is_among_newest(Position position, std::size_t count);
  // The place just before the oldest of the newest `count`.
  Position before_newest(std::size_t count);

  std::optional<Position> step(Position from, Direction direction) override;
  std::string_view text(Position position) override;
  // Numbers start at 1.
  std::optional<Position> numbered(std::int64_t number) override;
  Finding find(const Query& query, Position from, Direction direction, std::size_t budget) override;
  void scan(Position from, Direction direction, const Visitor& visit) override;
  std::size_t size();

 private:
  bool is_hidden(std::string_view text) const { return !hidden_.empty() && hidden_.contains(text); }
  template <typename Read>
  void reading(Read read);

  std::shared_ptr<const Content> content_;
  Report report_;
  std::unique_ptr<Reader> reader_;
  std::string last_bytes_;
  TextSet hidden_;
  std::optional<std::size_t> size_;
  // The oldest entry that has been counted from the end, and how many were.
  Position counted_to_ = present;
  std::size_t counted_ = 0;
};

}  // namespace hsh::history

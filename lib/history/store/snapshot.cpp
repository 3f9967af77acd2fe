#include "history/store/snapshot.hpp"

#include <algorithm>

#include "history/stepping.hpp"

namespace hsh::history {
namespace {

std::string bytes_before_end(const Content& content) {
  const std::int64_t size = std::min<std::int64_t>(content.size(), 128);
  return content.read(content.size() - size, static_cast<std::size_t>(size));
}

}  // namespace

Snapshot::Snapshot(std::shared_ptr<const Content> content, Report report)
    : content_(std::move(content)),
      report_(std::move(report)),
      reader_(std::make_unique<Reader>(content_)),
      last_bytes_(bytes_before_end(*content_)) {}

template <typename Read>
void Snapshot::reading(Read read) {
  try {
    read();
    if (reader_->take_oversized()) {
      throw_entry_too_long(content_->path());
    }
  } catch (const std::system_error& error) {
    report_(error);
  }
}

bool Snapshot::is_intact() {
  bool is_same = true;
  reading([&] { is_same = bytes_before_end(*content_) == last_bytes_; });
  return is_same;
}

void Snapshot::hide(std::string_view text) {
  hidden_.emplace(text);
  size_.reset();
  counted_to_ = present;
  counted_ = 0;
}

bool Snapshot::is_among_newest(Position position, std::size_t count) {
  // An entry takes two bytes at least.
  const auto behind = static_cast<std::size_t>(content_->size() - std::max<Position>(position, 0));
  if (behind / 2 < count) {
    return true;
  }
  for (; counted_ > count; --counted_) {
    counted_to_ = step(counted_to_, Direction::newer).value_or(present);
  }
  if (counted_ < count && counted_to_ > position) {
    scan(counted_to_, Direction::older, [&](Position each, std::string_view) {
      counted_to_ = each;
      return ++counted_ < count && each > position;
    });
  }
  return counted_ < count || counted_to_ <= position;
}

Position Snapshot::before_newest(std::size_t count) {
  return is_among_newest(origin, count) ? origin : counted_to_ - 1;
}

std::optional<Position> Snapshot::step(Position from, Direction direction) {
  return step_by_scan(*this, from, direction);
}

std::string_view Snapshot::text(Position position) {
  std::string_view text;
  if (position >= 0 && position < content_->size()) {
    reading([&] {
      const auto record = reader_->beyond(position + 1, Direction::older);
      if (record && record->position == position && !is_hidden(record->text)) {
        text = record->text;
      }
    });
  }
  return text;
}

std::optional<Position> Snapshot::numbered(std::int64_t number) {
  return step_by_scan(*this, origin, Direction::newer, number);
}

Finding Snapshot::find(const Query& query, Position from, Direction direction, std::size_t budget) {
  const Matcher matcher(query);
  Finding finding;
  reading([&] {
    Finding next = reader_->find(matcher, from, direction, budget);
    while (next.kind == Finding::Kind::found && !hidden_.empty() && text(next.position).empty()) {
      next = reader_->find(matcher, next.position, direction, budget);
    }
    finding = next;
  });
  return finding;
}

void Snapshot::scan(Position from, Direction direction, const Visitor& visit) {
  // What the visitor throws is not the file's fault.
  while (true) {
    Record record;
    reading([&] { record = reader_->entry_beyond(from, direction).value_or(Record{}); });
    if (record.text.empty() || (!is_hidden(record.text) && !visit(record.position, record.text))) {
      return;
    }
    from = record.position;
    if (direction == Direction::older && hidden_.empty()) {
      const auto reached = reader_->skim_older(visit);
      if (!reached) {
        return;
      }
      from = *reached;
    }
  }
}

std::size_t Snapshot::size() {
  if (!size_) {
    std::size_t count = 0;
    scan(origin, Direction::newer, [&](Position, std::string_view) { return ++count > 0; });
    size_ = count;
  }
  return *size_;
}

}  // namespace hsh::history

#include "editor/history/cursor.hpp"

#include <utility>

#include "editor/text/folding.hpp"

namespace hsh::editor {

using history::Direction;
using history::Finding;
using history::Position;

void HistoryCursor::set_source(history::Source* source) {
  if (source != source_) {
    source_ = source;
    start_line(true);
  }
}

std::optional<Position> HistoryCursor::step(Position from, Direction direction) {
  if (source_ == nullptr || (from == history::present && direction == Direction::newer)) {
    return std::nullopt;
  }
  return source_->step(from, direction);
}

std::string_view HistoryCursor::stored(Position position) {
  return source_ == nullptr || position == history::present ? "" : source_->text(position);
}

HistoryCursor::Edited* HistoryCursor::edited(Position position) {
  const auto found = edits_.find(position);
  return found != edits_.end() && found->second.original == stored(position) ? &found->second
                                                                             : nullptr;
}

std::string_view HistoryCursor::text(Position position) {
  const Edited* edit = edited(position);
  return edit != nullptr ? edit->draft.text : stored(position);
}

std::optional<Position> HistoryCursor::numbered(std::int64_t number) {
  return source_ == nullptr ? std::nullopt : source_->numbered(number);
}

Finding HistoryCursor::find(const history::Query& query, Position from, Direction direction,
                            std::size_t budget) {
  if (source_ == nullptr || (from == history::present && direction == Direction::newer)) {
    return {};
  }
  const auto precedes = [&](Position one, Position other) {
    return direction == Direction::older ? one > other : one < other;
  };
  const auto matches = [&](Position position) {
    return find_match(text(position), query, 0, Direction::newer).has_value();
  };
  Finding finding = source_->find(query, from, direction, budget);
  while (finding.kind == Finding::Kind::found && edits_.contains(finding.position) &&
         !matches(finding.position)) {
    finding = source_->find(query, finding.position, direction, budget);
  }
  for (const auto& [position, edit] : edits_) {
    const bool is_nearer =
        finding.kind == Finding::Kind::none || !precedes(finding.position, position);
    if (position != history::present && precedes(from, position) && is_nearer &&
        matches(position)) {
      finding = {Finding::Kind::found, position};
    }
  }
  return finding;
}

bool HistoryCursor::forget(std::string_view text) {
  const std::string unwanted(text);
  if (source_ == nullptr || !source_->forget(unwanted)) {
    return false;
  }
  std::erase_if(edits_, [&](const auto& edit) {
    return edit.first != history::present && edit.second.original == unwanted;
  });
  return true;
}

void HistoryCursor::go_to(Position position, Buffer& buffer) {
  if (position == position_) {
    return;
  }
  Draft next;
  if (Edited* edit = edited(position)) {
    next = std::move(edit->draft);
  } else {
    next.text = stored(position);
  }
  edits_.erase(position);
  Draft left = buffer.exchange(std::move(next));
  if (!left.changes.empty() || position_ == history::present) {
    edits_[position_] = {std::move(left), std::string(stored(position_))};
  }
  position_ = position;
}

void HistoryCursor::start_line(bool discard_edits) {
  if (discard_edits) {
    edits_.clear();
  }
  edits_.erase(history::present);
  position_ = history::present;
}

std::optional<Span> find_match(std::string_view text, const history::Query& query, std::size_t from,
                               Direction direction) {
  const bool forward = direction == Direction::newer;
  if (!query.ignore_case) {
    const std::size_t at = query.at_start ? text.rfind(query.text, 0)
                           : forward      ? text.find(query.text, from)
                                          : text.rfind(query.text, from);
    return at == std::string::npos ? std::nullopt : std::optional(Span{at, at + query.text.size()});
  }
  const Folding folding{true, false, query.charset};
  std::size_t at = query.at_start ? 0 : std::min(from, text.size());
  while (!folding.starts_with(text.substr(at), query.text)) {
    if (query.at_start || at == (forward ? text.size() : 0)) {
      return std::nullopt;
    }
    at = forward ? query.charset.next(text, at) : query.charset.previous(text, at);
  }
  return Span{at, at + folding.shared(text.substr(at), query.text)};
}

}  // namespace hsh::editor

#include "editor/text/kill_ring.hpp"

#include "editor/text/buffer.hpp"

namespace hsh::editor {
namespace {

constexpr std::size_t kills_kept = 10;

}  // namespace

void KillRing::add(std::string_view text, Join join) {
  if (join == Join::no || kills_.empty()) {
    if (kills_.size() == kills_kept) {
      kills_.pop_front();
    }
    kills_.emplace_back(text);
  } else {
    check_line_size(kills_.back().size() + text.size());
    kills_.back().insert(join == Join::before ? 0 : kills_.back().size(), text);
  }
  current_ = kills_.size() - 1;
}

void KillRing::rotate() { current_ = (current_ == 0 ? kills_.size() : current_) - 1; }

}  // namespace hsh::editor

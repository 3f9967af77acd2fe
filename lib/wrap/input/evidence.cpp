// How the input queue learns what the command has read, and whether echo was on.

#include <algorithm>
#include <cassert>

#include "wrap/input/input_queue.hpp"

namespace hsh::wrap {
namespace {

// The driver counts input only some time after the write, so an early count may be too low.
constexpr Milliseconds counting_delay{20};
// A line that is read this soon has found its reader waiting.
constexpr Milliseconds reading_at_once{50};

}  // namespace

// Without echo, a line is edited only because the user has asked for that.
bool InputQueue::is_exempt(const termios& settings) const {
  return !echoes_lines(settings) && !output_.asks_for_password() &&
         (options_.always_echo || (options_.always_edit && !is_canonical(settings)));
}

void InputQueue::note_writing(Piece& piece, const termios& settings) {
  piece.evidence.is_exempt = is_exempt(settings);
  piece.evidence.had_echo = echoes_lines(settings) && !output_.asks_for_password();
  decide(piece, Reading::not_yet);
}

void InputQueue::decide(Piece& piece, Reading reading) {
  if (const Verdict verdict = judge(piece.evidence, reading, echo_);
      piece.entry && verdict != Verdict::wait) {
    std::exchange(piece.entry, {})->decide(piece.line_in_entry, verdict, approved_);
  }
}

termios InputQueue::catch_up() {
  PtyStatus status = pty_.status();
  // Input may have been read between the count and the news of tcsetattr, so count again.
  for (int again = 3; status.had_tcsetattr && again > 0; --again) {
    note_status(status);
    status = pty_.status();
  }
  note_status(status);
  write_more(status.settings);
  return status.settings;
}

void InputQueue::note_status(const PtyStatus& status) {
  const bool is_hidden = !echoes_lines(status.settings) || output_.asks_for_password();
  const EchoHistory now = is_hidden || status.input_was_flushed       ? EchoHistory::was_off
                          : status.had_tcsetattr || !pty_.has_edges() ? EchoHistory::unknown
                                                                      : EchoHistory::always_on;
  echo_ = std::max(echo_, now);
  if (status.had_tcsetattr) {
    had_tcsetattr_ = true;
    leaves_termios_alone_ = false;
    on_tcsetattr();
  }
  if (status.input_was_flushed) {
    last_flush_ = loop_.now();
    if (is_hidden && paced_since_) {
      discard(waiting_);  // getpass(3) does not want what was typed ahead.
    }
    if (is_hidden && on_hidden_flush) {
      on_hidden_flush();
    }
  }
  std::size_t unread = 0;
  for (const Piece& piece : sent_) {
    unread += piece.readable_size();
  }
  const Milliseconds since_write = loop_.since(last_write_);
  if (!unwritten_.empty() ||
      (!status.is_drained && status.unread < unread && since_write < counting_delay)) {
    return;
  }
  while (!sent_.empty() &&
         (status.is_drained ||
          (unread > 0 && unread - sent_.front().readable_size() >= status.unread))) {
    Piece& piece = sent_.front();
    decide(piece, since_write < reading_at_once ? Reading::at_once : Reading::later);
    assert(sent_bytes_ > piece.bytes.size());
    unread -= piece.readable_size();
    sent_bytes_ -= piece.bytes.size() + 1;
    sent_.pop_front();
  }
  if (is_hidden) {
    for (Piece& piece : sent_) {
      piece.evidence.answers_settled_prompt = false;
    }
  }
  echo_ = now;
}

bool InputQueue::was_just_flushed() const {
  return last_flush_ && loop_.since(*last_flush_) < counting_delay;
}

Unread InputQueue::take_back() {
  // With nothing written meanwhile, the count is sure.
  std::deque<Piece> pieces = std::exchange(waiting_, {});
  last_write_ = std::min(last_write_, loop_.now() - counting_delay);
  const std::string unwritten = std::exchange(unwritten_, {});
  catch_up();
  Unread unread{pty_.take_unread() + unwritten, {}};
  while (!sent_.empty() && unread.keys.ends_with(sent_.back().as_read())) {
    unread.keys.resize(unread.keys.size() - sent_.back().as_read().size());
    pieces.push_front(std::move(sent_.back()));
    sent_.pop_back();
  }
  std::erase(unread.keys, '\0');
  unread.add(pieces);
  discard(sent_);
  discard(pieces);
  sent_bytes_ = 0;
  schedule();
  return unread;
}

}  // namespace hsh::wrap

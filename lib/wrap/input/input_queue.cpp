#include "wrap/input/input_queue.hpp"

#include <algorithm>
#include <bitset>
#include <map>
#include <utility>

#include "terminal/tty.hpp"

namespace hsh::wrap {
namespace {

// What the terminal holds in canonical mode, with the byte that ends a line.
constexpr std::size_t capacity = 4095;
// The driver counts input only some time after the write, so an early count may be too low.
constexpr Milliseconds counting_delay{20};
constexpr Milliseconds longest_pause{1000};

// The bytes that a terminal in canonical mode would act on, or change.
std::bitset<256> bytes_to_quote(const termios& settings) {
  std::bitset<256> bytes;
  for (std::size_t code = 0; code < ' '; ++code) {
    bytes.set(code);
  }
  for (const int key : {VERASE, VKILL, VINTR, VQUIT, VSUSP, VEOF, VWERASE, VLNEXT}) {
    bytes.set(settings.c_cc[key]);
  }
  return bytes.set(0x7f).reset('\t').reset('\n');
}

}  // namespace

std::string InputQueue::Piece::encoded(const termios& settings) const {
  const std::optional<char> quote = terminal::special_key(settings, VLNEXT);
  const char end_of_file = terminal::special_key(settings, VEOF).value_or('\004');
  std::string keys;
  if (kind != Kind::keys && quote && is_canonical(settings) && (settings.c_lflag & IEXTEN) != 0) {
    const std::bitset<256> quoted = bytes_to_quote(settings);
    for (const char byte : bytes) {
      if (quoted[static_cast<unsigned char>(byte)]) {
        keys += *quote;
      }
      keys += byte;
    }
  } else {
    keys = bytes;
  }
  if (kind == Kind::line) {
    const bool takes_return = (settings.c_iflag & (ICRNL | IGNCR)) == ICRNL;
    keys += is_canonical(settings) && !takes_return ? '\n' : '\r';
  } else if (kind == Kind::end_of_input ||
             (kind == Kind::start_of_line && is_canonical(settings))) {
    keys += end_of_file;
  }
  return keys;
}

void InputQueue::send(const Line& line, const PendingEntry& memo) {
  // In a flood the terminal is full, and one look for each line would be wasted.
  if (waiting_.empty()) {
    catch_up();
  }
  const bool was_idle = is_idle();
  const bool was_waiting = !waiting_.empty();
  if (line.ends_input) {
    waiting_.push_back({Piece::Kind::end_of_input});
  } else {
    queue_line(line.text, line.remember);
  }
  if (memo.store != nullptr) {
    remember(memo, was_idle && line.text.find('\n') == std::string::npos);
  }
  if (!was_waiting) {
    write_more(pty_.settings());
  }
}

void InputQueue::queue_line(std::string_view text, bool remember) {
  for (bool is_last = false; !is_last;) {
    const std::size_t size =
        std::min({text.substr(0, capacity).find('\n'), text.size(), capacity - 1});
    is_last = size == text.size();
    const bool ends_line = is_last || text[size] == '\n';
    waiting_.push_back({ends_line ? Piece::Kind::line : Piece::Kind::start_of_line,
                        std::string(text.substr(0, size)), is_last, remember});
    text.remove_prefix(size + (ends_line && !is_last ? 1 : 0));
  }
}

void InputQueue::remember(const PendingEntry& memo, bool is_alone) {
  if (memo.is_no_secret || (is_alone && !is_in_doubt_ && pty_.has_waiting_reader())) {
    memo.store->add(memo.text);
  } else if (const auto position = memo.store->hold(memo.text)) {
    waiting_.back().held = Held{memo.store, *position, is_alone && memo.answers_prompt};
  }
}

void InputQueue::send_text(std::string_view text) {
  for (; text.size() >= capacity; text.remove_prefix(capacity - 1)) {
    waiting_.push_back({Piece::Kind::start_of_line, std::string(text.substr(0, capacity - 1))});
  }
  waiting_.push_back({Piece::Kind::text, std::string(text)});
  write_more(pty_.settings());
}

void InputQueue::send_keys(std::string_view keys) {
  if (waiting_.empty() && unwritten_.empty()) {
    keys.remove_prefix(pty_.write(keys));
  }
  if (keys.empty()) {
    return;
  }
  for (; !keys.empty(); keys.remove_prefix(std::min(keys.size(), capacity))) {
    waiting_.push_back({Piece::Kind::keys, std::string(keys.substr(0, capacity))});
  }
  write_more(pty_.settings());
}

void InputQueue::send_signal_key(char key) {
  catch_up();
  if ((pty_.settings().c_lflag & NOFLSH) == 0) {
    forget(sent_);
    forget(waiting_);
    sent_bytes_ = 0;
    unwritten_.clear();
  }
  unwritten_.insert(0, 1, key);
  write_more(pty_.settings());
}

void InputQueue::send_unechoed(std::string_view lines, history::Store& store) {
  pty_.write_unechoed(lines);
  for (std::size_t end = 0; (end = lines.find('\n')) != std::string_view::npos;) {
    sent_.push_back({Piece::Kind::line, std::string(lines.substr(0, end))});
    if (const auto position = store.hold(sent_.back().bytes)) {
      sent_.back().held = Held{&store, *position};
    }
    sent_bytes_ += end + 1;
    lines.remove_prefix(end + 1);
  }
  last_write_ = Clock::now();
  timer_.start(counting_delay);
}

void InputQueue::catch_up() {
  Pty::Look look = pty_.look();
  // Input may have been read between the count and the news of the settings, so count again.
  for (int again = 3; look.settings_were_set && again > 0; --again) {
    judge(look);
    look = pty_.look();
  }
  judge(look);
  write_more(look.settings);
}

void InputQueue::judge(const Pty::Look& look) {
  const Clock::duration since_write = Clock::now() - last_write_;
  const bool has_new_doubt =
      look.settings_were_set || look.input_was_flushed || !echoes_lines(look.settings);
  is_in_doubt_ = is_in_doubt_ || has_new_doubt;
  if (look.input_was_flushed) {
    last_flush_ = Clock::now();
  }
  if (!unwritten_.empty()) {
    return;
  }
  std::size_t unread = 0;
  for (const Piece& piece : sent_) {
    unread += piece.readable_size();
  }
  if (!look.is_drained && look.unread < unread && since_write < counting_delay) {
    return;
  }
  std::map<history::Store*, std::vector<history::Position>> kept;
  while (
      !sent_.empty() &&
      (look.is_drained || (unread > 0 && unread - sent_.front().readable_size() >= look.unread))) {
    const Piece& piece = sent_.front();
    entry_is_suspect_ = entry_is_suspect_ || is_in_doubt_;
    if (const std::optional<Held>& held = piece.held) {
      if (!entry_is_suspect_ || (held->answers_prompt && since_write < counting_delay)) {
        kept[held->store].push_back(held->position);
      } else {
        held->store->drop(held->position);
      }
    }
    entry_is_suspect_ = entry_is_suspect_ && !piece.is_last;
    unread -= piece.readable_size();
    sent_bytes_ -= piece.bytes.size() + 1;
    sent_.pop_front();
  }
  if (!sent_.empty() && sent_.front().held && !echoes_lines(look.settings)) {
    sent_.front().held->answers_prompt = false;
  }
  for (const auto& [store, positions] : kept) {
    store->keep(positions);
  }
  is_in_doubt_ = has_new_doubt;
}

void InputQueue::write_more(const termios& settings) {
  do {
    while (!waiting_.empty() && unwritten_.size() < capacity) {
      Piece& piece = waiting_.front();
      const bool is_counted = piece.kind != Piece::Kind::keys && piece.kind != Piece::Kind::text;
      if (is_counted && sent_bytes_ + piece.bytes.size() + 1 > capacity) {
        break;
      }
      unwritten_ += piece.encoded(settings);
      if (is_counted) {
        sent_bytes_ += piece.bytes.size() + 1;
        sent_.push_back(std::move(piece));
      }
      waiting_.pop_front();
    }
    if (unwritten_.empty()) {
      break;
    }
    last_write_ = Clock::now();
    unwritten_.erase(0, pty_.write(unwritten_));
  } while (unwritten_.empty());

  // The terminal tells only when its last few bytes are read, so it is also looked at now and then.
  const auto is_held = [](const Piece& piece) { return piece.held.has_value(); };
  if (!waiting_.empty() || std::ranges::any_of(sent_, is_held)) {
    const auto since_write = std::chrono::ceil<Milliseconds>(Clock::now() - last_write_);
    timer_.start(std::clamp(since_write / 4, counting_delay, longest_pause));
  } else {
    timer_.stop();
  }
}

bool InputQueue::was_just_flushed() const {
  return last_flush_ && Clock::now() - *last_flush_ < counting_delay;
}

void InputQueue::forget(std::deque<Piece>& pieces) {
  for (const Piece& piece : pieces) {
    if (piece.held) {
      piece.held->store->drop(piece.held->position);
    }
  }
  pieces.clear();
  entry_is_suspect_ = false;
}

InputQueue::Unread InputQueue::take_back() {
  // With nothing written meanwhile, the count is sure.
  std::deque<Piece> pieces = std::exchange(waiting_, {});
  Unread unread;
  last_write_ = std::min(last_write_, Clock::now() - counting_delay);
  const std::string unwritten = std::exchange(unwritten_, {});
  catch_up();
  unread.keys = pty_.take_unread() + unwritten;
  while (!sent_.empty()) {
    const Piece& piece = sent_.back();
    const std::string as_read = piece.bytes + (piece.kind == Piece::Kind::line ? '\n' : '\0');
    if (!unread.keys.ends_with(as_read)) {
      break;
    }
    unread.keys.resize(unread.keys.size() - as_read.size());
    pieces.push_front(std::move(sent_.back()));
    sent_.pop_back();
  }
  std::erase(unread.keys, '\0');

  bool continues = false;
  for (const Piece& piece : pieces) {
    if (piece.kind == Piece::Kind::keys || piece.kind == Piece::Kind::text) {
      unread.keys += piece.bytes;
      continue;
    }
    if (!continues) {
      unread.lines.push_back({"", piece.remember, piece.kind == Piece::Kind::end_of_input});
    }
    continues = !piece.is_last;
    unread.lines.back().text +=
        piece.bytes + (continues && piece.kind == Piece::Kind::line ? "\n" : "");
  }
  forget(pieces);
  forget(sent_);
  sent_bytes_ = 0;
  timer_.stop();
  return unread;
}

}  // namespace hsh::wrap

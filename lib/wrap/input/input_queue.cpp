#include "wrap/input/input_queue.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/ascii.hpp"

namespace hsh::wrap {
namespace {

// A longer paste is data, which nobody reads as it goes by, and is not worth a wait for each line.
constexpr std::size_t most_paced_pieces = 2000;
// A typed line that waits for longer is echoed by hsh.
constexpr Milliseconds echo_delay{30};

}  // namespace

InputQueue::InputQueue(terminal::EventLoop& loop, const Options& options, Pty& pty, Output& output)
    : loop_(loop),
      options_(options),
      pty_(pty),
      output_(output),
      room_(loop, [this] { catch_up(); }),
      input_taken_(loop,
                   [this] {
                     pty_.clear_input_taken();
                     catch_up();
                   }),
      next_look_(loop, [this] { catch_up(); }) {}

void InputQueue::send(const Line& line, const std::shared_ptr<PendingEntry>& entry) {
  // The rest of a flood is written in one go, in the loop's next round.
  const bool follows_another =
      std::exchange(is_in_batch_, true) && leaves_termios_alone_ && !options_.filter;
  termios settings{};
  if (waiting_.empty() && !follows_another) {
    settings = catch_up();
  } else if (waiting_.empty() || line.terminator) {
    settings = pty_.settings();
  }
  const bool was_idle = is_idle() && !follows_another;
  const std::size_t first = waiting_.size();
  split_line(line, entry, settings, waiting_);
  choose_paces(first, was_idle);
  if (entry) {
    entry->hold();
  }
  if (first == 0) {
    follows_another ? next_look_.start(Milliseconds(0)) : write_more(settings);
  }
}

void InputQueue::end_batch() {
  is_in_batch_ = false;
  approved_.write();
}

void InputQueue::choose_paces(std::size_t first, bool was_idle) {
  const std::size_t count = waiting_.size() - first;
  const bool follows_prompts = output_.has_prompt() && count <= most_paced_pieces;
  bool starts_line = true;
  for (std::size_t at = first; at < waiting_.size(); ++at) {
    Piece& piece = waiting_[at];
    piece.was_entered_alone = at == first && was_idle;
    if (!piece.keys.empty() || (at > first && starts_line && follows_prompts)) {
      piece.pace = Pace::patient;
    } else if (piece.entry && (at == first || count <= most_paced_pieces)) {
      piece.pace = Pace::brief;
    }
    starts_line = piece.kind == Piece::Kind::line;
  }
}

void InputQueue::send_text(std::string_view text) {
  for (; text.size() >= terminal_capacity; text.remove_prefix(terminal_capacity - 1)) {
    waiting_.push_back(
        {Piece::Kind::start_of_line, std::string(text.substr(0, terminal_capacity - 1)), false});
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
  for (; !keys.empty(); keys.remove_prefix(std::min(keys.size(), terminal_capacity))) {
    waiting_.push_back({Piece::Kind::keys, std::string(keys.substr(0, terminal_capacity))});
  }
  write_more(pty_.settings());
}

void InputQueue::send_signal_key(char key) {
  // No more may be written, since the command could still read it.
  std::deque<Piece> waiting = std::exchange(waiting_, {});
  const termios settings = catch_up();
  if ((settings.c_lflag & NOFLSH) == 0) {
    discard(sent_, true);
    discard(waiting, true);
    sent_bytes_ = 0;
    unwritten_.clear();
  }
  waiting_ = std::move(waiting);
  unwritten_.insert(0, 1, key);
  ++inputs_;
  write_more(settings);
}

void InputQueue::send_unechoed(std::string_view lines, history::Store& store) {
  assert(lines.size() <= terminal_capacity);
  pty_.write_unechoed(lines);
  const termios settings = pty_.settings();
  for (std::size_t end = 0; (end = lines.find('\n')) != std::string_view::npos;) {
    const Line line{std::string(lines.substr(0, end))};
    const auto entry = std::make_shared<PendingEntry>(store, line.text);
    split_line(line, entry, settings, sent_);
    note_writing(sent_.back(), settings);
    entry->hold();
    sent_bytes_ += end + 1;
    lines.remove_prefix(end + 1);
  }
  last_write_ = loop_.now();
  schedule();
}

void InputQueue::note_output(std::string_view output) {
  last_activity_ = loop_.now();
  // Without edges, the prompt is all that shows of echo going off and on between two looks.
  if (output_.asks_for_password() ||
      (!pty_.has_edges() && !sent_.empty() && has_prompt_for_secret(output))) {
    echo_ = EchoHistory::was_off;
  }
  if (paced_since_) {
    next_look_.start(Milliseconds(0));
  }
}

void InputQueue::write_more(const termios& settings_before) {
  termios settings = settings_before;
  do {
    while (!waiting_.empty() && unwritten_.size() < terminal_capacity &&
           may_write(waiting_.front(), settings)) {
      Piece piece = std::move(waiting_.front());
      waiting_.pop_front();
      write_piece(std::move(piece), settings);
    }
    if (unwritten_.empty()) {
      break;
    }
    last_activity_ = last_write_ = loop_.now();
    unwritten_.erase(0, pty_.write(unwritten_));
    if (!own_echo_.empty()) {
      output_.take(std::exchange(own_echo_, {}));
    }
  } while (unwritten_.empty());
  echo_waiting_lines(settings);
  schedule();
}

// Brings `settings` up to date if it has looked for a reader, which may have set them first.
bool InputQueue::may_write(Piece& piece, termios& settings) {
  if (piece.is_counted() && sent_bytes_ + piece.bytes.size() + 1 > terminal_capacity) {
    return false;
  }
  const bool is_in_burst = leaves_termios_alone_ && !piece.was_entered_alone;
  const bool is_passed_through = !is_canonical(settings) && !options_.always_edit;
  if (piece.pace == Pace::at_once || is_passed_through ||
      (piece.pace == Pace::brief && (is_in_burst || is_exempt(settings)))) {
    return true;
  }
  paced_since_ = paced_since_.value_or(loop_.now());
  Readiness command = readiness(piece);
  settings = pty_.settings();
  // Output that never pauses must not keep the line back.
  output_rounds_ = command.has_unread_output ? output_rounds_ + 1 : 0;
  command.has_unread_output = command.has_unread_output && output_rounds_ < 8;
  const bool is_typed_ahead = piece.pace == Pace::brief && piece.was_entered_alone &&
                              leaves_termios_alone_ && !command.has_prompt;
  const Step step = is_typed_ahead ? Step::write : next_step(piece.pace, command);
  if (step == Step::wait) {
    return false;
  }
  piece.evidence.reader = command.reader;
  piece.evidence.answers_settled_prompt =
      command.reader == os::Reader::unknown && command.quiet >= settling_time &&
      (command.has_prompt || piece.was_entered_alone) && !speaks_of_secret(output_.last_line());
  if (command.reader == os::Reader::waiting) {
    seen_waiting_ = pty_.foreground_group();
    leaves_termios_alone_ = pty_.has_edges() && !std::exchange(had_tcsetattr_, false) &&
                            (waiting_.size() == 1 || !pty_.has_new_edge());
  }
  if (step == Step::give_up) {
    seen_waiting_ = 0;
    for (Piece& each : waiting_) {
      each.pace = Pace::at_once;
    }
  }
  return true;
}

Readiness InputQueue::readiness(const Piece& piece) const {
  Readiness command;
  if (sent_.empty() && unwritten_.empty()) {
    command.reader = pty_.reader();
    command.has_unread_output =
        (piece.pace == Pace::patient || piece.is_echoed) && pty_.has_output();
    command.has_prompt = output_.has_prompt();
  }
  command.was_seen_waiting =
      command.reader != os::Reader::waiting && seen_waiting_ == pty_.foreground_group();
  command.quiet = loop_.since(last_activity_);
  command.waited = loop_.since(paced_since_.value_or(loop_.now()));
  command.lines_waiting = waiting_.size();
  return command;
}

history::Request InputQueue::request() const {
  // Until the last line's echo has come, the prompt on the screen is that line's.
  const std::size_t newlines = output_.newlines_since_input();
  const bool is_known = newlines > 0 && sent_.empty();
  return {is_known ? output_.plain_prompt() : "", is_known && newlines > 1, inputs_ + 1};
}

void InputQueue::write_piece(Piece piece, const termios& settings) {
  paced_since_.reset();
  output_rounds_ = 0;
  if (piece.entry && piece.line_in_entry == 0) {
    piece.entry->set_request(piece.request.value_or(request()));
  }
  inputs_ += piece.is_last ? 1 : 0;
  note_writing(piece, settings);
  if (!piece.keys.empty() && !is_canonical(settings)) {
    unwritten_ += piece.keys;
    return;
  }
  if (piece.kind == Piece::Kind::line && !piece.terminator) {
    output_.before_line(piece.bytes, settings, piece.is_echoed, sent_.empty());
  }
  const std::string input = piece.encoded(settings, options_.always_edit);
  if (input.size() == piece.bytes.size() + 1 && may_echo_itself(piece, settings)) {
    own_echo_ = piece.bytes.substr(0, pty_.write_unechoed(piece.bytes));
    unwritten_ = input.substr(own_echo_.size());
  } else {
    unwritten_ += input;
  }
  if (piece.is_counted()) {
    sent_bytes_ += piece.bytes.size() + 1;
    assert(sent_bytes_ <= terminal_capacity);
    sent_.push_back(std::move(piece));
  }
}

// A terminal echoes one byte at a time, which is most of what a very long line costs. A reader that
// waits goes on waiting until the piece's last byte, and by then echo is on again.
bool InputQueue::may_echo_itself(const Piece& piece, const termios& settings) const {
  if (piece.kind != Piece::Kind::start_of_line || piece.bytes.size() + 1 < terminal_capacity ||
      ascii::has_control(piece.bytes) || !echoes_lines(settings) || options_.filter) {
    return false;
  }
  // No output or tcsetattr of the command's may be waiting to be seen.
  return sent_.empty() && unwritten_.empty() && pty_.has_edges() && pty_.has_waiting_reader() &&
         !pty_.has_output() && !pty_.has_new_edge();
}

// Without hsh they would be in the terminal, which would have echoed them. The lines of a block
// are left for their prompts.
void InputQueue::echo_waiting_lines(const termios& settings) {
  if (!paced_since_ || loop_.since(*paced_since_) < echo_delay || !echoes_lines(settings) ||
      waiting_.size() > most_paced_pieces) {
    return;
  }
  for (Piece& piece : waiting_) {
    if (piece.kind != Piece::Kind::line || !piece.is_last || piece.terminator ||
        (piece.pace == Pace::patient && piece.keys.empty())) {
      return;
    }
    // Where no reader can be seen, a line waits even at its prompt, and the echo leaves that row.
    if (!piece.is_echoed && &piece == &waiting_.front() && sent_.empty() && output_.has_prompt() &&
        pty_.reader() == os::Reader::unknown) {
      piece.request = request();
    }
    piece.is_echoed = piece.is_echoed || output_.show_echo(piece.bytes);
  }
}

// The terminal tells only when its last few bytes are read, and not when a reader begins to wait.
// So it is also looked at now and then.
void InputQueue::schedule() {
  if (waiting_.empty()) {
    paced_since_.reset();
  }
  const bool is_undecided =
      std::ranges::any_of(sent_, [](const Piece& each) { return !!each.entry; });
  const bool is_urgent =
      paced_since_ || (is_undecided && sent_.front().evidence.answers_settled_prompt);
  const Milliseconds pause = loop_.since(is_urgent ? last_activity_ : last_write_) / 4;
  if (is_urgent) {
    next_look_.start(std::clamp(pause, Milliseconds(1), Milliseconds(paced_since_ ? 20 : 1000)));
  } else if (is_undecided || !waiting_.empty()) {
    next_look_.start(std::clamp(pause, Milliseconds(20), Milliseconds(1000)));
  } else {
    next_look_.stop();
  }
  input_taken_.start(next_look_.is_set() ? pty_.input_taken_edges() : -1);
  room_.start(unwritten_.empty() ? -1 : pty_.master(), POLLOUT);
}

void InputQueue::discard(std::deque<Piece>& pieces, bool stays_recallable) {
  approved_.write();
  for (const Piece& piece : std::exchange(pieces, {})) {
    if (piece.entry) {
      piece.entry->abandon(stays_recallable);
    }
  }
}

}  // namespace hsh::wrap

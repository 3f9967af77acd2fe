// How the editor turns waiting bytes into keystrokes, and those into calls.

#include <algorithm>
#include <utility>

#include "editor/command_error.hpp"
#include "editor/editor.hpp"
#include "editor/memory.hpp"
#include "editor/text/ascii.hpp"
#include "editor/vi/insertion.hpp"

namespace hsh::editor {
namespace {

// How long a mode waits to see whether Escape starts a sequence, unless keyseq-timeout is shorter.
constexpr std::chrono::milliseconds escape_wait{100};

}  // namespace

// The first `size` waiting keys, and what they are bound to.
struct Editor::Match {
  std::size_t size = 0;
  Binding binding;
};

Outcome Editor::use_keys(bool timed_out) {
  if (outcome_ == Outcome::suspend) {
    outcome_ = Outcome::editing;
  }
  sequence_timeout_.reset();
  for (bool used = true; used && outcome_ == Outcome::editing && !input_.empty();) {
    buffer_.set_charset(settings().byte_oriented ? Charset::single_byte() : config_.charset);
    try {
      used = use_next_key(timed_out);
      last_refusal_.clear();
    } catch (const CommandError& refusal) {
      refuse(refusal.what());
    }
    ended_modes_.clear();
  }
  update_suggestion();
  return outcome_;
}

void Editor::refuse(std::string_view message) {
  abort();
  end_turn();
  // A flood of keys into a full line gets one message.
  if (message != last_refusal_) {
    last_refusal_ = message;
    show_message(message);
  }
}

// False if the waiting keys are not yet enough.
bool Editor::use_next_key(bool timed_out) {
  if (mode() != nullptr && mode()->kind() == Mode::Kind::paste) {
    const bool is_whole = mode()->absorb(*this);
    end_turn();
    return is_whole;
  }
  const Input::Key first = input_.peek(0);
  if (!is_quoting()) {
    if (const auto signal = signal_of(first, *config_.keymap)) {
      input_.take(1);
      finish(*signal);
      return true;
    }
    if (convert_eighth_bit()) {
      return true;
    }
  }
  if (mode() == nullptr && buffer_.empty() && first.byte == tty_keys_.end_of_file) {
    input_.take(1);
    finish(Outcome::end_of_input);
    return true;
  }
  const bool is_taken = mode() != nullptr && mode()->takes(static_cast<unsigned char>(first.byte));
  std::optional<Match> match = is_taken ? Match{1, {}} : match_sequence(timed_out);
  if (!match) {
    return false;
  }
  // The first byte of a character stands for all of it, unless a longer sequence is bound.
  if (match->size == 1 && (is_taken || !match->binding || match->binding.runs("self-insert") ||
                           match->binding.runs("vi-overstrike"))) {
    const std::optional<std::size_t> size = character_size();
    if (!size) {
      return false;
    }
    match->size = *size;
  }
  deliver({input_.take(match->size), std::move(match->binding)});
  return true;
}

std::optional<Outcome> Editor::signal_of(Input::Key key, const Keymap& map) const {
  std::optional<Outcome> signal;
  if (key.byte == tty_keys_.interrupt) {
    signal = Outcome::interrupt;
  } else if (key.byte == tty_keys_.quit) {
    signal = Outcome::quit;
  } else if (key.byte == tty_keys_.suspend) {
    signal = Outcome::suspend;
  }
  if (!signal || key.depth > 0) {
    return std::nullopt;
  }
  const Binding binding = map.at(static_cast<unsigned char>(key.byte));
  return binding && binding.by_user ? std::nullopt : signal;
}

// Applies input-meta and convert-meta to the next key. True if that changed it.
bool Editor::convert_eighth_bit() {
  const bool strips = !settings().input_meta && !tty_keys_.eight_bit;
  if (ascii::is_ascii(input_.peek(0).byte) || (!strips && !settings().convert_meta)) {
    return false;
  }
  const auto low = static_cast<char>(input_.peek(0).byte & 0x7f);
  input_.replace_next(strips ? std::string{low} : std::string{escape_key, low});
  return true;
}

Binding Editor::look_up(const Keymap& map, char byte, bool is_first) const {
  Binding binding = map.at(static_cast<unsigned char>(byte));
  if (binding.runs("do-lowercase-version")) {
    binding = ascii::is_upper(byte) ? map.at(ascii::lower(byte)) : Binding{};
  }
  if (!is_first || !settings().bind_tty_special_chars || binding.by_user ||
      binding.kind == Binding::Kind::prefix || in_vi_command_mode()) {
    return binding;
  }
  const char* special = nullptr;
  if (byte == tty_keys_.erase) {
    special = "backward-delete-char";
  } else if (byte == tty_keys_.kill) {
    special = "unix-line-discard";
  } else if (byte == tty_keys_.literal_next) {
    special = "quoted-insert";
  } else if (byte == tty_keys_.word_erase) {
    special = in_vi_mode() ? "vi-unix-word-rubout" : "unix-word-rubout";
  }
  return special != nullptr ? Binding::to(config_.commands.find(special)) : binding;
}

// The longest bound sequence among the waiting keys. Nothing if a longer one may still come.
std::optional<Editor::Match> Editor::match_sequence(bool timed_out) {
  const Keymap* map = config_.keymap;
  std::optional<Match> shorter;
  const bool starts_with_escape = input_.peek(0).byte == escape_key;
  std::size_t size = 0;
  for (; size < input_.size(); ++size) {
    const Input::Key key = input_.peek(size);
    if (size > 0 && signal_of(key, *map)) {
      return shorter.value_or(Match{size, {}});
    }
    Binding binding = look_up(*map, key.byte, size == 0);
    if (binding.kind != Binding::Kind::prefix) {
      // In vi, Escape is a key of its own, and the key after it must not be lost.
      if (!binding && !shorter && size == 1 && starts_with_escape && in_vi_mode()) {
        return Match{1, {}};
      }
      return binding || !shorter ? Match{size + 1, std::move(binding)} : shorter;
    }
    map = binding.next;
    if (Binding alone = map->at(Keymap::alone)) {
      shorter = {size + 1, std::move(alone)};
    }
  }

  const std::chrono::milliseconds patience{settings().keyseq_timeout};
  std::optional<std::chrono::milliseconds> wait;
  const bool is_escape = size == 1 && starts_with_escape;
  if (is_escape && mode() != nullptr && mode()->kind() != Mode::Kind::argument) {
    wait = patience.count() > 0 ? std::min(patience, escape_wait) : escape_wait;
  } else if ((shorter || (is_escape && in_vi_mode())) && patience.count() > 0) {
    wait = patience;
  }
  if (wait && timed_out) {
    return shorter.value_or(Match{1, {}});
  }
  sequence_timeout_ = wait;
  return std::nullopt;
}

// The size of the character that the waiting keys start with. Nothing if its end is yet to come.
std::optional<std::size_t> Editor::character_size() const {
  std::string bytes{input_.peek(0).byte};
  while (charset().is_incomplete(bytes)) {
    if (bytes.size() == input_.size()) {
      return std::nullopt;
    }
    bytes += input_.peek(bytes.size()).byte;
  }
  return charset().decode(bytes, 0).size;
}

void Editor::deliver(const Keystroke& key) {
  blink_.reset();
  if (mode() != nullptr) {
    mode()->press(*this, key);
  } else {
    execute(key);
  }
  // A macro is no command: its first key follows whatever came before it.
  if (key.binding.kind != Binding::Kind::macro) {
    end_turn();
  }
}

void Editor::end_turn() {
  if (modes_.empty()) {
    ++turn_;
    if (!std::exchange(is_aborted_, false)) {
      vi::keep_point_on_text(*this);
    }
  }
}

void Editor::execute(const Keystroke& key, Argument argument) {
  if (key.binding.kind == Binding::Kind::macro) {
    memory_->killing = {};
    input_.play(key.binding.text);
    return;
  }
  const Command* command = key.binding.command;
  if (command == nullptr) {
    last_command_ = nullptr;
    abort();
    return;
  }
  Context context{*this, buffer_, argument.count, argument.given, key.keys, key.binding.text};
  command->run(context);
  if (!is_in(Mode::Kind::argument)) {
    last_command_ = command;
  }
}

void Editor::run(std::string_view command, Argument argument, std::string_view keys) {
  const Command* found = config_.commands.find(command);
  if (found == nullptr) {
    ding();
    return;
  }
  Context context{*this, buffer_, argument.count, argument.given, std::string(keys), {}};
  found->run(context);
}

}  // namespace hsh::editor

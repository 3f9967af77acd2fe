#include "editor/key_reader.hpp"
#include <algorithm>
#include <utility>
#include "base/ascii.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {

KeyReader::Result KeyReader::read(bool timed_out) {
  timed_out_ = timed_out;
  has_changed_input_ = false;
  Input& input = editor_.input();
  const Mode* mode = editor_.mode();
  if (editor_.is_quoting()) {
    const std::optional<Token> quoted = character_at_front();
    return quoted ? Keystroke{input.take(quoted->size), {}, quoted->key} : no_keystroke();
  }
  if (const char byte = input.peek(0).byte; mode == nullptr && is_ordinary(byte)) {
    Binding binding = editor_.keymap().at(byte);
    if (binding.runs("self-insert")) {
      return Keystroke{input.take(1), std::move(binding), byte};
    }
  }
  if (convert_eighth_bit()) {
    return Skipped{};
  }
  const std::optional<Token> first = token_at(0, editor_.keymap());
  if (!first) {
    return no_keystroke();
  }
  std::optional<Outcome> outcome = signal_of(*first, 0, editor_.keymap());
  if (!outcome && mode == nullptr && editor_.buffer().empty() && first->spelling.size() == 1 &&
      first->spelling.front() == editor_.tty_keys().end_of_file) {
    outcome = Outcome::end_of_input;
  }
  if (outcome) {
    input.take(first->size);
    return *outcome;
  }
  const bool is_taken = mode != nullptr && (mode->takes(first->key) ||
                                            (first->is_unbound && mode->takes_unbound(first->key)));
  if (first->is_unbound && !is_taken) {
    input.replace(0, first->size, {});
    editor_.ding();
    return Skipped{};
  }
  std::optional<Match> match =
      is_taken ? Match{first->size, {first->spelling, {}, first->key}} : match_sequence(*first);
  if (!match) {
    return no_keystroke();
  }
  // The first byte of a character stands for all of it, unless a longer sequence is bound.
  Keystroke& stroke = match->keystroke;
  if (match->size == 1 && !ascii::is_ascii(stroke.keys.front()) &&
      (!stroke.binding || stroke.binding.runs("self-insert") ||
       stroke.binding.runs("vi-overstrike"))) {
    const std::optional<Token> character = character_at_front();
    if (!character) {
      return Waiting{};
    }
    match = Match{character->size, {character->spelling, stroke.binding, character->key}};
  }
  input.take(match->size);
  return std::move(match->keystroke);
}

std::string KeyReader::take_text(const Command& inserter) {
  Input& input = editor_.input();
  const auto inserts = [&](std::size_t at) {
    const char byte = at < input.size() ? input.peek(at).byte : '\0';
    return is_ordinary(byte) && editor_.keymap().at(byte).command == &inserter;
  };
  std::size_t size = 0;
  while (editor_.mode() == nullptr && !editor_.in_vi_command_mode() && inserts(size)) {
    ++size;
  }
  return size > 1 ? input.take(size - 1) : "";
}

// Printable ASCII to which the terminal gives no meaning. Most keys are, and need no decoding.
bool KeyReader::is_ordinary(char byte) const {
  return ascii::is_ascii(byte) && Key(byte).is_printing() && !editor_.tty_keys().has(byte);
}

// Keymaps hold single bytes, so outside an escape sequence each byte is a token.
std::optional<KeyReader::Token> KeyReader::token_at(std::size_t at, const Keymap& map) {
  const char byte = editor_.input().peek(at).byte;
  return byte == escape_key ? sequence_at(at, map) : Token{1, {byte}, byte};
}

std::optional<KeyReader::Token> KeyReader::character_at_front() {
  constexpr std::size_t longest_character = 4;
  const std::string_view bytes = editor_.input().window(0, longest_character);
  if (editor_.charset().is_incomplete(bytes)) {
    return std::nullopt;
  }
  const Character character = editor_.charset().decode(bytes, 0);
  return Token{character.size, std::string(bytes.substr(0, character.size)), character.code};
}

// Applies input-meta and convert-meta to the next byte. True if that changed it.
bool KeyReader::convert_eighth_bit() {
  const Settings& settings = editor_.settings();
  const char byte = editor_.input().peek(0).byte;
  const bool strips = !settings.input_meta && !editor_.tty_keys().eight_bit;
  if (ascii::is_ascii(byte) || (!strips && !settings.convert_meta)) {
    return false;
  }
  const auto low = static_cast<char>(byte & 0x7f);
  editor_.input().replace(0, 1, strips ? std::string{low} : std::string{escape_key, low});
  return true;
}

std::optional<Outcome> KeyReader::signal_of(const Token& token, std::size_t at,
                                            const Keymap& map) const {
  if (token.spelling.size() != 1) {
    return std::nullopt;
  }
  const char byte = token.spelling.front();
  const TtyKeys& tty = editor_.tty_keys();
  std::optional<Outcome> signal;
  if (byte == tty.interrupt) {
    signal = Outcome::interrupt;
  } else if (byte == tty.quit) {
    signal = Outcome::quit;
  } else if (byte == tty.suspend) {
    signal = Outcome::suspend;
  }
  if (!signal || editor_.input().peek(at).depth > 0) {
    return std::nullopt;
  }
  const Binding binding = map.at(static_cast<unsigned char>(byte));
  return binding && binding.by_user ? std::nullopt : signal;
}

// For bind-tty-special-chars.
Binding KeyReader::tty_binding(char byte) const {
  const TtyKeys& tty = editor_.tty_keys();
  const char* name = nullptr;
  if (byte == tty.erase) {
    name = "backward-delete-char";
  } else if (byte == tty.kill) {
    name = "unix-line-discard";
  } else if (byte == tty.literal_next) {
    name = "quoted-insert";
  } else if (byte == tty.word_erase) {
    const bool is_vi = editor_.in_vi_mode() && editor_.field() == nullptr;
    name = is_vi ? "vi-unix-word-rubout" : "unix-word-rubout";
  }
  return name != nullptr ? Binding::to(editor_.config().commands.find(name)) : Binding{};
}

// What one key leads to in `map`, which may be a prefix.
Binding KeyReader::look_up(const Keymap& map, std::string_view spelling, bool is_first) const {
  const char byte = spelling.front();
  Binding binding = map.at(static_cast<unsigned char>(byte));
  if (binding.runs("do-lowercase-version")) {
    binding = ascii::is_upper(byte) ? map.at(ascii::lower(byte)) : Binding{};
  }
  if (spelling.size() > 1) {
    const bool goes_on = binding.kind == Binding::Kind::prefix;
    return goes_on ? look_up(*binding.next, spelling.substr(1), false) : Binding{};
  }
  if (!is_first || !editor_.settings().bind_tty_special_chars || binding.by_user ||
      binding.kind == Binding::Kind::prefix || &map == &editor_.config().vi_command()) {
    return binding;
  }
  Binding special = tty_binding(byte);
  return special ? special : binding;
}

// The longest bound sequence among the waiting keys, or nullopt if a longer one may still come.
std::optional<KeyReader::Match> KeyReader::match_sequence(Token token) {
  const Keymap* map = &editor_.keymap();
  std::optional<Match> shorter;
  // In vi, Escape is a key of its own, and the key after it must not be lost.
  if (token.key == escape_key && editor_.in_vi_mode()) {
    shorter = {token.size, {token.spelling, {}, token.key}};
  }
  Match match;
  while (true) {
    const bool is_first = match.size == 0;
    Binding binding = token.is_unbound ? Binding{} : look_up(*map, token.spelling, is_first);
    match = {match.size + token.size,
             {match.keystroke.keys + token.spelling, {}, is_first ? token.key : Key()}};
    if (binding.kind != Binding::Kind::prefix) {
      const bool is_refused = editor_.in_vi_mode() && editor_.field() != nullptr &&
                              binding.command != nullptr && !binding.command->works_in_fields;
      if (shorter && (!binding || is_refused)) {
        return shorter;
      }
      match.keystroke.binding = std::move(binding);
      return match;
    }
    map = binding.next;
    if (Binding alone = map->at(Keymap::alone)) {
      shorter = match;
      shorter->keystroke.binding = std::move(alone);
    }
    if (match.size == editor_.input().size()) {
      return end_of_keys(match, std::move(shorter));
    }
    std::optional<Token> next = token_at(match.size, *map);
    if (!next) {
      return std::nullopt;
    }
    if (signal_of(*next, match.size, *map)) {
      return shorter.value_or(match);
    }
    token = std::move(*next);
  }
}

// The keys `so_far` are a prefix, and nothing follows them yet.
std::optional<KeyReader::Match> KeyReader::end_of_keys(const Match& so_far,
                                                       std::optional<Match> shorter) {
  const std::chrono::milliseconds patience{editor_.settings().keyseq_timeout};
  const Mode* mode = editor_.mode();
  std::optional<std::chrono::milliseconds> wait;
  if (so_far.keystroke.key == escape_key && mode != nullptr &&
      mode->kind() != Mode::Kind::argument) {
    wait = short_wait();
  } else if (shorter && patience.count() > 0) {
    wait = patience;
  }
  if (wait && timed_out_) {
    return std::move(shorter).value_or(so_far);
  }
  timeout_ = wait;
  return std::nullopt;
}

}  // namespace hsh::editor

// What KeyReader makes of an ESC: a bound sequence, a decoded key, a report, or Escape itself.

#include <algorithm>
#include <utility>
#include "base/limits.hpp"
#include "editor/editor.hpp"
#include "editor/key_reader.hpp"

namespace hsh::editor {
namespace {

using std::chrono::milliseconds;

// How long Escape waits for the rest of a sequence where a user would notice a delay.
constexpr milliseconds escape_wait{100};
// How long the rest of what can only be a sequence may take.
constexpr milliseconds sequence_wait{1000};

// How many of a sequence's bytes a keymap has a use for, as they are. 0 if none.
std::size_t bound_size(const Keymap& root, std::string_view bytes, bool is_complete) {
  // A binding of Escape, or of a Meta key such as M-O, does not split a whole sequence.
  constexpr std::size_t shortest = 3;
  const Keymap* map = &root;
  std::size_t bound = 0;
  for (std::size_t size = 1; size <= bytes.size(); ++size) {
    const Binding binding = map->at(static_cast<unsigned char>(bytes[size - 1]));
    if (binding.kind != Binding::Kind::prefix) {
      return size >= shortest && (binding || binding.by_user) ? size : bound;
    }
    map = binding.next;
    bound = is_complete && size >= shortest && map->at(Keymap::alone) ? size : bound;
  }
  return is_complete ? bytes.size() : 0;
}

}  // namespace

milliseconds KeyReader::short_wait() const {
  const milliseconds patience{editor_.settings().keyseq_timeout};
  return patience.count() > 0 ? std::min(patience, escape_wait) : escape_wait;
}

std::optional<KeyReader::Token> KeyReader::sequence_at(std::size_t at, const Keymap& map) {
  Input& input = editor_.input();
  // Bytes from a macro are copied, so a short look comes first.
  constexpr std::size_t usual_size = 64;
  const std::size_t scanned = at == 0 ? input.scanned() : 0;
  std::string_view bytes = input.window(at, usual_size);
  Decoded decoded = decode_sequence(bytes);
  if (!decoded.is_complete() && bytes.size() == usual_size) {
    bytes = input.window(at, limits::key_sequence_bytes + 1);
    decoded = decode_sequence(bytes, scanned);
  }
  if (decoded.size > limits::key_sequence_bytes) {
    drop(at, decoded);
    return std::nullopt;
  }
  if (timed_out_ && !decoded.is_complete()) {
    const bool is_cut_short = decoded.kind == Decoded::Kind::certain_start;
    decoded = is_cut_short ? Decoded{Decoded::Kind::report, decoded.size, {}} : Decoded{};
  }
  // The keymap decides how long a last Escape waits, if that is a prefix there.
  const bool is_prefix = bytes.size() == 1 && map.at(escape_key).kind == Binding::Kind::prefix;
  if (is_prefix || (decoded.size == 1 && decoded.is_complete())) {
    return Token{1, {escape_key}, escape_key};
  }
  bytes = bytes.substr(0, decoded.size);
  if (const std::size_t size = bound_size(map, bytes, decoded.is_complete()); size > 0) {
    // A mode must not take a bound sequence for the character that it encodes.
    const bool is_named = size == decoded.size && !decoded.key.is_character();
    return Token{size, std::string(bytes.substr(0, size)), is_named ? decoded.key : Key()};
  }
  if (decoded.kind == Decoded::Kind::key) {
    return translate(at, decoded, map);
  }
  if (decoded.kind == Decoded::Kind::report) {
    drop(at, decoded);
  } else {
    input.set_scanned(at == 0 ? bytes.size() : 0);
    wait_for_rest(decoded, bytes, map);
  }
  return std::nullopt;
}

// For a key whose own bytes `map` does not hold.
std::optional<KeyReader::Token> KeyReader::translate(std::size_t at, const Decoded& decoded,
                                                     const Keymap& map) {
  for (std::string& spelling : exact_spellings(decoded.key)) {
    if (look_up(map, spelling, false)) {
      return Token{decoded.size, std::move(spelling), decoded.key};
    }
  }
  const std::string legacy = legacy_spelling(decoded.key, editor_.charset());
  if (legacy.empty()) {
    return Token{decoded.size, std::string(editor_.input().window(at, decoded.size)), decoded.key,
                 true};
  }
  // Keyboard macros, the tty's keys and vi's Escape then see what any other terminal sends.
  editor_.input().replace(at, decoded.size, legacy);
  has_changed_input_ = true;
  return std::nullopt;
}

void KeyReader::wait_for_rest(const Decoded& decoded, std::string_view bytes, const Keymap& map) {
  const milliseconds patience{editor_.settings().keyseq_timeout};
  if (decoded.kind == Decoded::Kind::certain_start) {
    timeout_ = std::max(patience, sequence_wait);
    return;
  }
  const Binding meta_key = map.find(bytes.substr(0, 2));
  const bool is_users_key = meta_key.by_user && meta_key && !meta_key.runs("skip-csi-sequence");
  if (decoded.kind == Decoded::Kind::unlikely_start || is_users_key) {
    timeout_ = short_wait();
  } else {
    timeout_ = patience.count() > 0 ? patience : sequence_wait;
  }
}

void KeyReader::drop(std::size_t at, const Decoded& decoded) {
  Input& input = editor_.input();
  const bool must_warn = decoded.size > limits::key_sequence_bytes && !is_overlong_;
  is_overlong_ = !decoded.is_complete();
  has_changed_input_ = true;
  if (decoded.is_complete()) {
    input.replace(at, decoded.size, {});
  } else {
    // The start of a reply stays in its place, so that the rest is dropped as it comes. So does the
    // last byte, which may be half of ST.
    input.replace(at, decoded.size - 1, input.peek(at + 1).byte == '[' ? "\033[?" : "\033]0;");
  }
  if (must_warn) {
    editor_.show_message("an escape sequence may not be longer than " +
                         std::to_string(limits::key_sequence_bytes / 1024) + " KiB");
  }
}

}  // namespace hsh::editor

#include "editor/keys/decoder.hpp"
#include <algorithm>
#include <array>
#include <cassert>
#include <charconv>
#include "base/ascii.hpp"
#include "base/escape_parser.hpp"

namespace hsh::editor {
namespace {

using DecodedKind = Decoded::Kind;

constexpr std::size_t introducer_size = 2;

// A number among a CSI sequence's parameters: `;` separates fields, and `:` a field's parts.
char32_t csi_number(std::string_view parameters, int field, int part, char32_t fallback) {
  const auto narrow = [&](char separator, int index) {
    for (; index > 0 && !parameters.empty(); --index) {
      parameters.remove_prefix(std::min(parameters.find(separator), parameters.size() - 1) + 1);
    }
    parameters = parameters.substr(0, parameters.find(separator));
  };
  narrow(';', field);
  narrow(':', part);
  std::uint32_t number = fallback;
  std::from_chars(parameters.data(), parameters.data() + parameters.size(), number);
  return number;
}

Key key_of_letter(char final) {
  const std::size_t index = std::string_view("ABCDHF").find(final);
  return index == std::string_view::npos ? Key() : Key(static_cast<char32_t>(Key::up + index));
}

// CSI NUMBER ~
Key key_of_number(char32_t number) {
  constexpr std::array<Key, 9> keys{Key::other,   Key::home,      Key::insert, Key::del, Key::end,
                                    Key::page_up, Key::page_down, Key::home,   Key::end};
  constexpr char32_t paste_number = 200;
  if (number == paste_number) {
    return Key::paste;
  }
  return number < keys.size() ? keys.at(number) : Key();
}

// SS3 FINAL, with the application keypad.
Key key_of_ss3(char final) {
  constexpr std::string_view finals = "jklmnopqrstuvwxyXMI";
  constexpr std::string_view characters = "*+,-./0123456789=\r\t";
  const std::size_t index = finals.find(final);
  return index == std::string_view::npos ? key_of_letter(final) : Key(characters[index]);
}

// kitty gives the keys that are not characters codes in Unicode's private use area.
constexpr char32_t first_kitty_key = 57344;
constexpr char32_t first_kitty_keypad_key = 57399;
constexpr char32_t last_kitty_key = 57454;

bool is_kitty_modifier_key(char32_t code) {
  return (code >= 57358 && code <= 57360) || (code >= 57441 && code <= last_kitty_key);
}

Key key_of_code(char32_t code) {
  constexpr std::array<Key, 28> keypad{
      '0',       '1',        '2',         '3',       '4',          '5',
      '6',       '7',        '8',         '9',       '.',          '/',
      '*',       '-',        '+',         '\r',      '=',          ',',
      Key::left, Key::right, Key::up,     Key::down, Key::page_up, Key::page_down,
      Key::home, Key::end,   Key::insert, Key::del};
  if (code - first_kitty_keypad_key < keypad.size()) {
    return keypad.at(code - first_kitty_keypad_key);
  }
  const bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
  const bool is_kittys = code >= first_kitty_key && code <= last_kitty_key;
  return is_surrogate || is_kittys || code >= Key::up ? Key() : Key(code);
}

// Moves Shift and Control into a character's code where a legacy terminal would.
Key with_modifiers(Key key, unsigned modifiers) {
  if (modifiers > (Key::shift | Key::alt | Key::ctrl) || key == Key()) {
    return {};
  }
  if (key.is_printing() && (modifiers & Key::shift) != 0) {
    key.code = Charset::utf8().to_upper(key.code);
    modifiers &= ~Key::shift;
  }
  if ((modifiers & Key::ctrl) != 0) {
    constexpr std::string_view others = " 2345678/-?\177\b";
    constexpr std::string_view meanings = "@@[\\]^_?__?HH";
    char letter = key.ascii();
    if (const std::size_t index = others.find(letter); index != std::string_view::npos) {
      letter = meanings[index];
    }
    if (ascii::is_lower(letter) || (letter >= '?' && letter <= '_')) {
      key = control(letter);
      modifiers &= ~Key::ctrl;
    }
  }
  key.modifiers = modifiers;
  return key;
}

// CSI CODE:SHIFTED:BASE ; MODIFIERS:EVENT ; TEXT u
Key key_of_kitty(std::string_view parameters, unsigned modifiers, bool has_caps_lock) {
  char32_t code = csi_number(parameters, 0, 0, Key::other);
  if ((modifiers & Key::ctrl) != 0 && code >= 0x80) {
    code = csi_number(parameters, 0, 2, code);  // C-c on a Cyrillic layout
  }
  if ((modifiers & Key::shift) != 0) {
    code = csi_number(parameters, 0, 1, code);
  }
  Key key = key_of_code(csi_number(parameters, 2, 0, code));
  if (has_caps_lock && modifiers == 0 && key.is_character()) {
    key.code = Charset::utf8().to_upper(key.code);
  }
  return with_modifiers(key, modifiers);
}

// `sequence` is a whole CSI sequence.
Decoded interpret_csi(std::string_view sequence) {
  const char final = sequence.back();
  const std::string_view parameters = sequence.substr(introducer_size, sequence.size() - 3);
  constexpr unsigned caps_lock = 64;
  constexpr unsigned num_lock = 128;
  constexpr char32_t release = 3;
  const unsigned held = std::max<unsigned>(csi_number(parameters, 1, 0, 1), 1) - 1;
  const unsigned modifiers = held & ~(caps_lock | num_lock);
  const char32_t number = csi_number(parameters, 0, 0, 1);
  if (!are_plain_parameters(parameters) || ascii::is_one_of(final, "IOMRmnt") ||
      csi_number(parameters, 1, 1, 1) == release ||
      (final == 'u' && is_kitty_modifier_key(number))) {
    return {DecodedKind::report, sequence.size(), {}};
  }
  Key key;
  if (final == 'u') {
    key = key_of_kitty(parameters, modifiers, (held & caps_lock) != 0);
  } else if (final == '~' && number == escape_key) {  // xterm's modifyOtherKeys
    key = with_modifiers(key_of_code(csi_number(parameters, 2, 0, Key::other)), modifiers);
  } else if (final == 'Z') {
    key = {'\t', modifiers | Key::shift};
  } else {
    key = with_modifiers(final == '~' ? key_of_number(number) : key_of_letter(final), modifiers);
  }
  return {DecodedKind::key, sequence.size(), key};
}

Decoded of_fixed_size(std::string_view bytes, std::size_t size, DecodedKind kind) {
  return bytes.size() < size ? Decoded{DecodedKind::certain_start, bytes.size(), {}}
                             : Decoded{kind, size, {}};
}

Decoded decode_csi(std::string_view bytes, std::size_t scanned) {
  const char first = bytes[introducer_size];
  if (first == 'M') {  // The X10 mouse report has three more bytes, of any value.
    return of_fixed_size(bytes, 6, DecodedKind::report);
  }
  if (first == '[') {  // F1 to F5 on the Linux console
    return of_fixed_size(bytes, 4, DecodedKind::key);
  }
  // Without parameters, terminals send only capitals, and rxvt's a to d for Shift with an arrow.
  if (!(first >= '0' && first <= 'Z') && !(first >= 'a' && first <= 'd')) {
    return {};
  }
  for (std::size_t at = std::max(scanned, introducer_size); at < bytes.size(); ++at) {
    const char byte = bytes[at];
    // rxvt ends the sequence of a shifted key with $, which elsewhere is an intermediate byte.
    const bool ends_rxvt_key =
        byte == '$' && bytes.find_first_not_of("0123456789", introducer_size) == at;
    if ((byte >= '@' && byte <= '~') || ends_rxvt_key) {
      return interpret_csi(bytes.substr(0, at + 1));
    }
    if (byte < ' ' || byte > '~') {
      return {DecodedKind::report, at, {}};
    }
  }
  return {DecodedKind::certain_start, bytes.size(), {}};
}

// Some terminals put a modifier before the final byte: SS3 5 C, or SS3 1;5 C.
Decoded decode_ss3(std::string_view bytes) {
  constexpr std::size_t longest = 7;
  const std::size_t end =
      bytes.substr(0, longest).find_first_not_of("0123456789;", introducer_size);
  if (end == std::string_view::npos) {
    return bytes.size() < longest ? Decoded{DecodedKind::possible_start, bytes.size(), {}}
                                  : Decoded{};
  }
  if (ascii::is_one_of(bytes[end], "abcd")) {  // rxvt's Control with an arrow
    const Key arrow = key_of_letter(static_cast<char>(bytes[end] - 'a' + 'A'));
    return {DecodedKind::key, end + 1, with_modifiers(arrow, Key::ctrl)};
  }
  const Key key = key_of_ss3(bytes[end]);
  if (key == Key() && !ascii::is_one_of(bytes[end], "EPQRS")) {
    return {};
  }
  const std::string_view parameters = bytes.substr(introducer_size, end - introducer_size);
  const char32_t held = csi_number(parameters, 1, 0, csi_number(parameters, 0, 0, 1));
  return {DecodedKind::key, end + 1, with_modifiers(key, std::max<unsigned>(held, 1) - 1)};
}

// How sure it is that an unterminated string is a terminal's reply, and not M-P, M-] or M-_.
DecodedKind judge_string_start(std::string_view bytes) {
  constexpr std::size_t longest_header = 16;
  const std::string_view header = bytes.substr(1, longest_header);
  if (header.starts_with(']')) {
    const std::size_t end = header.find_first_not_of("0123456789", 1);
    if (end == std::string_view::npos) {
      return DecodedKind::possible_start;
    }
    return end > 1 && header[end] == ';' ? DecodedKind::certain_start : DecodedKind::unlikely_start;
  }
  // DECRQSS, XTGETTCAP, XTVERSION, the unit's id, and kitty's graphics.
  for (const std::string_view known : {"P1$r", "P1+r", "P0+r", "P>|", "P!|", "_Gi=", "_GI="}) {
    if (header.starts_with(known)) {
      return DecodedKind::certain_start;
    }
    if (header.size() > 1 && known.starts_with(header)) {
      return DecodedKind::possible_start;
    }
  }
  return DecodedKind::unlikely_start;
}

// OSC, DCS and APC end with ST, and OSC also with BEL. No other control character is part of one.
Decoded decode_string(std::string_view bytes, std::size_t scanned) {
  const DecodedKind start = judge_string_start(bytes);
  for (std::size_t at = std::max(scanned, introducer_size + 1) - 1; at < bytes.size(); ++at) {
    const char byte = bytes[at];
    if (!ascii::is_control(byte)) {
      continue;
    }
    if (byte == escape_key && at + 1 == bytes.size()) {
      break;
    }
    // With nothing between them, M-_ and M-\ are two keys.
    const bool has_body = at > introducer_size;
    if (has_body && byte == escape_key && bytes[at + 1] == '\\') {
      return {DecodedKind::report, at + 2, {}};
    }
    if (has_body && byte == '\a' && bytes[1] == ']') {
      return {DecodedKind::report, at + 1, {}};
    }
    return start == DecodedKind::certain_start ? Decoded{DecodedKind::report, at, {}} : Decoded{};
  }
  return {start, bytes.size(), {}};
}

}  // namespace

Decoded decode_sequence(std::string_view bytes, std::size_t scanned) {
  assert(bytes.starts_with(escape_key));
  if (bytes.size() == 1) {
    return {DecodedKind::unlikely_start, 1, {}};
  }
  switch (bytes[1]) {
    case '[':
      return bytes.size() == introducer_size
                 ? Decoded{DecodedKind::possible_start, introducer_size, {}}
                 : decode_csi(bytes, scanned);
    case 'O':
      return decode_ss3(bytes);
    case ']':
    case 'P':
    case '_':
      return decode_string(bytes, scanned);
    default:
      return {};
  }
}

}  // namespace hsh::editor

#pragma once

#include <cstddef>
#include <string_view>
#include "editor/keys/key.hpp"

namespace hsh::editor {

// What the bytes from an ESC on stand for.
struct Decoded {
  enum class Kind {
    key,
    // A reply, a mouse report, a focus change, a key release, or a sequence that was cut short.
    report,
    // These three need more bytes. If none come, the first two were Escape and other keys.
    unlikely_start,
    possible_start,
    certain_start,
  };
  bool is_complete() const { return kind == Kind::key || kind == Kind::report; }

  Kind kind = Kind::key;
  std::size_t size = 1;
  Key key = escape_key;
};

// Decodes the CSI, SS3, OSC, DCS or APC sequence at the start of `bytes`. If the ESC there starts
// none, it is the Escape key. An earlier call may have found the first `scanned` bytes incomplete.
Decoded decode_sequence(std::string_view bytes, std::size_t scanned = 0);

}  // namespace hsh::editor

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hsh::editor {

// The bytes that wait to be used: those of running macros, then those that were typed. A key
// sequence stays here until it is whole.
class Input {
 public:
  struct Byte {
    char byte = 0;
    // How many macros deep it comes from. 0 if it was typed.
    unsigned char depth = 0;
  };

  void type(std::string_view bytes);
  std::size_t size() const { return ahead_.size() + typed_.size() - used_; }
  bool empty() const { return size() == 0; }
  Byte peek(std::size_t index) const;
  // The waiting bytes from `index` on, at most `count`. Valid until the next call of any method.
  std::string_view window(std::size_t index, std::size_t count);
  // Where `bytes` first stands among the waiting keys.
  std::optional<std::size_t> find(std::string_view bytes) const;

  std::string take(std::size_t count);
  // Takes all that was typed, and leaves what macros have yet to play.
  std::string take_typed();
  // Puts back the end of what was taken last.
  void unread(std::string_view keys);
  // Puts `bytes` in the place of `count` waiting ones.
  void replace(std::size_t index, std::size_t count, std::string_view bytes);

  // How many bytes at the front are known to end no escape sequence, so that a long one which comes
  // byte by byte is scanned once. Every change but type() resets it.
  std::size_t scanned() const { return scanned_; }
  void set_scanned(std::size_t count) { scanned_ = count; }

  // Makes `keys` come next. Throws a CommandError past the limits on macros.
  void play(std::string_view keys, int times = 1);
  // Whether the key taken last came from a macro.
  bool in_macro() const { return depth_ > 0; }
  // The keys of the macro that was started last.
  const std::string& last_macro() const { return last_macro_; }
  void drop_macros();

  // The keyboard macro: the keys that are typed while it is being recorded.
  bool is_recording() const { return recording_; }
  void start_recording(bool append);
  void stop_recording(std::size_t keys_to_drop);
  void cancel_recording();
  const std::string& recorded() const { return recorded_; }

 private:
  // The next key is the last.
  std::vector<Byte> ahead_;
  std::string typed_;
  std::size_t used_ = 0;
  std::string window_;
  std::size_t scanned_ = 0;
  unsigned char depth_ = 0;
  std::size_t played_ = 0;
  std::string last_macro_;
  bool recording_ = false;
  std::string recorded_;
};

}  // namespace hsh::editor

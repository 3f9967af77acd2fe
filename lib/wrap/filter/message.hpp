#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The messages that rlwrap's filters exchange, as RlwrapFilter(3pm) describes them.
namespace hsh::wrap {

enum class Tag : unsigned char {
  input,
  output,
  history,
  completion,
  prompt,
  hotkey,
  signal,
  interests = 127,
  // A filter may send these at any time.
  ignore = 251,
  add_words,
  remove_words,
  show,
  error,
};

// On the wire: the tag, the size of the rest in the machine's own four bytes, text and a newline.
struct Message {
  Tag tag = Tag::ignore;
  std::string text;

  std::string encoded() const;
  // Removes the first message from `bytes`, if it is whole. Throws a std::runtime_error on
  // nonsense.
  static std::optional<Message> take(std::string& bytes);
};

// A list inside a message: each field after its size in eight hexadecimal digits.
std::string join_fields(const std::vector<std::string>& fields);
std::optional<std::vector<std::string>> split_fields(std::string_view text);

}  // namespace hsh::wrap

#include "wrap/filter/message.hpp"

#include <array>
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <stdexcept>

#include "base/limits.hpp"

namespace hsh::wrap {
namespace {

constexpr std::size_t header_size = 1 + sizeof(std::uint32_t);
constexpr std::size_t size_digits = 8;

}  // namespace

std::string Message::encoded() const {
  const auto size = static_cast<std::uint32_t>(text.size() + 1);
  std::string bytes(header_size, static_cast<char>(tag));
  std::memcpy(&bytes[1], &size, sizeof size);
  return bytes.append(text).append("\n");
}

std::optional<Message> Message::take(std::string& bytes) {
  if (bytes.empty()) {
    return std::nullopt;
  }
  const auto tag = static_cast<Tag>(bytes.front());
  if (tag > Tag::signal && tag < Tag::ignore && tag != Tag::interests) {
    throw std::runtime_error("sent a message with the unknown tag " +
                             std::to_string(static_cast<int>(tag)));
  }
  if (bytes.size() < header_size) {
    return std::nullopt;
  }
  std::uint32_t size = 0;
  std::memcpy(&size, &bytes[1], sizeof size);
  if (size > limits::line_bytes + 1) {
    throw std::runtime_error("sent a message past the limit of " +
                             limits::in_words(limits::line_bytes));
  }
  if (bytes.size() < header_size + size) {
    return std::nullopt;
  }
  if (size == 0 || bytes[header_size + size - 1] != '\n') {
    throw std::runtime_error("sent a message without its final newline");
  }
  Message message{tag, bytes.substr(header_size, size - 1)};
  bytes.erase(0, header_size + size);
  return message;
}

std::string join_fields(const std::vector<std::string>& fields) {
  std::string text;
  for (const std::string& field : fields) {
    std::array<char, 2 * size_digits + 1> size{};
    std::snprintf(size.data(), size.size(), "%08zx", field.size());
    text.append(size.data()).append(field);
  }
  return text;
}

std::optional<std::vector<std::string>> split_fields(std::string_view text) {
  std::vector<std::string> fields;
  while (text.size() >= size_digits) {
    std::size_t size = 0;
    const char* digits_end = text.data() + size_digits;
    if (std::from_chars(text.data(), digits_end, size, 16).ptr != digits_end ||
        size > text.size() - size_digits) {
      return std::nullopt;
    }
    fields.emplace_back(text.substr(size_digits, size));
    text.remove_prefix(size_digits + size);
  }
  return text.empty() ? std::optional(fields) : std::nullopt;
}

}  // namespace hsh::wrap

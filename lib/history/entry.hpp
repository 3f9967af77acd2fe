#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace hsh::history {

// Where an entry was entered, and how a shell's command has ended.
struct Context {
  // Empty if it is not known.
  std::string directory;
  std::optional<int> status{};
  std::optional<std::int64_t> milliseconds{};

  bool operator==(const Context&) const = default;
};

// Whether an entry can have this time. A stamp cannot hold one before 1970, or centuries ahead.
constexpr bool is_valid_time(std::int64_t time) { return time >= 0 && time < 10'000'000'000; }

// An entry with all that is known of it.
struct Entry {
  std::string text;
  // Seconds since 1970, or 0 if it is not known.
  std::int64_t time = 0;
  Context context{};
  // Whose history it is in.
  std::string program{};

  bool operator==(const Entry&) const = default;
};

}  // namespace hsh::history

#pragma once

#include <cstring>
#include <string_view>

namespace hsh::os {

// As std::string_view::rfind, which looks at one byte at a time. macOS has no memrchr.
inline std::size_t last_index_of(std::string_view bytes, char byte) {
#if defined(__linux__) || defined(__FreeBSD__)
  const void* found = bytes.empty() ? nullptr : memrchr(bytes.data(), byte, bytes.size());
  return found != nullptr ? static_cast<std::size_t>(static_cast<const char*>(found) - bytes.data())
                          : std::string_view::npos;
#else
  return bytes.rfind(byte);
#endif
}

}  // namespace hsh::os

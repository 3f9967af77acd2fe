#pragma once

#include <cerrno>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <new>
#include <string>
#include <string_view>
#include <system_error>

// What every C function needs where it meets C++.
namespace hsh::compat {

// From malloc, for the caller to free. Throws std::bad_alloc.
template <typename Item>
Item* allocate(std::size_t count = 1) {
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the items may be pointers.
  void* memory = std::malloc(count * sizeof(Item));
  if (memory == nullptr) {
    throw std::bad_alloc();
  }
  return static_cast<Item*>(memory);
}

inline char* duplicate(std::string_view text) {
  char* copy = allocate<char>(text.size() + 1);
  copy[text.copy(copy, text.size())] = '\0';
  return copy;
}

// An array that ends with a null pointer, of copies of `texts`.
template <typename Texts>
char** duplicate_all(const Texts& texts) {
  char** array = allocate<char*>(texts.size() + 1);
  char** next = array;
  for (const auto& text : texts) {
    *next++ = duplicate(text);
  }
  *next = nullptr;
  return array;
}

inline std::string_view view_of(const char* text) { return text != nullptr ? text : ""; }

// Frees a text that a program's function has returned. Null is empty.
inline std::string take_string(char* text) {
  std::string copy(view_of(text));
  std::free(text);
  return copy;
}

// For a result that the caller may not want.
template <typename Target, typename Value>
void store(Target* target, Value value) {
  if (target != nullptr) {
    *target = value;
  }
}

// Runs `action`, and returns 0, or the value that errno has for what it threw.
template <typename Action>
int error_of(Action action) {
  try {
    action();
    return 0;
  } catch (const std::system_error& error) {
    return errno = error.code().value();
  } catch (const std::bad_alloc&) {
    return errno = ENOMEM;
  } catch (const std::exception&) {
    return errno = EINVAL;
  }
}

// The result of `action`, or `failure` if it throws.
template <typename Result, typename Action>
Result guarded(Result failure, Action action) {
  error_of([&] { failure = action(); });
  return failure;
}

}  // namespace hsh::compat

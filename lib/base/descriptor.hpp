#pragma once

#include <sys/types.h>

#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace hsh {

// Owns a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept;
  ~Descriptor() { close(); }

  int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }
  void close();

 private:
  int number_ = -1;
};

struct Pipe {
  // Neither end outlives an exec. `flags` are those of open(2).
  static Pipe make(int flags = 0);

  Descriptor reader;
  Descriptor writer;
};

// Throws a std::system_error whose message is "WHAT: the cause in errno".
[[noreturn]] void throw_errno(const std::string& what);

// read(2), tried again when a signal interrupts it.
ssize_t read_some(int descriptor, std::span<char> buffer);

// Writes everything, waiting if it must. False, with errno set, if that fails.
bool write_all(int descriptor, std::string_view bytes);

}  // namespace hsh

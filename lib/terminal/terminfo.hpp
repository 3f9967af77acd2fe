#pragma once

#include <string>

namespace hsh::terminal {

// One entry of the terminfo database. ncurses keeps a current entry for the whole process, which
// an embedding program may be using, so the one before is put back when this ends.
class Terminfo {
 public:
  explicit Terminfo(const std::string& name);
  Terminfo(const Terminfo&) = delete;
  Terminfo& operator=(const Terminfo&) = delete;
  ~Terminfo();

  bool exists() const { return exists_; }
  // Missing capabilities are false and empty. Padding is left out.
  bool flag(const char* name) const;
  std::string text(const char* name) const;
  std::string text(const char* name, int argument) const;

 private:
  void* before_;
  bool exists_;
};

}  // namespace hsh::terminal

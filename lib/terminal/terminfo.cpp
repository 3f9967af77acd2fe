#include "terminal/terminfo.hpp"

// <term.h> would define a macro for each capability, with names such as `columns` and `bell`.
extern "C" {
struct term;
int setupterm(const char* name, int descriptor, int* error);
term* set_curterm(term* entry);
int del_curterm(term* entry);
int tigetflag(const char* name);
char* tigetstr(const char* name);
char* tiparm(const char* capability, ...);
}

namespace hsh::terminal {
namespace {

const char* lookup(const char* name) {
  const char* value = tigetstr(name);
  return value == reinterpret_cast<const char*>(-1) ? nullptr : value;
}

std::string without_padding(const char* capability) {
  std::string text = capability == nullptr ? "" : capability;
  for (std::size_t start = text.find("$<"); start != std::string::npos; start = text.find("$<")) {
    const std::size_t end = text.find('>', start);
    text.erase(start, end == std::string::npos ? end : end - start + 1);
  }
  return text;
}

}  // namespace

Terminfo::Terminfo(const std::string& name) : before_(set_curterm(nullptr)) {
  int error = 0;
  exists_ = setupterm(name.c_str(), -1, &error) == 0;
}

Terminfo::~Terminfo() {
  if (term* own = set_curterm(static_cast<term*>(before_)); own != nullptr && own != before_) {
    del_curterm(own);
  }
}

bool Terminfo::flag(const char* name) const { return exists_ && tigetflag(name) > 0; }

std::string Terminfo::text(const char* name) const {
  return without_padding(exists_ ? lookup(name) : nullptr);
}

std::string Terminfo::text(const char* name, int argument) const {
  const char* capability = exists_ ? lookup(name) : nullptr;
  return without_padding(capability == nullptr ? nullptr : tiparm(capability, argument));
}

}  // namespace hsh::terminal

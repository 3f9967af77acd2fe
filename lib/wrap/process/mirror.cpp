#include "wrap/process/mirror.hpp"

#include <algorithm>
#include <cstring>
#include <string>

#include "base/os/process.hpp"

namespace hsh::wrap {

ArgumentMirror::ArgumentMirror(char** argv, std::size_t count) {
  char** end = argv;
  while (*end != nullptr) {
    ++end;
  }
  if (count > 0) {
    // The system lays the strings out one after another.
    char* last = *(end - 1);
    ours_ = {*(end - count), last + std::strlen(last) + 1};
  }
}

void ArgumentMirror::copy_from(pid_t command) {
  std::string theirs = os::arguments_of(command).value_or("");
  if (theirs.empty() || ours_.empty()) {
    return;
  }
  // A script has its interpreter in front.
  theirs.erase(0, theirs.size() - std::min(theirs.size(), ours_.size()));
  theirs.resize(ours_.size());
  theirs.back() = '\0';
  std::ranges::copy(theirs, ours_.begin());
}

}  // namespace hsh::wrap

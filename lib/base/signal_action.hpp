#pragma once

#include <csignal>

// For a library's handler that stands in front of the program's.
namespace hsh {

inline bool is_handler(const struct sigaction& action) {
  return action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN;
}

inline void call_handler(const struct sigaction& action, int number, siginfo_t* details,
                         void* context) {
  if ((action.sa_flags & SA_SIGINFO) != 0) {
    action.sa_sigaction(number, details, context);
  } else {
    action.sa_handler(number);
  }
}

}  // namespace hsh

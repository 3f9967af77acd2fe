#pragma once

#include <stdexcept>

namespace hsh::editor {

// Ends a command that cannot go on, as at a limit. The editor shows the message and keeps the line.
class CommandError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace hsh::editor

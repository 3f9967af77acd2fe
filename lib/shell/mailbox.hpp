#pragma once

#include <string>

#include "base/descriptor.hpp"
#include "base/private_directory.hpp"

namespace hsh::shell {

// The directory through which hsh and the shell's snippet pass files, with the pipes on which the
// snippet waits for a line. A shell can outlive it: /tmp is cleaned, and $XDG_RUNTIME_DIR goes at a
// logout that tmux survives.
class Mailbox {
 public:
  Mailbox() { renew(); }

  // Makes what is missing, and says whether anything was. Throws a std::system_error.
  bool renew();

  const PrivateDirectory& directory() const { return directory_; }
  void allow_prompt() const;
  void announce_listing() const;

 private:
  bool renew(Descriptor& pipe, const std::string& name) const;

  PrivateDirectory directory_;
  Descriptor ready_;
  Descriptor listed_;
};

}  // namespace hsh::shell

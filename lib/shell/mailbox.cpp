#include "shell/mailbox.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

namespace hsh::shell {
namespace {

void give_go_ahead(const Descriptor& pipe) {
  std::array<char, 64> unused{};  // left there if C-c ended the wait before
  read_some(pipe.get(), unused);
  write_all(pipe.get(), "\n");
}

}  // namespace

bool Mailbox::renew() {
  directory_.renew();
  const bool lacked_one = renew(ready_, "ready");
  return renew(listed_, "listed") || lacked_one;
}

// It is open at both ends, so that neither opening nor writing ever blocks.
bool Mailbox::renew(Descriptor& pipe, const std::string& name) const {
  const std::string path = directory_.path(name);
  if (access(path.c_str(), F_OK) == 0) {
    return false;
  }
  pipe = Descriptor(
      mkfifo(path.c_str(), 0600) < 0 ? -1 : open(path.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC));
  if (!pipe) {
    throw_errno("cannot make " + path);
  }
  return true;
}

void Mailbox::allow_prompt() const { give_go_ahead(ready_); }

void Mailbox::announce_listing() const { give_go_ahead(listed_); }

}  // namespace hsh::shell

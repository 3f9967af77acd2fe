#pragma once

#include <optional>
#include <string>

#include "base/descriptor.hpp"
#include "base/private_directory.hpp"
#include "shell/report.hpp"

namespace hsh::shell {

// The directory with the pipes between hsh and the shell's snippet. A shell can outlive it: /tmp is
// cleaned, and $XDG_RUNTIME_DIR goes at a logout that tmux survives.
class Mailbox {
 public:
  Mailbox() { renew(); }

  // Makes what is missing, and says whether anything was. Throws a std::system_error.
  bool renew();
  const PrivateDirectory& directory() const { return directory_; }

  // Readable when the shell is writing a report. It changes with renew().
  int descriptor() const { return reports_.get(); }
  void read_reports();
  std::optional<Report> take(const std::string& kind);

  // Lets the snippet go on after its mark. It runs `command` first, if there is one.
  void reply(const std::string& command = {}) const;

  // Leaves a command for the shell's trap. False if the pipe has no room for it.
  bool post(const std::string& command) const;
  bool has_untaken_request() const;
  void drop_requests() const;

 private:
  bool renew(Descriptor& pipe, const std::string& name) const;

  PrivateDirectory directory_;
  Descriptor reports_;
  Descriptor ready_;
  Descriptor requests_;
  ReportReader reader_;
};

}  // namespace hsh::shell

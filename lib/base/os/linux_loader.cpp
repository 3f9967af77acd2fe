#include "base/os/system.hpp"

#ifdef HSH_OS_LINUX

#include <sys/auxv.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cstdlib>

#include "base/os/linux_elf.hpp"
#include "base/os/linux_offer.hpp"
#include "base/os/loader.hpp"

namespace hsh::os {
namespace {

std::string appended_to(const char* variable, const std::string& item) {
  const char* others = std::getenv(variable);
  return others != nullptr ? others + (':' + item) : item;
}

// Whether it could load a line editor through another library, at a later time, or by an exec.
bool may_reach_editor(const ElfFile& program) {
  return program.links_any([](std::string_view name) {
    return !name.starts_with("libc.so") && !name.starts_with("libm.so");
  }) || program.imports_any([](std::string_view name) {
    return name == "dlopen" || name.starts_with("exec");
  });
}

}  // namespace

bool has_libraries(const std::string& directory) {
  const auto has = [&](const char* file) {
    return access((directory + '/' + file).c_str(), R_OK) == 0;
  };
  // In the loader's variables a colon ends a path, and a dollar may start a token such as $LIB.
  // glibc skips an item of LD_AUDIT that is longer than this.
  constexpr std::size_t longest_item = 254;
  return directory.find_first_of(":$") == std::string::npos &&
         (directory + '/' + audit_module).size() <= longest_item && has(audit_module) &&
         has(preload_module) && has("libreadline.so.8") && has("libedit.so.2");
}

bool checks_imports() { return true; }

std::optional<std::string> obstacle_to_libraries(const std::string& program) {
  if (std::optional<std::string> obstacle = obstacle_of_privilege(program)) {
    return obstacle;
  }
  // The loader treats it as it does a set-uid program. See "Secure-execution mode" in ld.so(8).
  if (getxattr(program.c_str(), "security.capability", nullptr, 0) > 0) {
    return "has file capabilities";
  }
  const ElfFile self("/proc/self/exe");
  if (self.is_elf() && self.interpreter().empty()) {
    return "cannot get libraries from a static hsh";
  }
  const ElfFile file(program.c_str());
  if (!file.is_elf()) {
    return std::nullopt;  // A script.
  }
  if (file.interpreter().empty() || file.interpreter() != self.interpreter()) {
    return "does not use the same dynamic loader as hsh";
  }
  if (!may_reach_editor(file)) {
    return "does not link libreadline.so.8 or libedit.so.2";
  }
  return std::nullopt;
}

std::map<std::string, std::string> offer_libraries(const std::string& directory,
                                                   const std::string& settings) {
  // LD_PRELOAD cannot hold a blank. The audit module finds the other by its name alone.
  const bool has_blank = directory.find(' ') != std::string::npos;
  return {{"LD_AUDIT", appended_to("LD_AUDIT", directory + '/' + audit_module)},
          {"LD_PRELOAD",
           appended_to("LD_PRELOAD", (has_blank ? "" : directory + '/') + preload_module)},
          {settings_variable, settings}};
}

std::optional<std::string> offered_settings() {
  // The settings name a file to write, so a set-uid program must not take them from its user.
  if (getauxval(AT_SECURE) != 0) {
    return std::nullopt;
  }
  // A library that the program links is initialized before the module has taken the variable.
  const char* settings = std::getenv(settings_variable);
  if (settings == nullptr && hsh_offered_settings != nullptr) {
    settings = hsh_offered_settings();
  }
  return settings != nullptr ? std::optional<std::string>(settings) : std::nullopt;
}

void accept_offer() {
  if (hsh_accept_offer != nullptr) {
    hsh_accept_offer();
  }
}

}  // namespace hsh::os

#endif

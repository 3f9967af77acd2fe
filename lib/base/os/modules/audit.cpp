// hsh-audit.so, for LD_AUDIT. The loader asks it about each library that it is to search for, so
// this reaches dlopen and outranks RPATH and LD_LIBRARY_PATH. See rtld-audit(7).

#include <dlfcn.h>

#include <array>
#include <climits>
#include <cstdint>
#include <cstdio>

#include "base/os/linux_elf.hpp"
#include "base/os/linux_offer.hpp"

namespace hsh::os {
namespace {

// Our file for one that is asked for, or null. libreadline has all of libhistory, and a program
// that links both must get one list of entries.
const char* replacement_for(std::string_view name) {
  name.remove_prefix(name.rfind('/') + 1);
  if (name.starts_with("libreadline.so.8") || name.starts_with("libhistory.so.8")) {
    return "libreadline.so.8";
  }
  if (name.starts_with("libedit.so.2")) {
    return "libedit.so.2";
  }
  return name == preload_module ? preload_module : nullptr;
}

// The loader copies the result.
char* beside_this_module(const char* file) {
  static std::array<char, PATH_MAX> path;
  Dl_info module{};
  dladdr(path.data(), &module);
  const auto size = static_cast<int>(std::string_view(module.dli_fname).rfind('/'));
  std::snprintf(path.data(), path.size(), "%.*s/%s", size, module.dli_fname, file);
  return path.data();
}

// Whether `user` imports a private name of the system's library, without which it would not run.
bool needs_more_than(const char* library, const link_map& user) {
  constexpr std::array prefixes{"rl_", "_rl_", "readline_", "history_", "_hs_", "el_", "fn_"};
  const ElfFile ours(library);
  const auto is_missing = [&](std::string_view name) {
    return std::ranges::any_of(prefixes, [&](auto prefix) { return name.starts_with(prefix); }) &&
           !ours.defines(name);
  };
  const bool is_program = *user.l_name == '\0';
  const ElfFile file(is_program ? "/proc/self/exe" : user.l_name);
  return file.imports_any(is_missing) || (is_program && file.copies_any(is_missing));
}

}  // namespace
}  // namespace hsh::os

// Version 1 has all that is used here.
[[gnu::visibility("default")]] unsigned la_version(unsigned /*newest*/) { return 1; }

// The cookie is the link map of the object that asks.
[[gnu::visibility("default")]] char* la_objsearch(const char* name, std::uintptr_t* cookie,
                                                  unsigned stage) {
  using namespace hsh::os;
  const char* file = stage == LA_SER_ORIG ? replacement_for(name) : nullptr;
  if (file == nullptr) {
    return const_cast<char*>(name);
  }
  char* path = beside_this_module(file);
  const auto* user =
      reinterpret_cast<const link_map*>(*cookie);  // NOLINT(performance-no-int-to-ptr)
  const bool serves = std::string_view(file) == preload_module || !needs_more_than(path, *user);
  return serves ? path : const_cast<char*>(name);
}

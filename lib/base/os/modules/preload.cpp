// hsh-preload.so, for LD_PRELOAD. It takes the offer of hsh's libraries out of the environment
// before main() runs, so that neither the program nor its children see it. A launcher, such as R's
// script or env(1), gets the variables back for the program that it executes.

#include <alloca.h>
#include <dlfcn.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <span>
#include <string_view>

#include "base/os/linux_offer.hpp"

namespace hsh::os {
namespace {

using Exec = int (*)(const char*, char* const*, char* const*);

struct Variable {
  const char* name;
  // Whether it is a list, of which only the last item is ours.
  bool is_list;
  const char* ours = nullptr;

  bool is_set_by(std::string_view entry) const {
    return entry.starts_with(name) && entry.find('=') == std::strlen(name);
  }
};

std::array<Variable, 3> offer{
    {{settings_variable, false}, {"LD_AUDIT", true}, {"LD_PRELOAD", true}}};
// The process whose exec passes the offer on, or 0.
pid_t launcher = 0;
// A shell script may also start the program as its child.
bool is_shell_script = false;

template <typename Item>
std::span<Item> up_to_null(Item* items) {
  std::size_t size = 0;
  while (items != nullptr && items[size] != nullptr) {
    ++size;
  }
  return {items, size};
}

bool runs_shell_script(std::span<char*> arguments) {
  constexpr std::array<std::string_view, 5> shells{"sh", "bash", "dash", "ksh", "zsh"};
  std::string_view name = arguments.empty() ? "" : arguments.front();
  name.remove_prefix(name.rfind('/') + 1);
  return std::ranges::count(shells, name) > 0 &&
         std::ranges::any_of(arguments.subspan(1), [](const char* each) { return *each != '-'; });
}

// This edits the array itself, since bash has an unsetenv of its own that does not work yet.
void take_from_environment(Variable& variable) {
  const std::span<char*> entries = up_to_null(environ);
  const auto entry =
      std::ranges::find_if(entries, [&](const char* each) { return variable.is_set_by(each); });
  if (entry == entries.end()) {
    return;
  }
  if (const char* colon = variable.is_list ? std::strrchr(*entry, ':') : nullptr) {
    variable.ours = strdup(colon + 1);
    *entry = strndup(*entry, static_cast<std::size_t>(colon - *entry));
  } else {
    variable.ours = strdup(std::strchr(*entry, '=') + 1);
    *std::shift_left(entry, entries.end(), 1) = nullptr;
  }
}

Exec next_function(const char* name) { return reinterpret_cast<Exec>(dlsym(RTLD_NEXT, name)); }

// They are looked up at the start, since dlsym is not safe after fork.
Exec next_execve = nullptr;
Exec next_execvpe = nullptr;

[[gnu::constructor]] void take_offer(int /*count*/, char** arguments) {
  std::ranges::for_each(offer, take_from_environment);
  next_execve = next_function("execve");
  next_execvpe = next_function("execvpe");
  if (std::ranges::all_of(offer, [](const Variable& each) { return each.ours != nullptr; })) {
    launcher = getpid();
    is_shell_script = runs_shell_script(up_to_null(arguments));
  }
}

// It allocates on the stack, since it may run after vfork.
int execute(bool searches, const char* file, char* const* arguments, char* const* environment) {
  Exec next = searches ? next_execvpe : next_execve;
  next = next != nullptr ? next : next_function(searches ? "execvpe" : "execve");
  const std::span<char* const> given = up_to_null(environment);
  // A script that runs hsh again has an offer of its own.
  const bool has_offer =
      std::ranges::any_of(given, [](const char* each) { return offer[0].is_set_by(each); });
  if (launcher == 0 || has_offer || (launcher != getpid() && !is_shell_script)) {
    return next(file, arguments, environment);
  }
  auto** entries = static_cast<char**>(alloca((given.size() + offer.size() + 1) * sizeof(char*)));
  char** end = std::ranges::copy(given, entries).out;
  for (const Variable& variable : offer) {
    char** entry =
        std::find_if(entries, end, [&](const char* each) { return variable.is_set_by(each); });
    const bool is_new = entry == end;
    const char* start = is_new ? variable.name : *entry;
    const std::size_t size = std::strlen(start) + std::strlen(variable.ours) + 2;
    *entry = static_cast<char*>(alloca(size));
    std::snprintf(*entry, size, "%s%c%s", start, is_new ? '=' : ':', variable.ours);
    end += is_new ? 1 : 0;
  }
  *end = nullptr;
  return next(file, arguments, entries);
}

}  // namespace
}  // namespace hsh::os

const char* hsh_offered_settings() { return hsh::os::offer[0].ours; }

void hsh_accept_offer() { hsh::os::launcher = 0; }

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
[[gnu::visibility("default")]] int execve(const char* file, char* const* arguments,
                                          char* const* environment) noexcept {
  return hsh::os::execute(false, file, arguments, environment);
}

[[gnu::visibility("default")]] int execv(const char* file, char* const* arguments) noexcept {
  return hsh::os::execute(false, file, arguments, environ);
}

[[gnu::visibility("default")]] int execvp(const char* file, char* const* arguments) noexcept {
  return hsh::os::execute(true, file, arguments, environ);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

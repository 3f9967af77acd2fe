#pragma once

#include <map>
#include <optional>
#include <string>

namespace hsh::os {

constexpr const char* settings_variable = "HSH_INSIDE";

// An offer of hsh's libraries to a loader that has no hooks, only a list in the environment.
struct LoaderVariable {
  const char* name;
  char separator;

  // The variables that put `item` first in the list, and hand over `settings`.
  std::map<std::string, std::string> offer(const std::string& item,
                                           const std::string& settings) const;
  // In the program: makes the environment what it was before the offer.
  void withdraw() const;
};

// Returns nullopt in a set-uid program, since the settings name a file to write.
std::optional<std::string> settings_in_environment();
std::optional<std::string> obstacle_of_privilege(const std::string& program);

}  // namespace hsh::os

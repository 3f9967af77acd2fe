#pragma once

#include <string>
#include <string_view>

#include "history/store.hpp"

namespace hsh::inside {

// What hsh's options say to the editor inside a program. To add one, add a member, and a line to
// for_each_setting in settings.cpp.
struct Settings {
  // As NAME=VALUE lines, for an environment variable.
  std::string encode() const;
  // Skips what it does not understand, such as the 1 of HSH_INSIDE=1.
  static Settings decode(std::string_view text);

  // The program's name, or what -C gives. Without one, hsh's history is not used.
  std::string name;
  // What --language gives.
  std::string language;
  history::Location location;
  std::size_t limit = history::unlimited;
  bool read_only = false;
  history::Duplicates duplicates = history::Duplicates::drop_consecutive;
  // The regular expression of -g.
  std::string never_store;
};

}  // namespace hsh::inside

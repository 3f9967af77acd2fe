#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "syntax/language.hpp"

namespace hsh::syntax {

// $XDG_CONFIG_HOME/hsh/languages, by default in ~/.config. Empty if there is no home.
std::string user_language_directory();

// The embedded languages, and the files NAME.lang in a directory, which take their place or add to
// them. Nothing is read before a lookup, and only the language that is found is parsed.
class Catalog {
 public:
  struct Lookup {
    std::optional<Language> language;
    // One line for each, with the file, the line and the cause.
    std::vector<std::string> mistakes;
  };

  explicit Catalog(std::string directory = user_language_directory())
      : directory_(std::move(directory)) {}

  // Case is ignored. An unknown name is a mistake, which lists the known ones.
  Lookup by_name(std::string_view name) const;
  // Takes a name or a path, and tries it without a version too: python3.11 speaks python.
  Lookup for_program(std::string_view program) const;
  // Sorted.
  std::vector<std::string> names() const;

 private:
  std::string directory_;
};

}  // namespace hsh::syntax

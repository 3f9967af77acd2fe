#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/catalog.hpp"

namespace hsh::editor {

// The values of the variable `language` that name none.
constexpr std::string_view language_of_program = "auto";
constexpr std::string_view no_language = "none";

// Finds the language of the lines, and keeps it until one of the names that choose it changes.
class LanguageChoice {
 public:
  // `setting` is the value of the variable `language`. Its language is empty if there is none.
  const syntax::Catalog::Lookup& lookup(const std::string& setting) const;

  // Whose lines they are. Empty if no name is to choose a language.
  std::string program;
  // What the command line names, which outranks the variable.
  std::optional<std::string> forced;

 private:
  mutable std::string name_;
  mutable std::string program_;
  mutable syntax::Catalog::Lookup found_;
};

// Why `name` cannot be the value of the variable `language`. Empty if it can.
std::string check_language_name(std::string_view name);

}  // namespace hsh::editor

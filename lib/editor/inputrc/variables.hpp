#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "editor/config.hpp"

namespace hsh::editor::inputrc {

struct Variable {
  enum class Kind {
    flag,
    word,     // Written as it is.
    text,     // May be quoted.
    escaped,  // May be quoted, and has the escapes of a key sequence.
  };
  enum class Origin { gnu, synonym, hsh };

  std::string_view name;
  Kind kind = Kind::flag;
  // Empty if it is not set.
  std::function<std::string(const Config&)> get;
  // Takes the value without its quotes. Returns what is wrong with it, if anything.
  std::function<std::string(Config&, std::string_view)> set;
  Origin origin = Origin::gnu;
};

// In the order of their names.
const std::vector<Variable>& variables();
std::vector<std::string_view> builtin_keymap_names();
// Null if there is none. Case does not matter.
const Variable* find_variable(std::string_view name);

}  // namespace hsh::editor::inputrc

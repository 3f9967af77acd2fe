#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "wrap/options/options.hpp"

namespace hsh::app {

// A mistake on the command line.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// What the command line asks for.
struct Request {
  enum class Action {
    wrap,
    read,
    inside,
    list_history,
    search,
    forget,
    forget_secrets,
    import,
    check_inputrc,
    dump_inputrc,
    doctor,
    plain_shell,
    help,
    version
  };

  // Throws a UsageError.
  static Request parse(int argc, char** argv);

  Action action = Action::wrap;
  wrap::Options options;
  bool mirrors_arguments = false;
  // With --login, or when hsh was started as -hsh.
  bool is_login = false;
  // By a link of that name.
  bool is_called_rlwrap = false;
  // What --forget deletes.
  std::optional<history::Pattern> forget_pattern;
  // For --where and --search.
  std::optional<std::string> query;
  bool prints_json = false;
  std::string import_file;
  // What --check-inputrc reads. Empty for the user's own.
  std::string inputrc;
};

}  // namespace hsh::app

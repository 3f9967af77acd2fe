#pragma once

#include <string>
#include <vector>

#include "editor/completion/completer.hpp"

namespace hsh::compat {

// Completes through the program's functions, and by all the variables that steer them.
class ProgramCompleter final : public editor::Completer {
 public:
  editor::Completions complete(const editor::CompletionRequest& request) override;
  bool list(const editor::Completions& completions, const std::string& common) override;
};

// Unless the program has turned that off.
void sort_matches(std::vector<editor::Candidate>& matches);

// The default of rl_filename_quoting_function.
char* quote_file_name(char* name, int match_type, char* quote);

// The path at which a completed file name is found, after the program's hooks.
std::string locate_file(const std::string& name);

}  // namespace hsh::compat

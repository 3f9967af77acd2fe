#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "editor/completion/completer.hpp"

namespace hsh::editor {

// The files whose names start with `start`, which may have directories and a tilde before it.
// Relative names are looked up in `directory`, or if that is empty in this process's.
std::vector<Candidate> file_names(std::string_view start, const std::string& directory,
                                  const CompletionRequest& request);

// All the names in a directory, or none if it cannot be read.
std::vector<std::string> directory_entries(const std::string& path);

// Whether a directory's entry completes `start`, which has no slash.
bool completes_file_name(std::string_view entry, std::string_view start,
                         const CompletionRequest& request);

// For "~ro": "~root" and the like, as files, so that they get their slash.
std::vector<Candidate> user_names(std::string_view start);

// Replaces a leading ~ or ~USER by the home directory, if there is one.
std::string expand_tilde(std::string_view path);

// The path at which a file candidate is found.
std::string path_of(const std::string& name, const Completions& completions);

}  // namespace hsh::editor

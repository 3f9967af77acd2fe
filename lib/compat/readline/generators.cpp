// Making lists of matches. These run on the program's side: they use only the C variables.

#include <algorithm>
#include <utility>
#include <vector>

#include "base/strings.hpp"
#include "compat/readline/library.hpp"
#include "editor/completion/completing.hpp"
#include "editor/completion/files.hpp"
#include "editor/completion/word.hpp"

namespace hsh::compat {
namespace {

// False if there is no hook, or it leaves the name alone.
bool rewrite(rl_icppfunc_t* hook, std::string& name) {
  if (hook == nullptr) {
    return false;
  }
  char* copy = duplicate(name);
  const bool has_changed = hook(&copy) != 0;
  name = take_string(copy);
  return has_changed;
}

std::string dequoted(std::string text) {
  if (rl_completion_found_quote == 0 || rl_filename_dequoting_function == nullptr) {
    return text;
  }
  return take_string(rl_filename_dequoting_function(text.data(), rl_completion_quote_character));
}

std::string converted_by(rl_dequote_func_t* hook, std::string name) {
  if (hook == nullptr) {
    return name;
  }
  char* converted = hook(name.data(), static_cast<int>(name.size()));
  return converted == nullptr || converted == name.data() ? name : take_string(converted);
}

editor::CompletionRequest request_by_settings() {
  return {{}, 0, library().config.settings, library().config.charset};
}

std::vector<std::string> file_names_for(std::string_view text) {
  const std::string typed_directory(directory_part(text));
  const std::string start = converted_by(
      rl_completion_rewrite_hook, dequoted(std::string(text.substr(typed_directory.size()))));
  std::string shown = dequoted(typed_directory);
  std::string path =
      typed_directory.empty() ? "." : take_string(tilde_expand(typed_directory.c_str()));
  if (rl_directory_rewrite_hook != nullptr) {
    rewrite(rl_directory_rewrite_hook, path);
  } else if (rewrite(rl_directory_completion_hook, path)) {
    shown = path == "." ? "" : path.ends_with('/') ? path : path + '/';
  } else {
    path = dequoted(path);
  }
  const editor::CompletionRequest request = request_by_settings();
  if (request.settings.expand_tilde) {
    shown = take_string(tilde_expand(shown.c_str()));
  }
  std::vector<std::string> names;
  for (std::string& each : editor::directory_entries(path)) {
    const std::string name = converted_by(rl_filename_rewrite_hook, std::move(each));
    if (editor::completes_file_name(name, start, request)) {
      names.push_back(shown + name);
    }
  }
  return names;
}

std::vector<std::string> user_names_for(std::string_view text) {
  const bool has_tilde = text.starts_with('~');
  std::vector<std::string> names;
  for (const editor::Candidate& user :
       editor::user_names((has_tilde ? "" : "~") + std::string(text))) {
    names.push_back(user.text.substr(has_tilde ? 0 : 1));
  }
  return names;
}

// A generator makes all its matches in the first call, and then hands them out.
template <std::vector<std::string> (*make)(std::string_view)>
char* next_match(const char* text, int state) {
  return guarded<char*>(nullptr, [&]() -> char* {
    static auto* const left = new std::vector<std::string>;
    if (state == 0) {
      *left = make(view_of(text));
      std::ranges::reverse(*left);
    }
    if (left->empty()) {
      return nullptr;
    }
    char* match = duplicate(left->back());
    left->pop_back();
    return match;
  });
}

}  // namespace

std::string locate_file(const std::string& name) {
  return call_out([&] {
    std::string path = take_string(tilde_expand(name.c_str()));
    rewrite(rl_filename_stat_hook, path);
    return path;
  });
}

}  // namespace hsh::compat

using namespace hsh::compat;

char** rl_completion_matches(const char* text, rl_compentry_func_t* generator) {
  return guarded<char**>(nullptr, [&]() -> char** {
    std::vector<hsh::editor::Candidate> found;
    while (char* match =
               generator != nullptr ? generator(text, static_cast<int>(found.size())) : nullptr) {
      found.push_back({take_string(match), false});
    }
    if (found.empty()) {
      return nullptr;
    }
    const std::string common = hsh::editor::common_start(
        found, view_of(text), hsh::editor::folding_for(request_by_settings()));
    std::vector<std::string_view> matches;
    if (found.size() > 1) {
      matches.push_back(common.empty() ? view_of(text) : common);
    }
    for (const hsh::editor::Candidate& each : found) {
      matches.emplace_back(each.text);
    }
    return duplicate_all(matches);
  });
}

char* rl_filename_completion_function(const char* text, int state) {
  rl_filename_completion_desired = 1;
  return next_match<file_names_for>(text, state);
}

char* rl_username_completion_function(const char* text, int state) {
  if (view_of(text).starts_with('~')) {
    rl_filename_completion_desired = 1;
  }
  return next_match<user_names_for>(text, state);
}

int _rl_qsort_string_compare(char** one, char** other) {  // NOLINT(bugprone-reserved-identifier)
  return std::strcoll(*one, *other);
}

char** completion_matches(const char* text, rl_compentry_func_t* generator) {
  return rl_completion_matches(text, generator);
}

char* filename_completion_function(const char* text, int state) {
  return rl_filename_completion_function(text, state);
}

char* username_completion_function(const char* text, int state) {
  return rl_username_completion_function(text, state);
}

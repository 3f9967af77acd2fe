#include <readline/tilde.h>

#include <algorithm>
#include <array>
#include <string>

#include "compat/history/boundary.hpp"
#include "editor/completion/files.hpp"

namespace hsh::compat {
namespace {

constexpr std::array<const char*, 3> usual_prefixes{" ~", "\t~", nullptr};
constexpr std::array<const char*, 3> usual_suffixes{" ", "\n", nullptr};

template <typename Test>
bool holds_for_any(char** texts, Test test) {
  for (; texts != nullptr && *texts != nullptr; ++texts) {
    if (test(*texts)) {
      return true;
    }
  }
  return false;
}

std::string home_by_hook(tilde_hook_func_t* hook, std::string user) {
  return hook != nullptr ? take_string(hook(user.data())) : "";
}

std::string expand_word(std::string_view word) {
  if (!word.starts_with('~')) {
    return std::string(word);
  }
  const std::string user(word.substr(1, word.find('/') - 1));
  const std::string rest(word.substr(1 + user.size()));
  std::string home = user.empty() ? "" : home_by_hook(tilde_expansion_preexpansion_hook, user);
  if (home.empty()) {
    home = editor::expand_tilde("~" + user);
  }
  if (home == "~" + user) {
    home = home_by_hook(tilde_expansion_failure_hook, user);
  }
  return home.empty() ? std::string(word) : home + rest;
}

std::string expand_words(std::string_view text) {
  const auto starts_name = [&](std::size_t at) {
    return text[at] == '~' && (at == 0 || holds_for_any(tilde_additional_prefixes, [&](auto each) {
                                 return text.substr(0, at + 1).ends_with(each);
                               }));
  };
  const auto ends_name = [&](std::size_t at) {
    return at == text.size() || text[at] == '/' ||
           holds_for_any(tilde_additional_suffixes,
                         [&](auto each) { return text.substr(at).starts_with(each); });
  };
  std::string expanded;
  for (std::size_t at = 0; at < text.size();) {
    if (!starts_name(at)) {
      expanded += text[at++];
      continue;
    }
    const std::size_t start = at;
    while (!ends_name(++at)) {
    }
    expanded += expand_word(text.substr(start, at - start));
  }
  return expanded;
}

}  // namespace
}  // namespace hsh::compat

using namespace hsh::compat;

tilde_hook_func_t* tilde_expansion_preexpansion_hook = nullptr;
tilde_hook_func_t* tilde_expansion_failure_hook = nullptr;
char** tilde_additional_prefixes = const_cast<char**>(usual_prefixes.data());
char** tilde_additional_suffixes = const_cast<char**>(usual_suffixes.data());

char* tilde_expand(const char* text) {
  return guarded<char*>(nullptr, [&] { return duplicate(expand_words(view_of(text))); });
}

char* tilde_expand_word(const char* word) {
  return word == nullptr ? nullptr
                         : guarded<char*>(nullptr, [&] { return duplicate(expand_word(word)); });
}

char* tilde_find_word(const char* text, int /*flags*/, int* size) {
  const std::string_view word = view_of(text).substr(0, view_of(text).find('/'));
  store(size, static_cast<int>(word.size()));
  return guarded<char*>(nullptr, [&] { return duplicate(word); });
}

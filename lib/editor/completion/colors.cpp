#include "editor/completion/colors.hpp"

#include <algorithm>
#include "base/pen.hpp"
#include "base/strings.hpp"

namespace hsh::editor {

FileColors::FileColors(std::string_view ls_colors)
    : colors_{{"di", "01;34"}, {"ln", "01;36"}, {"pi", "33"},    {"so", "01;35"},
              {"bd", "01;33"}, {"cd", "01;33"}, {"ex", "01;32"}, {"su", "37;41"},
              {"sg", "30;43"}, {"st", "37;44"}, {"ow", "34;42"}, {"tw", "30;42"}} {
  while (!ls_colors.empty()) {
    const std::string_view entry = take_until(ls_colors, ':');
    const std::size_t equals = entry.find('=');
    const std::string_view value = entry.substr(equals + 1);
    if (equals != std::string_view::npos &&
        (value.find_first_not_of("0123456789;") == std::string_view::npos ||
         entry == "ln=target")) {
      colors_[std::string(entry.substr(0, equals))] = value;
    }
  }
}

std::string FileColors::of_kind(std::string_view kind) const {
  const auto found = colors_.find(kind);
  const bool is_set = found != colors_.end() && found->second != "0" && found->second != "00";
  return is_set ? found->second : "";
}

std::string_view FileColors::kind_of(const struct stat& status) const {
  const mode_t mode = status.st_mode;
  const auto has = [&](mode_t bits, std::string_view kind) {
    return (mode & bits) == bits && !of_kind(kind).empty();
  };
  switch (mode & S_IFMT) {
    case S_IFDIR:
      return has(S_ISVTX | S_IWOTH, "tw") ? "tw"
             : has(S_IWOTH, "ow")         ? "ow"
             : has(S_ISVTX, "st")         ? "st"
                                          : "di";
    case S_IFLNK:
      return "ln";
    case S_IFIFO:
      return "pi";
    case S_IFSOCK:
      return "so";
    case S_IFBLK:
      return "bd";
    case S_IFCHR:
      return "cd";
    default:
      return has(S_ISUID, "su")                            ? "su"
             : has(S_ISGID, "sg")                          ? "sg"
             : (mode & (S_IXUSR | S_IXGRP | S_IXOTH)) != 0 ? "ex"
                                                           : "fi";
  }
}

Face FileColors::of_file(const std::string& path) const {
  return face_of_parameters(parameters_for(path));
}

std::string FileColors::parameters_for(const std::string& path) const {
  struct stat status {};
  if (lstat(path.c_str(), &status) != 0) {
    return of_kind("mi");
  }
  if (S_ISLNK(status.st_mode)) {
    struct stat target {};
    const bool follows = of_kind("ln") == "target";
    if (stat(path.c_str(), &target) != 0) {
      return follows || !of_kind("or").empty() ? of_kind("or") : of_kind("ln");
    }
    status = follows ? target : status;
  }
  const std::string_view kind = kind_of(status);
  std::string color = of_kind(kind);
  std::size_t longest = 0;
  for (const auto& [pattern, value] : colors_) {
    if (kind == "fi" && pattern.size() > longest && pattern.starts_with('*') &&
        path.ends_with(std::string_view(pattern).substr(1))) {
      color = value;
      longest = pattern.size();
    }
  }
  return color;
}

Face FileColors::of_common_prefix() const {
  for (const char* name :
       {"*.readline-colored-completion-prefix", "*readline-colored-completion-prefix"}) {
    if (colors_.contains(name)) {
      return face_of_parameters(of_kind(name));
    }
  }
  return face_of_parameters(of_kind("so"));
}

}  // namespace hsh::editor

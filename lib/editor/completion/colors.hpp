#pragma once

#include <sys/stat.h>

#include <map>
#include <string>
#include <string_view>

namespace hsh::editor {

// The colours of LS_COLORS, as the parameters of an SGR sequence such as "01;34".
class FileColors {
 public:
  // Entries whose values are not such parameters are ignored.
  explicit FileColors(std::string_view ls_colors);

  std::string of_file(const std::string& path) const;
  std::string of_common_prefix() const;

 private:
  std::string of_kind(std::string_view kind) const;
  std::string_view kind_of(const struct stat& status) const;

  std::map<std::string, std::string, std::less<>> colors_;
};

// `text`, which is fit for a terminal, in a colour. An empty colour leaves it plain.
std::string in_color(const std::string& text, const std::string& color);

}  // namespace hsh::editor

#pragma once

#include <sys/stat.h>

#include <map>
#include <string>
#include <string_view>

#include "base/face.hpp"

namespace hsh::editor {

// The colours of LS_COLORS.
class FileColors {
 public:
  // Entries whose values are not the parameters of an SGR sequence, such as "01;34", are ignored.
  explicit FileColors(std::string_view ls_colors);

  Face of_file(const std::string& path) const;
  Face of_common_prefix() const;

 private:
  std::string parameters_for(const std::string& path) const;
  std::string of_kind(std::string_view kind) const;
  std::string_view kind_of(const struct stat& status) const;

  std::map<std::string, std::string, std::less<>> colors_;
};

}  // namespace hsh::editor

#pragma once

#include <cstddef>
#include <string_view>

#include "base/charset.hpp"

namespace hsh::editor {

// Which characters count as the same when texts are compared.
struct Folding {
  bool ignore_case = false;
  // Whether - and _ are the same too, if case is ignored.
  bool map_case = false;
  Charset charset = Charset::utf8();

  // How many bytes at the start of `text` are whole characters that start `other` too.
  std::size_t shared(std::string_view text, std::string_view other) const;
  bool starts_with(std::string_view text, std::string_view start) const;
};

}  // namespace hsh::editor

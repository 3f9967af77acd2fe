#pragma once

#include <string>
#include <string_view>

#include "history/source.hpp"

namespace hsh::history {

// Decides whether an entry is what a query asks for.
class Matcher {
 public:
  explicit Matcher(const Query& query);

  bool matches(std::string_view entry) const;
  // In lower case, if case is ignored.
  std::string_view wanted() const { return wanted_; }
  bool ignores_case() const { return ignore_case_; }

 private:
  std::string wanted_;
  bool at_start_;
  bool ignore_case_;
  Charset charset_;
};

}  // namespace hsh::history

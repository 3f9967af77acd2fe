#pragma once

#include <regex.h>

#include <memory>
#include <string>
#include <string_view>

namespace hsh::history {

// A POSIX extended regular expression.
class Pattern {
 public:
  enum class Case { matters, ignored };

  // Throws a std::invalid_argument that names the expression and its fault.
  Pattern(const std::string& expression, Case letter_case);

  bool found_in(std::string_view text) const;
  const std::string& expression() const { return expression_; }

 private:
  std::string expression_;
  std::shared_ptr<regex_t> compiled_;
};

}  // namespace hsh::history

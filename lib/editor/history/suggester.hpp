#pragma once

#include <string>
#include <string_view>

#include "history/source.hpp"

namespace hsh::editor {

// Looks for the newest entry that starts with the line, a slice of the history at a time.
class Suggester {
 public:
  // Keeps what it has learnt if the line has only grown. An empty line has no suggestion.
  void ask(std::string_view line);
  bool is_for(std::string_view line) const { return line == line_; }
  bool has_work() const { return searching_; }
  void work(history::Source& source, Charset charset);
  // What would follow the line.
  std::string_view rest() const;

 private:
  std::string line_;
  std::string entry_;
  history::Position reached_ = history::present;
  bool searching_ = false;
};

}  // namespace hsh::editor

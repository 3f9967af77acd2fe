#pragma once

#include <functional>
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
  // `preferred` may be null, and `is_unfit` empty.
  void work(history::Source& source, history::Source* preferred,
            const std::function<bool(const std::string&)>& is_unfit, Charset charset);
  // Goes on with the search if the entry has turned out to be unfit.
  void recheck(const std::function<bool(const std::string&)>& is_unfit);
  // What would follow the line.
  std::string_view rest() const;

 private:
  std::string line_;
  std::string entry_;
  history::Position reached_ = history::present;
  bool searching_ = false;
  bool is_past_preferred_ = false;
  // How many more entries may be found unfit, each of which costs a look at the file system.
  int tries_ = 0;
};

}  // namespace hsh::editor

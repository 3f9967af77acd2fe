#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hsh::history {

// Finds the lines of a history file that may match a fuzzy query, 64 bytes at a time: those that
// have the ASCII letters of each word in their order.
class LineSieve {
 public:
  LineSieve(std::string_view query, bool ignores_case);

  // False if every line passes, so that sifting is of no use.
  bool is_useful() const { return !letters_.empty(); }
  // Puts into `ends` the offsets of the newlines that end such lines, in order. With `has_stamps`
  // no stamp is among them, and every further line of an entry is, since a match may span them.
  void sift(std::string_view lines, bool has_stamps, std::vector<std::size_t>& ends) const;

 private:
  // With a blank after each word.
  std::string letters_;
  bool ignores_case_;
};

}  // namespace hsh::history

// The words of a search that choose entries by their context, such as dir:. and -exit:0.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "history/entry.hpp"

namespace hsh::history {

struct Filter {
  enum class Kind { directory, status, after, before, program, secret };

  Kind kind = Kind::secret;
  bool is_negated = false;
  // A program's name, or a directory as it was written and with its links followed.
  std::vector<std::string> texts{};
  // A status or a time.
  std::int64_t number = 0;
};

struct Filters {
  // Takes the filters out of a query. Paths are relative to `directory`, and ages to `now`.
  static Filters parse(std::string_view query, const std::string& directory, std::int64_t now);

  // Of filters with the same name, one must hold, unless they are negated or about time.
  bool passes(const Entry& entry) const;
  // Whether in: names histories, and whether it names this one.
  bool chooses_programs() const;
  bool includes(std::string_view program) const;

  std::vector<Filter> all;
  // The rest of the query.
  std::string words;
  // Names the first filter with a bad value, which is left out. Empty if there is none.
  std::string mistake;
};

// The filters' names, as a hint.
constexpr std::string_view filter_names =
    "dir:PATH exit:N after:DATE before:DATE in:PROGRAM is:secret";

}  // namespace hsh::history

#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "editor/completion/colors.hpp"
#include "editor/completion/completer.hpp"
#include "editor/display/styled_text.hpp"

namespace hsh::editor {

// Candidates laid out in columns. A row is made only when it is asked for.
class Listing {
 public:
  // `common` is the start that the candidates share.
  Listing(Completions completions, const std::string& common, const Settings& settings,
          Charset charset, int screen_columns);

  std::size_t candidates() const { return completions_.candidates.size(); }
  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  const Completions& completions() const { return completions_; }
  // Whether the candidates run along the rows, and not down the columns.
  bool runs_across() const { return settings_.print_completions_horizontally; }
  std::size_t row_of(std::size_t candidate) const {
    return runs_across() ? candidate / columns_ : candidate % rows_;
  }
  // Without a newline. The `selected` candidate, if it is in this row, stands out.
  void append_row(std::size_t index, StyledText& out,
                  std::optional<std::size_t> selected = {}) const;

 private:
  // Returns the columns that it takes.
  int append_candidate(const Candidate& candidate, const Face& top, StyledText& out) const;
  std::string type_indicator(const std::string& path) const;

  Completions completions_;
  Settings settings_;
  Charset charset_;
  FileColors colors_;
  // The part of every name that is coloured, or that an ellipsis stands for.
  std::string common_;
  bool elides_ = false;
  int column_width_ = 0;
  std::size_t columns_ = 1;
  std::size_t rows_ = 0;
};

// A file is listed without its directory.
std::string_view listed_name(const Candidate& candidate);

}  // namespace hsh::editor

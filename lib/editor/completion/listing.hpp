#pragma once

#include <cstddef>
#include <string>

#include "editor/completion/colors.hpp"
#include "editor/completion/completer.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {

// Candidates laid out in columns. A row is made only when it is asked for.
class Listing {
 public:
  // `common` is the start that the candidates share.
  Listing(Completions completions, const std::string& common, const Settings& settings,
          Charset charset, int screen_columns);

  std::size_t candidates() const { return completions_.candidates.size(); }
  std::size_t rows() const { return rows_; }
  // With its newline.
  void append_row(std::size_t index, StyledText& out) const;

 private:
  // Returns the columns that it takes.
  int append_candidate(const Candidate& candidate, StyledText& out) const;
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

// Lists the candidates under the line, asking first if they are many, and a page at a time.
void list_completions(Editor& editor, Completions completions, const std::string& common);

}  // namespace hsh::editor

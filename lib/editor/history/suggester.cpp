#include "editor/history/suggester.hpp"

#include "editor/history/cursor.hpp"

namespace hsh::editor {

void Suggester::ask(std::string_view line) {
  if (line.empty() || line_.empty() || !line.starts_with(line_)) {
    entry_.clear();
    reached_ = history::present;
    searching_ = !line.empty();
    line_ = line;
    return;
  }
  // No entry newer than the one reached started with the shorter line, so none does with this.
  if (!entry_.empty() && !entry_.starts_with(line)) {
    entry_.clear();
    searching_ = true;
  }
  line_ += line.substr(line_.size());
}

void Suggester::work(history::Source& source, Charset charset) {
  const history::Finding finding =
      source.find({line_, true, false, charset}, reached_, history::Direction::older, search_slice);
  reached_ = finding.position;
  searching_ = finding.kind == history::Finding::Kind::paused;
  if (finding.kind == history::Finding::Kind::found) {
    entry_ = source.text(finding.position);
  }
}

std::string_view Suggester::rest() const {
  return entry_.size() > line_.size() ? std::string_view(entry_).substr(line_.size()) : "";
}

}  // namespace hsh::editor

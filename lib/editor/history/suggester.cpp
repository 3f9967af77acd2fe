#include "editor/history/suggester.hpp"

#include "editor/history/cursor.hpp"

namespace hsh::editor {

namespace {

constexpr int most_unfit = 200;

}  // namespace

void Suggester::ask(std::string_view line) {
  if (line.empty() || line_.empty() || !line.starts_with(line_)) {
    entry_.clear();
    reached_ = history::present;
    searching_ = !line.empty();
    is_past_preferred_ = false;
    tries_ = most_unfit;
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

void Suggester::work(history::Source& source, history::Source* preferred,
                     const std::function<bool(const std::string&)>& is_unfit, Charset charset) {
  using Kind = history::Finding::Kind;
  const bool is_preferred = preferred != nullptr && !is_past_preferred_;
  history::Source& searched = is_preferred ? *preferred : source;
  const history::Finding finding = searched.find({line_, true, false, charset}, reached_,
                                                 history::Direction::older, search_slice);
  reached_ = finding.position;
  searching_ = finding.kind == Kind::paused;
  if (finding.kind == Kind::found) {
    entry_ = searched.text(finding.position);
    recheck(is_unfit);
  } else if (finding.kind == Kind::none && is_preferred) {
    is_past_preferred_ = true;
    reached_ = history::present;
    work(source, preferred, is_unfit, charset);
  }
}

void Suggester::recheck(const std::function<bool(const std::string&)>& is_unfit) {
  if (!entry_.empty() && is_unfit && is_unfit(entry_)) {
    entry_.clear();
    searching_ = --tries_ > 0;
  }
}

std::string_view Suggester::rest() const {
  return entry_.size() > line_.size() ? std::string_view(entry_).substr(line_.size()) : "";
}

}  // namespace hsh::editor

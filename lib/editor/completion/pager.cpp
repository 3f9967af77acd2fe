#include "editor/completion/pager.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "editor/completion/listing.hpp"

namespace hsh::editor {
namespace {

enum class PagerAction { page, row, stop, paste };

constexpr ModeBinding<PagerAction> pager_keymap[] = {
    {'y', PagerAction::page},
    {'Y', PagerAction::page},
    {' ', PagerAction::page},
    {'\r', PagerAction::row},
    {'\n', PagerAction::row},
    {'n', PagerAction::stop},
    {'N', PagerAction::stop},
    {'q', PagerAction::stop},
    {'Q', PagerAction::stop},
    {rubout_key, PagerAction::stop},
    {control('g'), PagerAction::stop},
    {escape_key, PagerAction::stop},
    {"bracketed-paste-begin", PagerAction::paste},
};

// Asks whether to list, and then whether to go on after each page.
class PagerMode final : public Mode {
 public:
  PagerMode(Listing listing, bool asks) : listing_(std::move(listing)), is_asking_(asks) {}

  Kind kind() const override { return Kind::completion; }

  void press(Editor& editor, const Keystroke& key) override {
    const std::optional<PagerAction> action = action_of(key, pager_keymap);
    if (action == PagerAction::page) {
      print_page(editor);
    } else if (!is_asking_ && action == PagerAction::row) {
      print_rows(editor, 1);
    } else if (action == PagerAction::stop) {
      editor.pop_mode();
    } else if (action == PagerAction::paste) {
      editor.pop_mode();
      editor.execute(key);
    } else {
      editor.ding();
    }
  }

  void show(const Editor& /*editor*/, View& view) const override {
    view = {};
    view.prompt = is_asking_ ? "Display all " + std::to_string(listing_.candidates()) +
                                   " possibilities? (y or n)"
                             : "--More--";
  }

  void print_page(Editor& editor) {
    const auto page = static_cast<std::size_t>(std::max(editor.host().size().rows - 1, 1));
    print_rows(editor, editor.settings().page_completions ? page : listing_.rows());
  }

 private:
  void print_rows(Editor& editor, std::size_t count) {
    is_asking_ = false;
    StyledText rows;
    for (; count > 0 && printed_ < listing_.rows(); --count) {
      listing_.append_row(printed_++, rows);
      rows.append("\n");
    }
    if (printed_ == listing_.rows()) {
      editor.pop_mode();
    }
    editor.host().print_styled(rows);
  }

  Listing listing_;
  bool is_asking_;
  std::size_t printed_ = 0;
};

}  // namespace

void list_completions(Editor& editor, Completions completions, const std::string& common) {
  const int threshold = editor.settings().completion_query_items;
  const bool asks = threshold > 0 && completions.candidates.size() > 1 &&
                    completions.candidates.size() >= static_cast<std::size_t>(threshold);
  auto mode =
      std::make_unique<PagerMode>(Listing(std::move(completions), common, editor.settings(),
                                          editor.config().charset, editor.host().size().columns),
                                  asks);
  PagerMode& pager = *mode;
  editor.print({});
  editor.push_mode(std::move(mode));
  if (!asks) {
    pager.print_page(editor);
  }
}

}  // namespace hsh::editor

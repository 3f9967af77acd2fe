#include "editor/completion/menu.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "editor/completion/candidates.hpp"
#include "editor/completion/listing.hpp"
#include "editor/display/list_widget.hpp"

namespace hsh::editor {
namespace {

enum class MenuAction { next, previous, down, up, right, left, take, cancel, type, rub_out };

constexpr Key back_tab{'\t', Key::shift};

// By command, so that a key which the user has bound to something else goes on doing that.
constexpr ModeBinding<MenuAction> menu_keymap[] = {
    {"complete", MenuAction::next},
    {"menu-complete", MenuAction::next},
    {"old-menu-complete", MenuAction::next},
    {"complete-from-output", MenuAction::next},
    {"menu-complete-backward", MenuAction::previous},
    {"next-history", MenuAction::down},
    {"previous-history", MenuAction::up},
    {"forward-char", MenuAction::right},
    {"backward-char", MenuAction::left},
    {"accept-line", MenuAction::take},
    {"abort", MenuAction::cancel},
    {escape_key, MenuAction::cancel},
    {"self-insert", MenuAction::type},
    {"backward-delete-char", MenuAction::rub_out},
};

class CompletionMenu final : public Mode {
 public:
  CompletionMenu(Editor& editor, Completions completions)
      : all_(std::move(completions)), typed_(typed_word(editor, all_)), first_size_(typed_.size()) {
    lay_out(editor, all_);
  }

  bool takes(Key /*key*/) const override { return false; }
  bool takes_unbound(Key key) const override {
    return key == back_tab || key == Key::page_down || key == Key::page_up;
  }

  void press(Editor& editor, const Keystroke& key) override {
    const bool is_back_tab = key.key == back_tab && !key.binding;
    const std::optional<MenuAction> action =
        is_back_tab ? MenuAction::previous : action_of(key, menu_keymap);
    const bool is_page_key = key.key == Key::page_down || key.key == Key::page_up;
    if (is_page_key && !key.binding.by_user) {
      turn_page(editor, key.key == Key::page_down);
    } else if (!action || !perform(editor, *action, key)) {
      editor.pop_mode();
      editor.execute(key);
    }
  }

  void show(const Editor& editor, View& view) const override {
    const Size screen = editor.host().size();
    if (screen.columns != columns_) {
      lay_out(editor, shown());
    }
    view.list = rows_.rows(listing_->rows(), screen, [&](std::size_t index) {
      StyledText styled;
      listing_->append_row(index, styled, choice_);
      const std::string description =
          listing_->columns() == 1 ? shown().candidates[index].description : "";
      return ListRow{.text = styled.text,
                     .description = description,
                     .faces = styled.faces,
                     .has_margin = false};
    });
    for (ListRow& row : view.list) {
      row.selected = false;
    }
    if (view.list.size() < listing_->rows()) {
      const std::string count = std::to_string(listing_->candidates());
      const std::string text =
          choice_ ? std::to_string(*choice_ + 1) + " of " + count : count + " matches";
      view.list.push_back(
          {.text = text, .faces = {{{0, text.size()}, {Face::dim}}}, .has_margin = false});
    }
  }

  // Goes `steps` candidates on, and around at the ends.
  void walk(Editor& editor, std::ptrdiff_t steps) {
    const auto count = static_cast<std::ptrdiff_t>(listing_->candidates());
    const std::ptrdiff_t from = choice_     ? static_cast<std::ptrdiff_t>(*choice_)
                                : steps > 0 ? -1
                                            : 0;
    choose(editor, static_cast<std::size_t>(((from + steps) % count + count) % count));
  }

 private:
  const Completions& shown() const { return listing_->completions(); }

  void lay_out(const Editor& editor, Completions completions) const {
    Settings settings = editor.settings();
    if (std::ranges::any_of(completions.candidates,
                            [](const Candidate& each) { return !each.description.empty(); })) {
      settings.completion_display_width = 0;
    }
    columns_ = editor.host().size().columns;
    const std::string common =
        common_start(completions.candidates, typed_, folding_of(editor, completions));
    listing_ = std::make_unique<Listing>(std::move(completions), common, settings, editor.charset(),
                                         columns_);
  }

  // False if the key is to close the menu and have its usual effect.
  bool perform(Editor& editor, MenuAction action, const Keystroke& key) {
    const auto across = static_cast<std::ptrdiff_t>(listing_->runs_across() ? 1 : listing_->rows());
    const auto down =
        static_cast<std::ptrdiff_t>(listing_->runs_across() ? listing_->columns() : 1);
    // In vi's command mode, h, j, k and l are for the line.
    if (key.key.is_printing() && action != MenuAction::type) {
      return false;
    }
    switch (action) {
      case MenuAction::next:
        go_on(editor);
        return true;
      case MenuAction::previous:
        walk(editor, -1);
        return true;
      case MenuAction::down:
      case MenuAction::up:
        walk(editor, (choice_ ? down : 1) * (action == MenuAction::down ? 1 : -1));
        return true;
      case MenuAction::right:
        walk(editor, choice_ ? across : 1);
        return true;
      case MenuAction::left:
        if (choice_) {
          walk(editor, -across);
        }
        return choice_.has_value();
      case MenuAction::take:
        if (choice_) {
          take(editor, *choice_);
        }
        return choice_.has_value();
      case MenuAction::cancel:
        return cancel(editor, key);
      case MenuAction::type:
      case MenuAction::rub_out:
        if (!choice_) {
          editor.execute(key);
          narrow(editor);
        }
        return !choice_;
    }
    return false;
  }

  // Tab first adds what is certain, as it does without a menu.
  void go_on(Editor& editor) {
    if (listing_->candidates() == 1) {
      take(editor, 0);
      return;
    }
    if (!choice_) {
      insert_common(editor, shown(), common_of(editor, shown()));
    }
    if (choice_ || typed_word(editor, all_) == typed_) {
      walk(editor, 1);
    } else {
      typed_ = typed_word(editor, all_);
    }
  }

  void turn_page(Editor& editor, bool forward) {
    const std::size_t page =
        rows_.height(editor.host().size()) * (listing_->runs_across() ? listing_->columns() : 1);
    const std::size_t from = choice_.value_or(0);
    choose(editor, forward ? std::min(from + page, listing_->candidates() - 1)
                           : from - std::min(from, page));
  }

  void choose(Editor& editor, std::size_t candidate) {
    choice_ = candidate;
    rows_.select(listing_->row_of(candidate), listing_->rows(), editor.host().size());
    put_on_line(editor, as_on_line(shown(), shown().candidates[candidate], true));
  }

  // Each choice replaces the one before in the undo list too, so that one undo brings back the
  // word as it was typed.
  void put_on_line(Editor& editor, std::string_view word) {
    Buffer& buffer = editor.buffer();
    if (undo_length_) {
      buffer.undo_back_to(*undo_length_);
      buffer.move_to(all_.start + typed_.size());
    }
    undo_length_ = buffer.changes().size();
    const Buffer::Group group(buffer);
    replace_word(buffer, all_.start, word);
  }

  void take(Editor& editor, std::size_t candidate) {
    editor.pop_mode();
    insert_candidate(editor, shown(), shown().candidates[candidate]);
  }

  // With nothing to take back, vi's Escape goes on to command mode.
  bool cancel(Editor& editor, const Keystroke& key) {
    if (!choice_ && key.binding.runs("vi-movement-mode")) {
      return false;
    }
    editor.pop_mode();
    if (undo_length_) {
      editor.buffer().undo_back_to(*undo_length_);
      editor.buffer().move_to(all_.start + typed_.size());
    }
    return true;
  }

  void narrow(Editor& editor) {
    Completions rest;
    if (editor.point() >= all_.start + first_size_) {
      typed_ = typed_word(editor, all_);
      std::vector<Candidate> candidates = narrowed(editor, all_, typed_);
      // Copying all the candidates only to drop them would cost each key.
      std::vector<Candidate> all = std::move(all_.candidates);
      rest = all_;
      all_.candidates = std::move(all);
      rest.candidates = std::move(candidates);
    }
    if (rest.candidates.empty()) {
      editor.pop_mode();
      return;
    }
    rest.common.reset();
    rest.are_substring_matches =
        !folding_of(editor, rest)
             .starts_with(as_on_line(rest, rest.candidates.front(), true), typed_);
    lay_out(editor, std::move(rest));
    rows_.select(0, listing_->rows(), editor.host().size());
  }

  Completions all_;
  // The word without any choice in its place, and its size when the menu opened.
  std::string typed_;
  std::size_t first_size_;
  // The candidates that fit the word, laid out for a screen of `columns_`.
  mutable std::unique_ptr<Listing> listing_;
  mutable int columns_ = 0;
  ListWidget rows_{ListWidget::Height::half_screen};
  std::optional<std::size_t> choice_;
  std::optional<std::size_t> undo_length_;
};

}  // namespace

void open_menu(Editor& editor, Completions completions, int steps) {
  auto menu = std::make_unique<CompletionMenu>(editor, std::move(completions));
  if (steps != 0) {
    menu->walk(editor, steps);
  }
  editor.push_mode(std::move(menu));
}

}  // namespace hsh::editor

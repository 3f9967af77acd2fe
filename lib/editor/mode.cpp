#include "editor/mode.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "base/limits.hpp"
#include "base/strings.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {
namespace {

using TextHandler = std::function<void(const std::string&)>;

class CharacterMode final : public Mode {
 public:
  CharacterMode(TextHandler then, bool quotes) : then_(std::move(then)), quotes_(quotes) {}

  // Escape goes through the keymap, since it may start a longer sequence.
  bool takes(Key key) const override {
    return key.is_character() && key.modifiers == 0 && key != escape_key;
  }
  bool quotes() const override { return quotes_; }

  void press(Editor& editor, const Keystroke& key) override {
    editor.pop_mode();
    if (key.binding.runs("bracketed-paste-begin")) {
      read_paste(editor, [then = then_, charset = editor.charset()](const std::string& text) {
        then(text.empty() ? std::string{escape_key} : text.substr(0, charset.next(text, 0)));
      });
    } else if (key.keys.starts_with(escape_key)) {
      // After the Escape of a Meta key comes a key of its own.
      if (key.keys.size() == 2) {
        editor.input().unread(key.keys.substr(1));
      }
      then_({escape_key});
    } else {
      then_(key.keys);
    }
  }

 private:
  TextHandler then_;
  bool quotes_;
};

// Terminals send a pasted line's end as CR, and some as CR LF.
std::string with_newlines(std::string text) {
  std::size_t kept = std::min(text.find('\r'), text.size());
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (at + 1 == text.size() || text[at + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
  return text;
}

class PasteMode final : public Mode {
 public:
  explicit PasteMode(TextHandler then) : then_(std::move(then)) {}

  Kind kind() const override { return Kind::paste; }
  void press(Editor& /*editor*/, const Keystroke& key) override { text_ += key.keys; }
  std::string unused() const override { return std::string(paste_start) + text_; }

  bool absorb(Editor& editor) override {
    Input& input = editor.input();
    const std::optional<std::size_t> end = input.find(paste_end);
    // The last few bytes may be the start of the end marker.
    const std::string piece =
        input.take(end.value_or(input.size() - std::min(input.size(), paste_end.size() - 1)));
    if (text_.size() <= limits::line_bytes) {
      text_ += piece;
    }
    if (!end) {
      return false;
    }
    input.take(paste_end.size());
    editor.pop_mode();
    check_line_size(text_.size());
    then_(with_newlines(std::move(text_)));
    return true;
  }

 private:
  TextHandler then_;
  std::string text_;
};

}  // namespace

void read_character(Editor& editor, TextHandler then) {
  editor.push_mode(std::make_unique<CharacterMode>(std::move(then), false));
}

void read_quoted_character(Editor& editor, TextHandler then) {
  editor.push_mode(std::make_unique<CharacterMode>(std::move(then), true));
}

void read_paste(Editor& editor, TextHandler then) {
  editor.push_mode(std::make_unique<PasteMode>(std::move(then)));
}

void show_as_prompt(View& view, std::string_view message) {
  view.prompt.replace(start_of_last_line(view.prompt), std::string::npos, message);
}

}  // namespace hsh::editor

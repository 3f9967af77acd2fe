#include <memory>

#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "compat/editline/editrc/setup.hpp"
#include "editor/completion/standard_completer.hpp"
#include "editor/defaults/own_defaults.hpp"
#include "editor/editor.hpp"
#include "editor/inputrc/dump.hpp"
#include "editor/inputrc/reader.hpp"
#include "history/list.hpp"
#include "targets.hpp"
#include "terminal/screen.hpp"

namespace hsh::fuzz {
namespace {

// Paints on a screen that goes nowhere, and starts no programs.
class TypingHost final : public editor::Host {
 public:
  TypingHost(editor::Config& config, editor::Size size)
      : editor_(config, *this), screen_(xterm(), config.charset, size) {
    completer_.words.add_words("select selection sélect echo 日本語 日本");
    editor_.set_completer(&completer_);
    editor_.set_history(&history_);
    editor_.advisers().output = [] { return "sel-1 a/b.c:1:2 日本"; };
    editor_.set_prompt("\033[1m> \033[m");
    editor_.begin_line();
  }

  void type(std::string_view keys) {
    // Counts make long lines quickly, and those only slow the search down.
    constexpr std::size_t longest_line = 2000;
    constexpr int most_lines = 64;
    for (; !keys.empty() && editor_.text().size() < longest_line && lines_ < most_lines;
         keys.remove_prefix(1)) {
      // A byte that UTF-8 never has stands for a pause.
      go_on(keys[0] == '\xff' ? pause() : editor_.feed(keys.substr(0, 1)));
      require(editor_.point() <= editor_.text().size(), "the point is within the line");
    }
    pause();
  }

  editor::Size size() const override { return screen_.size(); }
  void ring(editor::Bell bell) override { screen_.ring(bell); }
  void clear_screen(bool with_scrollback) override { screen_.clear(with_scrollback); }
  void redraw() override { screen_.resize(size()); }
  void leave_line() override { paint(); }
  void print(std::string_view /*lines*/) override { screen_.reset(); }
  std::optional<std::string> edit_externally(const editor::LineState& line) override {
    return line.text + "!";
  }
  std::optional<editor::LineState> run_shell_command(const std::string& /*command*/,
                                                     const editor::LineState& line) override {
    return line;
  }

 private:
  static terminal::Capabilities xterm() {
    static const auto capabilities = terminal::Capabilities::of("xterm");
    return capabilities;
  }

  void paint() {
    if (editor_.text().size() < 10'000) {
      screen_.show(editor_.view());
    }
    screen_.output().clear();
  }

  editor::Outcome pause() {
    while (editor_.has_work()) {
      editor_.work();
    }
    paint();
    return editor_.time_out();
  }

  void go_on(editor::Outcome outcome) {
    if (outcome != editor::Outcome::editing && outcome != editor::Outcome::suspend) {
      if (!editor_.text().empty()) {
        history_.add(editor_.text());
      }
      ++lines_;
      editor_.begin_line();
    }
  }

  history::List history_{"echo 'a b' (c)", "select 日本語\nfrom é", "ls /usr/lib/a.so"};
  editor::StandardCompleter completer_;
  editor::Editor editor_;
  terminal::Screen screen_;
  int lines_ = 0;
};

editor::Config& with_every_command_bound(editor::Config& config) {
  editor::use_own_defaults(config);
  char number = 0;
  for (const editor::Command* command : config.commands.all()) {
    const std::string sequence{'\036', number++};
    for (editor::Keymap* map : {&config.emacs(), &config.vi_insert(), &config.vi_command()}) {
      map->bind(sequence, editor::Binding::to(command));
    }
  }
  return config;
}

// Making a Config takes a hundred times as long as reading a file into it. So most inputs only try
// the parser, on a Config that earlier ones have changed, and a few start afresh and type too.
bool is_tried_in_full(std::string_view input) {
  return std::hash<std::string_view>{}(input) % 64 == 0;
}

editor::Config& config_for(bool is_fresh) {
  static std::unique_ptr<editor::Config> config;
  if (is_fresh || !config) {
    config = std::make_unique<editor::Config>(Charset::utf8());
    config->application = "program";
    config->terminal = "xterm";
  }
  return *config;
}

}  // namespace

// Two bytes of options, then keys. C-^ and any byte runs the command of that number.
void keys(std::string_view input) {
  const unsigned options = take_byte(input);
  const auto has = [&](int bit) { return (options >> bit & 1) != 0; };
  // Making one takes longer than most inputs do, and keys change only its settings.
  static editor::Config kept;
  static editor::Config& config = with_every_command_bound(kept);
  config.settings = {};
  config.charset = has(0) ? Charset::single_byte() : Charset::utf8();
  config.set_editing_mode(has(1) ? editor::EditingMode::vi : editor::EditingMode::emacs);
  editor::Settings& settings = config.settings;
  settings.autosuggest = settings.syntax_highlighting = settings.block_editing = has(2);
  settings.completion_menu = settings.complete_substrings = has(2);
  settings.whole_statements = has(2) && has(4);
  settings.language = has(0) ? "shell" : "sql";
  settings.horizontal_scroll_mode = has(3);
  settings.history_preserve_point = settings.search_ignore_case = has(4);
  settings.blink_matching_paren = settings.show_all_if_ambiguous = has(5);
  settings.revert_all_at_newline = settings.skip_completed_text = has(6);
  settings.completion_ignore_case = settings.show_mode_in_prompt = has(7);
  const auto size = static_cast<int>(take_byte(input));
  TypingHost(config, {1 + size % 32, 1 + size / 32}).type(input);
}

// An inputrc, then after a null byte the keys to try it with.
void inputrc(std::string_view input) {
  const bool in_full = is_tried_in_full(input);
  const std::string text = clean_text(std::string(take_until(input, '\0')));
  // What it includes must stay within the directory.
  const bool includes = Charset::utf8().to_lower(text).find("include") != std::string::npos;
  if (includes && text.find_first_of("/~") != std::string::npos) {
    return;
  }
  editor::Config& config = config_for(in_full);
  for (const auto& diagnostic : editor::inputrc::read_text(config, text, "inputrc")) {
    require(config.charset.printable(diagnostic.message) == diagnostic.message,
            "a message is safe to show");
  }
  if (in_full) {
    editor::inputrc::dump(config);
    TypingHost(config, {}).type(input);
  }
}

// The same for an editrc.
void editrc(std::string_view input) {
  const bool in_full = is_tried_in_full(input);
  editor::Config& config = config_for(in_full);
  compat::el::Setup setup(config, nullptr, nullptr);
  History* events = history_init();
  setup.events.attach(::history, events, false);
  setup.run_text(clean_text(std::string(take_until(input, '\0'))), "editrc");
  setup.termcap.capabilities();
  history_end(events);
  if (in_full) {
    TypingHost(config, setup.termcap.size()).type(input);
  }
}

}  // namespace hsh::fuzz

#include "compat/readline/library.hpp"

#include <algorithm>
#include <climits>
#include <clocale>
#include <utility>

#include "base/environment.hpp"
#include "compat/history/entries.hpp"
#include "compat/history/flavor.hpp"
#include "compat/readline/functions.hpp"
#include "compat/readline/inside.hpp"
#include "compat/readline/keymaps.hpp"
#include "editor/edit_state.hpp"
#include "editor/editor.hpp"
#include "editor/vi/state.hpp"

namespace hsh::compat {
namespace {

std::size_t as_offset(int number) { return static_cast<std::size_t>(std::max(number, 0)); }

// What rl_line_buffer was when the library last allocated it.
const char* known_line_buffer = nullptr;

// PHP's readline_info puts a string of its own in the buffer's place, and leaves the sizes.
void adopt_line_buffer() {
  if (std::exchange(known_line_buffer, rl_line_buffer) != rl_line_buffer) {
    const auto size = static_cast<int>(view_of(rl_line_buffer).size());
    rl_line_buffer_len = size + 1;
    rl_end = std::min(rl_end, size);
  }
}

void publish_line(std::string_view text, std::size_t point) {
  // Programs hide the line for a moment by lowering rl_end, and expect the rest to stay.
  if (rl_line_buffer == nullptr || text != std::string_view(rl_line_buffer, as_offset(rl_end))) {
    reserve_line(text.size());
    rl_line_buffer[text.copy(rl_line_buffer, text.size())] = '\0';
  }
  rl_end = static_cast<int>(text.size());
  rl_point = static_cast<int>(point);
}

// What `hsh --inside` adds. Otherwise the keys are GNU readline's: a program that restricts its
// users must not find that they can start an editor.
void choose_extras(editor::Config& config) {
  if (const inside::Inside* inside = inside_hsh()) {
    inside->configure(config);
    return;
  }
  for (const char* keys : {"\030\005", "\033x", "\033^"}) {
    config.emacs().bind(keys, {});
  }
  config.vi_command().bind("v", {});
}

// The variables of the interface that stand for a setting which is on or off.
constexpr std::pair<int*, bool editor::Settings::*> flag_variables[] = {
    {&rl_inhibit_completion, &editor::Settings::disable_completion},
    {&_rl_complete_mark_directories, &editor::Settings::mark_directories},
    {&_rl_complete_mark_symlink_dirs, &editor::Settings::mark_symlinked_directories},
    {&_rl_horizontal_scroll_mode, &editor::Settings::horizontal_scroll_mode},
    {&_rl_mark_modified_lines, &editor::Settings::mark_modified_lines},
    {&_rl_print_completions_horizontally, &editor::Settings::print_completions_horizontally}};

// Programs may look into the keymaps before they call anything. If those are filled already, they
// belong to another library with these names, as when a program on libreadline loads libedit.
[[maybe_unused]] const int loading_error =
    emacs_standard_keymap[CTRL('a')].function == nullptr ? error_of(library) : 0;

}  // namespace

Library& library() {
  // Never destroyed: a program may still call it from atexit, and a forked child that exits must
  // leave the terminal alone.
  static auto* const instance = new Library;
  return *instance;
}

void reserve_line(std::size_t size) {
  adopt_line_buffer();
  if (rl_line_buffer != nullptr && size < as_offset(rl_line_buffer_len)) {
    return;
  }
  const std::size_t room = size + size / 2 + 256;
  auto* larger = static_cast<char*>(std::realloc(rl_line_buffer, room));
  if (larger == nullptr) {
    throw std::bad_alloc();
  }
  known_line_buffer = rl_line_buffer = larger;
  rl_line_buffer_len = static_cast<int>(std::min<std::size_t>(room, INT_MAX));
}

void set_state(unsigned long bits, bool on) {
  rl_readline_state = on ? rl_readline_state | bits : rl_readline_state & ~bits;
}

Library::Library()
    : config(Charset::of_locale(), public_keymaps),
      display(*this),
      editor(config, display),
      reader(config, editor::inputrc::Author::user) {
  choose_extras(config);
  if (flavor::reads_like_libedit()) {
    // Programs tell the two libraries apart by these, and take what is returned for one line.
    rl_library_version = "EditLine wrapper";
    rl_readline_version = 0x0402;
    rl_readline_name = "";
    config.settings.enable_bracketed_paste = false;
  }
  editor.set_completer(&completer);
  editor.set_history(&history_source());
  editor.set_tty_keys(terminal::without_signals(editor::TtyKeys::usual()));
  publish_line({}, 0);
  rl_executing_keyseq = keys.data();
}

void Library::initialize() {
  // As GNU readline does, for programs that never call setlocale.
  if (view_of(std::setlocale(LC_CTYPE, nullptr)) == "C") {
    std::setlocale(LC_CTYPE, "");
  }
  config.charset = Charset::of_locale();
  editor.buffer().set_charset(config.charset);
  display.connect();
  if (rl_completer_word_break_characters == nullptr) {
    rl_completer_word_break_characters = rl_basic_word_break_characters;
  }
  if (RL_ISSTATE(RL_STATE_INITIALIZED) == 0) {
    RL_SETSTATE(RL_STATE_INITIALIZED);
    terminal::bind_terminal_keys(config, display.screen().capabilities());
    const std::string last_read = config.inputrc_path;
    editor::inputrc::read_user_file(config);
    config.inputrc_path = last_read;
    config.set_editing_mode(config.settings.editing_mode);
    flavor::read_own_settings(config);
    publish_funmap(config.commands);
    display.export_size();
  }
}

void Library::absorb() {
  if (shows_view_) {
    return;
  }
  editor::Buffer& buffer = editor.buffer();
  if (std::exchange(history_offset_, history_offset) != history_offset && is_reading &&
      walks_own_history()) {
    position_ = history_offset < history_length ? history::Position{history_base} + history_offset
                                                : history::present;
    editor.history_cursor().go_to(position_, buffer);
  }
  adopt_line_buffer();
  buffer.overwrite({rl_line_buffer, rl_line_buffer != nullptr ? as_offset(rl_end) : 0});
  undo_list.absorb(buffer);
  buffer.move_to(as_offset(rl_point));
  buffer.set_mark(as_offset(rl_mark));
  if ((rl_done != 0) == (editor.outcome() == editor::Outcome::editing)) {
    // The program has ended the line itself, and then the cursor stays on it.
    display.has_ended = rl_done != 0;
    editor.finish(rl_done != 0 ? editor::Outcome::accepted : editor::Outcome::editing);
  }
  if (view_of(rl_prompt) != absorbed_prompt_) {
    follow_prompt();
  }
  if (rl_display_prompt != published_prompt_) {
    const bool is_message = rl_display_prompt != nullptr && rl_display_prompt != rl_prompt;
    display.message = is_message ? std::optional<std::string>(rl_display_prompt) : std::nullopt;
    published_prompt_ = rl_display_prompt;
  }
  absorb_settings();
}

bool Library::walks_own_history() { return editor.history_cursor().source() == &history_source(); }

void Library::follow_prompt() {
  absorbed_prompt_ = view_of(rl_prompt);
  editor.set_prompt(absorbed_prompt_);
}

void Library::absorb_settings() {
  editor::Settings& settings = config.settings;
  config.application = view_of(rl_readline_name);
  config.terminal =
      rl_terminal_name != nullptr ? rl_terminal_name : environment("TERM").value_or("");
  settings.editing_mode =
      rl_editing_mode == 0 ? editor::EditingMode::vi : editor::EditingMode::emacs;
  settings.completion_query_items = rl_completion_query_items;
  settings.completion_prefix_display_length = _rl_completion_prefix_display_length;
  for (const auto& [variable, setting] : flag_variables) {
    settings.*setting = *variable != 0;
  }
  editor.state<editor::OverwriteMode>().is_on = rl_insert_mode == 0;
  editor.set_quote_characters(std::string(view_of(rl_basic_quote_characters)));
}

void Library::publish() {
  if (shows_view_) {
    return;
  }
  publish_line(editor.text(), editor.point());
  undo_list.publish(editor.buffer());
  rl_mark = static_cast<int>(editor.buffer().mark());
  rl_done = editor.outcome() != editor::Outcome::editing ? 1 : 0;
  rl_last_func = function_of(editor.last_command());
  rl_executing_keyseq = keys.data();
  rl_key_sequence_length = static_cast<int>(keys.size());
  rl_display_prompt = rl_prompt;
  if (display.message || editor.is_waiting() || rl_prompt == nullptr) {
    shown_prompt_ = display.view().prompt;
    rl_display_prompt = shown_prompt_.data();
  }
  published_prompt_ = rl_display_prompt;
  if (const history::Position now = editor.history_cursor().position();
      now != position_ && walks_own_history()) {
    position_ = now;
    history_set_pos(now == history::present ? history_length
                                            : static_cast<int>(now - history_base));
  }
  history_offset_ = history_offset;
  publish_settings();
  publish_state();
}

void Library::publish_settings() {
  const editor::Settings& settings = config.settings;
  rl_editing_mode = editor.in_vi_mode() ? 0 : 1;
  rl_completion_query_items = settings.completion_query_items;
  _rl_completion_prefix_display_length = settings.completion_prefix_display_length;
  for (const auto& [variable, setting] : flag_variables) {
    *variable = settings.*setting ? 1 : 0;
  }
  rl_insert_mode = editor.state<editor::OverwriteMode>().is_on ? 0 : 1;
  if (settings.history_size != history_size_) {
    history_size_ = settings.history_size;
    if (const int size = history_size_.value_or(-1); size >= 0) {
      stifle_history(size);
    } else {
      unstifle_history();
    }
  }
}

void Library::publish_state() {
  using Kind = editor::Mode::Kind;
  editor::Input& input = editor.input();
  set_state(RL_STATE_ISEARCH, editor.is_in(Kind::incremental_search));
  set_state(RL_STATE_NSEARCH, editor.is_in(Kind::search));
  set_state(RL_STATE_SEARCH, RL_ISSTATE(RL_STATE_ISEARCH | RL_STATE_NSEARCH) != 0);
  set_state(RL_STATE_NUMERICARG, editor.is_in(Kind::argument));
  set_state(RL_STATE_VIMOTION, editor.is_in(Kind::vi_motion));
  set_state(RL_STATE_MOREINPUT, editor.is_in(Kind::other) || editor.is_pasting());
  set_state(RL_STATE_READSTR, editor.field() != nullptr && !editor.is_in(Kind::search));
  set_state(RL_STATE_MULTIKEY, !input.empty() && input.peek(0).depth == 0);
  set_state(RL_STATE_METANEXT, input.size() == 1 && input.peek(0).byte == editor::escape_key);
  set_state(RL_STATE_MACROINPUT, input.in_macro());
  set_state(RL_STATE_MACRODEF, input.is_recording());
  set_state(RL_STATE_OVERWRITE, editor.state<editor::OverwriteMode>().is_on);
  set_state(RL_STATE_VICMDONCE, editor.state<editor::vi::State>().has_left_insertion);
  set_state(RL_STATE_INPUTPENDING, rl_pending_input != 0);
  set_state(RL_STATE_DONE, rl_done != 0);
  rl_executing_macro = input.in_macro() ? const_cast<char*>(input.last_macro().c_str()) : nullptr;
}

void Library::publish_view_to(rl_voidfunc_t* function) {
  publish();
  const editor::View view = display.view();
  const bool is_the_line = view.text == editor.text() && view.cursor == editor.point();
  if (!is_the_line) {
    publish_line(view.text, view.cursor);
  }
  shows_view_ = !is_the_line;
  function();
  shows_view_ = false;
  if (is_the_line) {
    absorb();
  }
}

}  // namespace hsh::compat

#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <map>
#include "editor/config.hpp"
#include "editor/display/view.hpp"
#include "editor/history/cursor.hpp"
#include "editor/history/suggester.hpp"
#include "editor/host.hpp"
#include "editor/input.hpp"
#include "editor/key_reader.hpp"
#include "editor/language/highlighter.hpp"
#include "editor/mode.hpp"
#include "editor/outcome.hpp"
#include "editor/text/buffer.hpp"
#include "editor/text/kill_ring.hpp"
#include "editor/tty_keys.hpp"

namespace hsh::editor {

class Completer;

// The line editor. It is fed bytes and never reads or writes the terminal.
class Editor {
 public:
  Editor(Config& config, Host& host);
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  ~Editor();

  // Both may be null, and must outlive their use.
  void set_history(history::Source* source);
  void set_completer(Completer* completer) { completer_ = completer; }
  void set_prompt(std::string prompt) { prompt_ = std::move(prompt); }
  void set_tty_keys(const TtyKeys& keys) { tty_keys_ = keys; }
  // Brackets between these are passed over when one is matched.
  void set_quote_characters(std::string quotes) { quotes_ = std::move(quotes); }
  void set_blink_time(std::chrono::milliseconds time) { blink_time_ = time; }
  Advisers& advisers() { return advisers_; }
  // Asks Advisers::is_unfit about the suggestion again. With `is_from_start`, the search starts
  // anew, as it must when Advisers::preferred_entries have changed.
  void reconsider_suggestion(bool is_from_start);
  // The lines of this statement that the program has read already, each with its newline. They
  // count until begin_line.
  void set_preceding(std::string lines) { preceding_ = std::move(lines); }
  // A secret is no statement: it has no colours, no adviser sees it, and Enter always accepts it.
  void set_secret(bool is_secret) { is_secret_ = is_secret; }

  // Keys that are still queued stay so; feed({}) goes on with them.
  void begin_line(std::string_view initial = {});
  // Stops at the first outcome other than `editing`. After any of those but `suspend`, no key is
  // used until begin_line.
  Outcome feed(std::string_view bytes);
  // How long to wait for a key before calling time_out.
  std::optional<std::chrono::milliseconds> timeout() const;
  Outcome time_out();
  // Work that can wait until no key does. Each call does one short slice, and may change the view.
  bool has_work() const;
  void work();

  View view() const;
  const std::string& text() const { return buffer_.text(); }
  std::size_t point() const { return buffer_.point(); }
  const std::string& prompt() const { return prompt_; }
  // Can be undone. Text past the limit on a line is refused with a message.
  void replace_line(std::string_view text, std::size_t point);

  // Takes back the bytes that have had no effect yet, an unfinished paste with its marker too.
  std::string take_unread();
  // Spares self-insert a turn for each key of text that has come all at once.
  std::string take_text(const Command& inserter) { return key_reader_.take_text(inserter); }
  bool has_unread() const { return !input_.empty(); }
  // Whether a mode, a paste or half a key sequence waits for more keys.
  bool is_waiting() const {
    return !modes_.empty() || scan_ || (outcome_ == Outcome::editing && has_unread());
  }
  bool is_pasting() const { return is_in(Mode::Kind::paste); }
  bool is_in(Mode::Kind kind) const;
  // Whether the next key is text even if the terminal would make a signal of it.
  bool is_quoting() const { return mode() != nullptr && mode()->quotes(); }

  // The rest is for commands and modes.

  Config& config() const { return config_; }
  const Settings& settings() const { return config_.settings; }
  Host& host() const { return host_; }
  Charset charset() const { return buffer_.charset(); }
  Buffer& buffer() { return buffer_; }
  const Buffer& buffer() const { return buffer_; }
  Input& input() { return input_; }
  KillRing& kills() { return kills_; }
  HistoryCursor& history_cursor() { return history_cursor_; }
  // What a feature keeps between commands, in a type of its own. It is made at its first use.
  template <typename State>
  State& state() const {
    std::shared_ptr<void>& slot = states_[&state_key<State>];
    if (!slot) {
      slot = std::make_shared<State>();
    }
    return *static_cast<State*>(slot.get());
  }
  Completer* completer() const { return completer_; }
  const TtyKeys& tty_keys() const { return tty_keys_; }
  bool in_vi_mode() const { return settings().editing_mode == EditingMode::vi; }
  bool in_vi_command_mode() const { return config_.keymap == &config_.vi_command(); }

  // The mode that gets the next key, or null.
  Mode* mode() const { return modes_.empty() ? nullptr : modes_.back().get(); }
  // The text of the innermost field, or null if keys edit the line.
  Buffer* field() const;
  // Where keys are looked up. A field has no command mode, so in vi it borrows the keys of emacs.
  const Keymap& keymap() const;
  void push_mode(std::unique_ptr<Mode> mode);
  void pop_mode();
  // Runs what the key is bound to, on the innermost field or else on the line.
  void execute(const Keystroke& key, Argument argument = {});
  // Runs a command as a part of another. A name that is not in the table rings the bell.
  void run(std::string_view command, Argument argument = {}, std::string_view keys = {});
  // The command that the previous key ran.
  const Command* last_command() const { return last_command_; }
  bool continues(CommandRun run) const { return run.turn != 0 && run.turn + 1 >= turn_; }
  void extend(CommandRun& run) const { run.turn = turn_; }

  void finish(Outcome outcome);
  Outcome outcome() const { return outcome_; }
  void ding();
  // Ends all modes and macros. To abort is to ring the bell too.
  void cancel();
  void abort();
  // Leaves the line on the screen, and writes whole lines, fit for a terminal, under it.
  void print(std::string_view lines);
  // Shows a message on a row of its own under the line.
  void show_message(std::string_view message);

  // Highlights the region until the end of the next command.
  void activate_region() { extend(region_); }
  void deactivate_region() { region_ = {}; }
  bool is_region_active() const { return continues(region_); }
  // Shows the cursor for a moment at the bracket that the one before the point closes.
  void blink_bracket();
  // For a command whose result takes a scan: calls `slice` until it returns true, and then `then`.
  // If the host allows it, the later slices are work(). Keys then wait, and C-c gives up.
  void after_slices(std::function<bool()> slice, std::function<void()> then);
  // In vi's command mode the point is on a character, never after the last.
  void keep_point_on_text();
  // What the line keys work on: in a block the point's line, and otherwise all of the buffer.
  Span line_at_point(const Buffer& buffer) const;
  // Whether Enter is to add a line, since the statement is known to go on.
  bool is_statement_open() const;
  // The text that a key such as End may take from the suggestion. Empty in a macro or a field.
  std::string suggestion();

 private:
  // dispatch.cpp
  Outcome use_keys(bool timed_out);
  bool use_next_key(bool timed_out);
  void deliver(const Keystroke& key);
  void end_turn();
  void report_error(std::string_view message);

  void run_hooks(const Hooks::List& hooks);
  void end_modes();
  void go_on_with_scan();
  void interrupt_scan();

  // viewing.cpp
  bool may_suggest() const;
  void update_suggestion();
  void work_on_suggestion();
  std::string_view shown_suggestion() const;
  std::vector<FaceSpan> faces() const;
  std::string decorated_prompt() const;

  Config& config_;
  Host& host_;
  Completer* completer_ = nullptr;
  TtyKeys tty_keys_ = TtyKeys::usual();
  std::string prompt_;
  std::string quotes_ = "\"'";
  std::chrono::milliseconds blink_time_{500};
  Advisers advisers_;
  std::string preceding_;
  bool is_secret_ = false;

  Input input_;
  KeyReader key_reader_{*this};
  Buffer buffer_;
  KillRing kills_;
  HistoryCursor history_cursor_;
  Suggester suggester_;
  // What the hinter has said of the line.
  std::string hint_;
  struct Scan {
    std::function<bool()> slice;
    std::function<void()> then;
  };
  std::optional<Scan> scan_;
  mutable Highlighter highlighter_;
  // Its address stands for the type. Comparing two typeids would compare their names.
  template <typename State>
  static constexpr char state_key = 0;
  mutable std::map<const char*, std::shared_ptr<void>> states_;
  std::vector<std::unique_ptr<Mode>> modes_;
  // Modes that have ended, but whose functions may still be running.
  std::vector<std::unique_ptr<Mode>> ended_modes_;

  Outcome outcome_ = Outcome::editing;
  // Counts the commands that have come to their end.
  std::uint64_t turn_ = 1;
  const Command* last_command_ = nullptr;
  // An aborted command leaves the point where it is, even after the end in vi's command mode.
  bool is_aborted_ = false;
  CommandRun region_;
  std::optional<std::size_t> blink_;
  std::string last_error_;
};

}  // namespace hsh::editor

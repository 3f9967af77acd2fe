#pragma once

#include <histedit.h>

#include <array>
#include <map>
#include <optional>
#include <string>

#include "compat/editline/editrc/setup.hpp"
#include "compat/editline/signal_relay.hpp"
#include "editor/completion/standard_completer.hpp"
#include "editor/editor.hpp"
#include "terminal/driver.hpp"

namespace hsh::compat::el {

class Session;

// Writes through the program's FILE, and asks the program for its prompts before each painting.
class SessionDriver final : public terminal::Driver {
 public:
  explicit SessionDriver(Session& session) : Driver(-1, -1, {}), session_(session) {}

  editor::View view() const override;
  void update() override;
  bool flush() override;

  std::string right_prompt;

 private:
  Session& session_;
};

struct Prompt {
  using Function = char* (*)(EditLine*);
  using WideFunction = wchar_t* (*)(EditLine*);

  Function function = nullptr;
  bool is_wide = false;
  // What stands between two of these takes no room.
  wchar_t literal_mark = 0;
};

// What a program has set with el_set, and the editor only reads.
struct Parameters {
  Prompt prompt;
  Prompt right_prompt;
  el_rfunc_t read_character = nullptr;
  void (*line_moved)(EditLine*, void*) = nullptr;
  void* line_moved_data = nullptr;
  const char* (*alias)(void*, const char*) = nullptr;
  void* alias_data = nullptr;
  void* client_data = nullptr;
  bool handles_signals = false;
  bool reads_safely = false;
};

struct Stream {
  FILE* file = nullptr;
  int descriptor = -1;
};

// One EditLine. Nothing of it is shared with another.
class Session {
 public:
  using Function = unsigned char (*)(EditLine*, int);

  Session(const std::string& program, const std::array<Stream, 3>& streams);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  editor::Config& config() { return config_; }
  editor::Editor& editor() { return editor_; }
  Setup& setup() { return setup_; }
  Stream stream(std::size_t index) const { return streams_.at(index); }
  void set_stream(std::size_t index, FILE* file);
  bool set_terminal(const char* type);
  void add_function(const std::string& name, const std::string& help, Function function);
  // As el_get hands it out: valid until it is next asked for.
  const char* capability(const std::string& name);

  // reading.cpp

  // False at the end of input or after an error, which sets errno and `failed`.
  bool read_line(bool& failed);
  // 1, 0 at the end of input, or -1.
  int read_character(wchar_t& character);
  bool is_unbuffered() const { return is_unbuffered_; }
  void set_unbuffered(bool on);
  void take_terminal();
  void release_terminal();
  void reset();
  void resize();
  // Paints the line anew, from the start of the row that the cursor is on.
  void refresh();
  void flush() { driver_.flush(); }

  // line.cpp. Counts and offsets are in characters.

  const LineInfo& line();
  const LineInfoW& wide_line();
  int move_cursor(int count);
  int length();
  void insert(std::string_view text);
  void replace(int start, int end, std::string_view text);

  Parameters parameters;

 private:
  friend class SessionDriver;
  enum class Input { keys, end, error, timeout };

  EditLine* self();
  void connect_driver();
  void add_own_commands();
  void call(Function function, editor::Context& c);
  std::string text_of(const Prompt& prompt);

  bool has_terminal() const;
  void begin_line();
  void prepare_view();
  void update_terminal();
  void enter_phase(TtyModes::Phase phase);
  Input read_plain_line();
  Input edit_line();
  void end_line(editor::Outcome outcome);
  Input await_keys(std::string& keys);
  Input read_keys(std::string& keys, int milliseconds = -1);
  bool recover_from(int error, bool& has_retried);
  void stop_relaying();
  signal_relay::Seen follow_signals();

  void take_back_wide_line();

  std::array<Stream, 3> streams_;
  editor::Config config_;
  Setup setup_;
  SessionDriver driver_{*this};
  editor::Editor editor_;
  editor::StandardCompleter completer_;
  std::map<std::string, std::string> capabilities_;

  TtyModes::Phase phase_ = TtyModes::Phase::execute;
  bool is_unbuffered_ = false;
  bool is_editing_ = false;
  // The program has been asked for its prompts since it last had control.
  bool has_prompts_ = false;
  bool relays_signals_ = false;
  // One of the program's functions has ended the line, and has seen to the screen itself.
  bool ended_by_function_ = false;

  std::string line_;
  LineInfo line_info_{};
  std::wstring wide_line_;
  LineInfoW wide_info_{};
  // As it was handed out, until it is taken back.
  std::optional<LineInfoW> lent_wide_info_;
};

}  // namespace hsh::compat::el

struct editline final : hsh::compat::el::Session {
  using Session::Session;
};

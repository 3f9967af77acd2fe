#include "compat/editline/session.hpp"

#include "base/environment.hpp"
#include "compat/editline/signal_relay.hpp"
#include "compat/editline/strings/wide.hpp"
#include "compat/history/boundary.hpp"
#include "compat/readline/inside.hpp"
#include "editor/inputrc/reader.hpp"

namespace hsh::compat::el {
namespace {

editor::Config& with_names(editor::Config& config, const std::string& program) {
  config.application = program;
  config.terminal = terminal_type();
  return config;
}

}  // namespace

editor::View SessionDriver::view() const {
  editor::View shown = Driver::view();
  shown.right_prompt = right_prompt;
  return shown;
}

void SessionDriver::update() {
  session_.prepare_view();
  Driver::update();
}

bool SessionDriver::flush() {
  std::string& bytes = screen().output();
  if (FILE* file = session_.stream(1).file; file != nullptr && !bytes.empty()) {
    std::fwrite(bytes.data(), 1, bytes.size(), file);
    std::fflush(file);
    bytes.clear();
  }
  return Driver::flush();
}

Session::Session(const std::string& program, const std::array<Stream, 3>& streams)
    : streams_(streams),
      setup_(with_names(config_, program), streams[1].file, streams[2].file),
      editor_(config_, driver_) {
  connect_driver();
  driver_.attach(&editor_);
  completer_.files = true;
  completer_.quoting = editor::Quoting::shell;
  editor_.set_completer(&completer_);
  editor_.set_history(&setup_.events);
  add_own_commands();
  if (const inside::Inside* inside = inside_hsh()) {
    inside->configure(config_);
  }
  // These programs take what el_gets returns for one line, which a bracketed paste need not be.
  config_.settings.enable_bracketed_paste = false;
  terminal::bind_terminal_keys(config_, terminal::Capabilities::of(config_.terminal));
  editor::inputrc::read_user_file(config_);
  config_.set_editing_mode(editor::EditingMode::vi);
}

Session::~Session() {
  stop_relaying();
  // The program may have closed its streams by now, so only what must be is written.
  if (phase_ != TtyModes::Phase::execute) {
    error_of([this] { release_terminal(); });
  }
}

EditLine* Session::self() { return static_cast<EditLine*>(this); }

void Session::connect_driver() {
  setup_.has_new_capabilities = false;
  driver_.connect(streams_[0].descriptor, streams_[1].descriptor, setup_.termcap.capabilities(),
                  config_.charset);
  setup_.termcap.set_size(driver_.tty().size());
  setup_.termcap.set_speed(baud_of(streams_[1].descriptor));
}

void Session::add_own_commands() {
  const auto type_alias = [this](const std::string& letter) {
    const std::string name = '_' + letter;
    if (const char* keys =
            parameters.alias ? parameters.alias(parameters.alias_data, name.c_str()) : nullptr) {
      editor_.input().play(keys);
    } else {
      editor_.ding();
    }
  };
  config_.commands.add({"vi-alias", "Read a letter, and type the program's alias _LETTER.",
                        [=](editor::Context& c) { editor::read_character(c.editor, type_alias); }});
  config_.vi_command().bind(":", editor::Binding::to(config_.commands.find("ed-command")));
  config_.vi_command().bind("@", editor::Binding::to(config_.commands.find("vi-alias")));
}

void Session::set_stream(std::size_t index, FILE* file) {
  streams_.at(index) = {file, file != nullptr ? fileno(file) : -1};
  setup_.output = streams_[1].file;
  setup_.errors = streams_[2].file;
  setup_.has_new_capabilities = true;
  update_terminal();
}

bool Session::set_terminal(const char* type) {
  config_.terminal = type != nullptr ? type : terminal_type();
  terminal::bind_terminal_keys(config_, terminal::Capabilities::of(config_.terminal));
  setup_.has_new_capabilities = true;
  return setup_.termcap.set_type(config_.terminal);
}

void Session::add_function(const std::string& name, const std::string& help, Function function) {
  config_.commands.add({name, help, [this, function](editor::Context& c) { call(function, c); }});
}

const char* Session::capability(const std::string& name) {
  const auto value = setup_.termcap.value(name);
  return value ? (capabilities_[name] = *value).c_str() : nullptr;
}

void Session::call(Function function, editor::Context& c) {
  // It may print, and expects the line on the screen.
  driver_.update();
  const std::wstring keys = widened(c.keys);
  const int result = function(self(), keys.empty() ? 0 : keys.back());
  has_prompts_ = false;
  take_back_wide_line();
  setup_.events.refresh();
  if (result == CC_NEWLINE || result == CC_EOF) {
    ended_by_function_ = true;
    editor_.finish(result == CC_EOF ? editor::Outcome::end_of_input : editor::Outcome::accepted);
  } else if (result == CC_ERROR || result == CC_REFRESH_BEEP) {
    c.ding();
  } else if (result == CC_FATAL) {
    c.buffer.erase({0, c.buffer.size()});
    editor_.input().drop_macros();
    driver_.redraw();
  } else if (result == CC_REDISPLAY) {
    // Whether it has printed cannot be known. A line of one row is safely painted over, and a
    // taller one is painted again below.
    const editor::Frame& frame = driver_.screen().frame();
    for (auto row = frame.cursor.row; frame.rows.size() > 1 && row < std::ssize(frame.rows);
         ++row) {
      driver_.screen().send("\r\n");
    }
    refresh();
  }
}

std::string Session::text_of(const Prompt& prompt) {
  if (prompt.function == nullptr) {
    return {};
  }
  std::wstring shown = prompt.is_wide
                           ? std::wstring(view_of_any(
                                 reinterpret_cast<Prompt::WideFunction>(prompt.function)(self())))
                           : widened(view_of_any(prompt.function(self())));
  bool is_literal = false;
  for (wchar_t& each : shown) {
    if (each == prompt.literal_mark) {
      is_literal = !is_literal;
      each = is_literal ? L'\001' : L'\002';
    }
  }
  return bytes_of(shown);
}

}  // namespace hsh::compat::el

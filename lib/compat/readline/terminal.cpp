// The terminal's settings, name and size.

#include "compat/readline/terminal.hpp"

#include <termios.h>

#include <array>
#include <set>
#include <utility>

#include "compat/history/flavor.hpp"
#include "compat/readline/library.hpp"
#include "compat/readline/signals.hpp"
#include "compat/readline/termcap_names.hpp"
#include "terminal/terminfo.hpp"

namespace hsh::compat {
namespace {

terminal::RawOptions raw_options() {
  const bool is_special = !library().editor.is_quoting();
  return {.signals = is_special, .flow_control = is_special, .output_processing = true};
}

void make_terminal_raw() {
  Library& l = library();
  if (RL_ISSTATE(RL_STATE_TERMPREPPED) != 0) {
    return;
  }
  l.display.connect();
  if (!l.display.take_terminal({.signals = true, .flow_control = true})) {
    // GNU readline echoes what it reads from a file or a pipe.
    _rl_echoing_p = flavor::reads_like_libedit() ? 0 : 1;
    return;
  }
  _rl_echoing_p = (l.display.tty().cooked().c_lflag & ECHO) != 0 ? 1 : 0;
  RL_SETSTATE(RL_STATE_TERMPREPPED | RL_STATE_TTYCSAVED);
  update_terminal();
}

void make_terminal_cooked() {
  Library& l = library();
  if (RL_ISSTATE(RL_STATE_TERMPREPPED) == 0) {
    return;
  }
  RL_UNSETSTATE(RL_STATE_TERMPREPPED);
  l.display.set_modes({});
  // gdb counts on GNU readline's newline in just this case.
  const bool ends_row = rl_eof_found != 0 && !flavor::reads_like_libedit() &&
                        l.config.settings.enable_bracketed_paste &&
                        l.display.screen().capabilities().is_ansi;
  l.display.write(ends_row ? "\r\n" : "");
  l.display.release();
}

void bind_tty_keys(Keymap map, bool to_their_commands) {
  const std::array<std::pair<int, rl_command_func_t*>, 4> keys{{{VERASE, rl_rubout},
                                                                {VKILL, rl_unix_line_discard},
                                                                {VLNEXT, rl_quoted_insert},
                                                                {VWERASE, rl_unix_word_rubout}}};
  const termios settings =
      entry(termios{}, [](Library& l) { return l.display.connected().tty().cooked(); });
  for (const auto& [index, function] : keys) {
    if (const std::optional<char> key = terminal::special_key(settings, index)) {
      rl_bind_key_in_map(static_cast<unsigned char>(*key), to_their_commands ? function : rl_insert,
                         map);
    }
  }
}

}  // namespace

void prepare_terminal() {
  if (rl_prep_term_function == rl_prep_terminal) {
    make_terminal_raw();
  } else if (rl_prep_term_function != nullptr) {
    call_out([] { rl_prep_term_function(library().config.settings.input_meta ? 1 : 0); });
  }
}

void restore_terminal() {
  if (rl_deprep_term_function == rl_deprep_terminal) {
    make_terminal_cooked();
  } else if (rl_deprep_term_function != nullptr) {
    call_out(rl_deprep_term_function);
  }
}

void update_terminal() {
  Library& l = library();
  if (RL_ISSTATE(RL_STATE_TERMPREPPED) != 0) {
    l.display.acquire(raw_options());
    l.display.set_modes(terminal::Modes::of(l.config));
    l.display.write();
  }
}

}  // namespace hsh::compat

using namespace hsh::compat;

void rl_prep_terminal(int /*eight_bit*/) {
  entry([](Library& /*l*/) { make_terminal_raw(); });
}

void rl_deprep_terminal() {
  entry([](Library& /*l*/) { make_terminal_cooked(); });
}

void rl_tty_set_default_bindings(Keymap map) { bind_tty_keys(map, true); }

void rl_tty_unset_default_bindings(Keymap map) { bind_tty_keys(map, false); }

int rl_tty_set_echoing(int echoes) { return std::exchange(_rl_echoing_p, echoes); }

int rl_reset_terminal(const char* name) {
  return entry([&](Library& l) {
    static auto* const kept = new std::string;
    rl_terminal_name = name != nullptr ? kept->assign(name).c_str() : nullptr;
    l.display.connect();
    l.display.follow_window(true);
    l.config.terminal = rl_terminal_name;
    hsh::terminal::bind_terminal_keys(l.config, hsh::terminal::Capabilities::of(l.config.terminal));
  });
}

char* rl_get_termcap(const char* capability) {
  return entry<char*>(nullptr, [&](Library& l) -> char* {
    // The texts must last, since callers keep them.
    static auto* const values = new std::set<std::string>;
    const TermcapName* name = find_termcap_name(view_of(capability));
    const std::string value =
        name != nullptr ? hsh::terminal::Terminfo(l.config.terminal).text(name->in_terminfo) : "";
    return value.empty() ? nullptr : const_cast<char*>(values->insert(value).first->c_str());
  });
}

void rl_resize_terminal() {
  entry([](Library& /*l*/) { take_new_size(); });
}

void rl_reset_screen_size() {
  entry([](Library& l) {
    l.display.follow_window(true);
    l.display.export_size();
  });
}

void rl_set_screen_size(int rows, int columns) {
  entry([&](Library& l) {
    l.display.follow_window();
    const hsh::editor::Size old = l.display.size();
    l.display.set_size({columns > 0 ? columns : old.columns, rows > 0 ? rows : old.rows});
  });
}

void rl_get_screen_size(int* rows, int* columns) {
  const hsh::editor::Size size = entry(hsh::editor::Size{}, [](Library& l) {
    l.display.connected();
    return l.display.size();
  });
  store(rows, size.rows);
  store(columns, size.columns);
}

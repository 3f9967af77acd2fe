// Reading an inputrc, its variables, and dumps in its syntax.

#include <unistd.h>

#include <algorithm>
#include <map>

#include "compat/history/flavor.hpp"
#include "compat/readline/keymaps.hpp"
#include "compat/readline/library.hpp"
#include "editor/completion/files.hpp"
#include "editor/inputrc/dump.hpp"
#include "editor/inputrc/notation.hpp"
#include "editor/inputrc/variables.hpp"

namespace hsh::compat {
namespace {

namespace inputrc = editor::inputrc;

inputrc::Style style_for(int as_inputrc) {
  return as_inputrc != 0 ? inputrc::Style::inputrc : inputrc::Style::prose;
}

void write_dump(std::string (*dump)(const editor::Config&, inputrc::Style), int as_inputrc) {
  entry([&](Library& l) { l.display.write(dump(l.config, style_for(as_inputrc))); });
}

}  // namespace
}  // namespace hsh::compat

using namespace hsh::compat;

int rl_parse_and_bind(char* line) {
  return entry(1, [&](Library& l) {
    const std::string_view text = view_of(line);
    if (flavor::parse_own_line(l.config, text)) {
      return 0;
    }
    l.reader.read_line(text.substr(0, text.find_last_not_of("\r\n") + 1));
    return std::ranges::all_of(l.reader.take_diagnostics(), &inputrc::Diagnostic::foreign) ? 0 : 1;
  });
}

int rl_read_init_file(const char* path) {
  return entry(EINVAL, [&](Library& l) {
    const std::string& last = l.config.inputrc_path;
    const std::string file = path != nullptr ? hsh::editor::expand_tilde(path)
                             : last.empty()  ? inputrc::user_file()
                                             : last;
    if (access(file.c_str(), R_OK) != 0) {
      return errno;
    }
    inputrc::read_file(l.config, file);
    return 0;
  });
}

int rl_variable_bind(const char* name, const char* value) {
  return entry(1, [&](Library& l) {
    const inputrc::Variable* variable = inputrc::find_variable(view_of(name));
    return variable != nullptr && variable->set(l.config, view_of(value)).empty() ? 0 : 1;
  });
}

char* rl_variable_value(const char* name) {
  return entry<char*>(nullptr, [&](Library& l) -> char* {
    static auto* const values = new std::map<std::string_view, std::string>;
    const inputrc::Variable* variable = inputrc::find_variable(view_of(name));
    if (variable == nullptr) {
      return nullptr;
    }
    std::string value = variable->get(l.config);
    if (variable->name == "history-size") {
      value = std::to_string(history_is_stifled() != 0 ? history_max_entries : 0);
    } else if (variable->name == "isearch-terminators") {
      value = inputrc::escape(value);
    }
    return (*values)[variable->name].assign(value).data();
  });
}

void rl_function_dumper(int as_inputrc) { write_dump(inputrc::dump_functions, as_inputrc); }

void rl_print_keybinding(const char* name, Keymap map, int as_inputrc) {
  entry([&](Library& l) {
    l.display.write(inputrc::dump_function(map != nullptr ? keymap_over(map) : *l.config.keymap,
                                           std::string(view_of(name)), style_for(as_inputrc)));
  });
}

void rl_macro_dumper(int as_inputrc) {
  if (rl_macro_display_hook == nullptr) {
    write_dump(inputrc::dump_macros, as_inputrc);
    return;
  }
  entry([&](Library& l) {
    l.config.keymap->for_each([&](const std::string& keys, const hsh::editor::Binding& binding) {
      if (binding.kind == hsh::editor::Binding::Kind::macro) {
        const std::string prefix = inputrc::escape(keys.substr(0, keys.size() - 1));
        rl_macro_display_hook(inputrc::escape(keys.substr(keys.size() - 1)).c_str(),
                              inputrc::escape(binding.text).c_str(), as_inputrc,
                              prefix.empty() ? nullptr : prefix.c_str());
      }
    });
  });
}

char* rl_untranslate_keyseq(int key) {
  return guarded<char*>(nullptr, [&] {
    static auto* const text = new std::string;
    *text = META_CHAR(key) ? "\\M-" : "";
    return text->append(inputrc::escape(std::string{static_cast<char>(UNMETA(key))})).data();
  });
}

char* rl_get_keymap_name_from_edit_mode() {
  return const_cast<char*>(rl_editing_mode == 0 ? "vi" : "emacs");
}

void rl_variable_dumper(int as_inputrc) { write_dump(inputrc::dump_variables, as_inputrc); }

int rl_set_paren_blink_timeout(int microseconds) {
  static int timeout = 500'000;
  const int old = timeout;
  timeout = microseconds > 0 ? microseconds : old;
  library().editor.set_blink_time(std::chrono::milliseconds(timeout / 1000));
  return old;
}

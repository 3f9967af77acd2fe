// el_set and el_get.

#include <cstdarg>
#include <vector>

#include "compat/editline/session.hpp"
#include "compat/editline/strings/wide.hpp"
#include "compat/history/boundary.hpp"

namespace hsh::compat::el {
namespace {

int status_of(bool succeeded) { return succeeded ? 0 : -1; }

Prompt& prompt_for(Session& session, int operation) {
  const bool is_left = operation == EL_PROMPT || operation == EL_PROMPT_ESC;
  return is_left ? session.parameters.prompt : session.parameters.right_prompt;
}

bool has_literal_mark(int operation) {
  return operation == EL_PROMPT_ESC || operation == EL_RPROMPT_ESC;
}

template <typename Char>
int run_builtin(Session& session, const char* name, va_list& arguments) {
  std::vector<std::string> words{name};
  while (const Char* word = va_arg(arguments, const Char*)) {
    words.push_back(bytes_of(word));
  }
  return status_of(session.setup().run(words) == Setup::Result::done);
}

template <typename Char>
int set_parameter(Session& session, int operation, va_list& arguments) {
  constexpr bool is_wide = std::is_same_v<Char, wchar_t>;
  Parameters& parameters = session.parameters;
  const auto take_flag = [&] { return va_arg(arguments, int) != 0; };
  switch (operation) {
    case EL_PROMPT:
    case EL_RPROMPT:
    case EL_PROMPT_ESC:
    case EL_RPROMPT_ESC:
      prompt_for(session, operation) = {va_arg(arguments, Prompt::Function), is_wide,
                                        has_literal_mark(operation) ? va_arg(arguments, int) : 0};
      return 0;
    case EL_TERMINAL:
      return status_of(session.set_terminal(va_arg(arguments, const char*)));
    case EL_EDITOR: {
      const std::string mode = bytes_of(va_arg(arguments, const Char*));
      if (mode != "emacs" && mode != "vi") {
        return -1;
      }
      using editor::EditingMode;
      session.config().set_editing_mode(mode == "vi" ? EditingMode::vi : EditingMode::emacs);
      return 0;
    }
    case EL_BIND:
      return run_builtin<Char>(session, "bind", arguments);
    case EL_TELLTC:
      return run_builtin<Char>(session, "telltc", arguments);
    case EL_SETTC:
      return run_builtin<Char>(session, "settc", arguments);
    case EL_ECHOTC:
      return run_builtin<Char>(session, "echotc", arguments);
    case EL_SETTY:
      return run_builtin<Char>(session, "setty", arguments);
    case EL_ADDFN: {
      const Char* name = va_arg(arguments, const Char*);
      const Char* help = va_arg(arguments, const Char*);
      const auto function = va_arg(arguments, Session::Function);
      if (name == nullptr || help == nullptr || function == nullptr) {
        return -1;
      }
      session.add_function(bytes_of(name), bytes_of(help), function);
      return 0;
    }
    case EL_HIST: {
      const auto function = va_arg(arguments, EventSource::Function);
      session.setup().events.attach(function, va_arg(arguments, void*), is_wide);
      return 0;
    }
    case EL_SIGNAL:
      parameters.handles_signals = take_flag();
      return 0;
    case EL_SAFEREAD:
      parameters.reads_safely = take_flag();
      return 0;
    case EL_EDITMODE:
      session.setup().edits = take_flag();
      return 0;
    case EL_UNBUFFERED:
      session.set_unbuffered(take_flag());
      return 0;
    case EL_PREP_TERM:
      take_flag() ? session.take_terminal() : session.release_terminal();
      return 0;
    case EL_GETCFN:
      parameters.read_character = va_arg(arguments, el_rfunc_t);
      return 0;
    case EL_CLIENTDATA:
      parameters.client_data = va_arg(arguments, void*);
      return 0;
    case EL_SETFP: {
      const auto index = static_cast<std::size_t>(va_arg(arguments, int));
      session.set_stream(index, va_arg(arguments, FILE*));
      return 0;
    }
    case EL_REFRESH:
      session.refresh();
      return 0;
    case EL_RESIZE:
      parameters.line_moved = va_arg(arguments, decltype(parameters.line_moved));
      parameters.line_moved_data = va_arg(arguments, void*);
      return 0;
    case EL_ALIAS_TEXT:
      parameters.alias = va_arg(arguments, decltype(parameters.alias));
      parameters.alias_data = va_arg(arguments, void*);
      return 0;
    default:
      return -1;
  }
}

template <typename Value>
int give(va_list& arguments, Value value) {
  Value* target = va_arg(arguments, Value*);
  store(target, value);
  return status_of(target != nullptr);
}

int give_capability(Session& session, va_list& arguments) {
  const std::string name = bytes_of(va_arg(arguments, const char*));
  const char* value = session.capability(name);
  if (Termcap::kind_of(name) == TermcapName::Kind::number) {
    return give(arguments, std::atoi(value));
  }
  return status_of(give(arguments, value) == 0 && value != nullptr);
}

template <typename Char>
int get_parameter(Session& session, int operation, va_list& arguments) {
  const Parameters& parameters = session.parameters;
  switch (operation) {
    case EL_PROMPT:
    case EL_RPROMPT:
    case EL_PROMPT_ESC:
    case EL_RPROMPT_ESC: {
      const Prompt& prompt = prompt_for(session, operation);
      const int status = give(arguments, prompt.function);
      if (has_literal_mark(operation)) {
        give(arguments, static_cast<Char>(prompt.literal_mark));
      }
      return status;
    }
    case EL_TERMINAL:
      return give(arguments, session.config().terminal.c_str());
    case EL_EDITOR: {
      static const std::array names{text_as<Char>("emacs"), text_as<Char>("vi")};
      return give(arguments, names[session.editor().in_vi_mode() ? 1 : 0].c_str());
    }
    case EL_SIGNAL:
      return give<int>(arguments, parameters.handles_signals);
    case EL_SAFEREAD:
      return give<int>(arguments, parameters.reads_safely);
    case EL_EDITMODE:
      return give<int>(arguments, session.setup().edits);
    case EL_UNBUFFERED:
      return give<int>(arguments, session.is_unbuffered());
    case EL_GETCFN:
      return give(arguments, parameters.read_character);
    case EL_CLIENTDATA:
      return give(arguments, parameters.client_data);
    case EL_GETTC:
      return give_capability(session, arguments);
    case EL_GETFP: {
      const auto index = static_cast<std::size_t>(va_arg(arguments, int));
      return give(arguments, session.stream(index).file);
    }
    default:
      return -1;
  }
}

int access_parameter(int (*access)(Session&, int, va_list&), EditLine* editor, int operation,
                     va_list& arguments) {
  return editor == nullptr ? -1
                           : guarded(-1, [&] { return access(*editor, operation, arguments); });
}

}  // namespace
}  // namespace hsh::compat::el

int el_set(EditLine* editor, int operation, ...) {
  using namespace hsh::compat::el;
  va_list arguments;
  va_start(arguments, operation);
  const int status = access_parameter(set_parameter<char>, editor, operation, arguments);
  va_end(arguments);
  return status;
}

int el_wset(EditLine* editor, int operation, ...) {
  using namespace hsh::compat::el;
  va_list arguments;
  va_start(arguments, operation);
  const int status = access_parameter(set_parameter<wchar_t>, editor, operation, arguments);
  va_end(arguments);
  return status;
}

int el_get(EditLine* editor, int operation, ...) {
  using namespace hsh::compat::el;
  va_list arguments;
  va_start(arguments, operation);
  const int status = access_parameter(get_parameter<char>, editor, operation, arguments);
  va_end(arguments);
  return status;
}

int el_wget(EditLine* editor, int operation, ...) {
  using namespace hsh::compat::el;
  va_list arguments;
  va_start(arguments, operation);
  const int status = access_parameter(get_parameter<wchar_t>, editor, operation, arguments);
  va_end(arguments);
  return status;
}

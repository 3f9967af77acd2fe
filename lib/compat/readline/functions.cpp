#include "compat/readline/functions.hpp"

#include <termios.h>

#include <algorithm>
#include <array>
#include <deque>
#include <unordered_map>
#include <utility>
#include <vector>

#include "compat/readline/keymaps.hpp"
#include "compat/readline/library.hpp"

namespace hsh::compat {
namespace {

constexpr FUNMAP gnu_functions[] = {
#define COMMAND(function, name) {name, function},
#include "compat/readline/commands.inc"
#undef COMMAND
    {"vi-bWord", rl_vi_bWord},           {"vi-bword", rl_vi_bword}, {"vi-end-bigword", rl_vi_eWord},
    {"vi-forward-bigword", rl_vi_fWord}, {"vi-fword", rl_vi_fword},
};

struct Links {
  std::unordered_map<const editor::Command*, rl_command_func_t*> functions;
  std::unordered_map<rl_command_func_t*, const editor::Command*> commands;
  // The commands that GNU readline lacks, in the order of their stand-ins.
  std::vector<editor::Command> own;
  std::deque<editor::Command> nameless;
  // What `funmap` points to.
  std::vector<FUNMAP> named;
  std::vector<FUNMAP*> named_pointers;

  void add(const editor::Command* command, rl_command_func_t* function) {
    functions.emplace(command, function);
    commands.emplace(function, command);
  }
};

Links& links() {
  static auto* const instance = new Links;
  return *instance;
}

int run_for_program(const editor::Command* command, int count, int key) {
  return entry([&](Library& l) {
    editor::Context context{
        l.editor, l.editor.buffer(), count, rl_explicit_arg != 0, {static_cast<char>(key)}, {}};
    command->run(context);
    if (l.is_reading && l.editor.outcome() == editor::Outcome::accepted) {
      l.display.end_line();
    }
  });
}

int run_named(const char* name, int count, int key) {
  return run_for_program(library().config.commands.find(name), count, key);
}

// C has no closures, so each command without a function of its own gets one of these.
template <std::size_t index>
int stand_in(int count, int key) {
  return run_for_program(&links().own[index], count, key);
}

template <std::size_t... indexes>
constexpr auto make_stand_ins(std::index_sequence<indexes...> /*indexes*/) {
  return std::array{stand_in<indexes>...};
}
constexpr auto stand_ins = make_stand_ins(std::make_index_sequence<32>());

void run_program_function(rl_command_func_t* function, editor::Context& c) {
  Library& l = library();
  // The function may write to the screen, and takes the line to be there.
  l.display.paint_plainly();
  l.keys = c.keys;
  rl_executing_key = static_cast<unsigned char>(c.key());
  rl_executing_keymap = keymap_of_last_key(entries_of(*l.config.keymap), c.keys);
  rl_numeric_arg = c.count;
  rl_explicit_arg = c.has_count ? 1 : 0;
  rl_dispatching = 1;
  RL_SETSTATE(RL_STATE_DISPATCHING);
  call_out([&] { function(c.count, rl_executing_key); });
  RL_UNSETSTATE(RL_STATE_DISPATCHING);
  rl_dispatching = 0;
  rl_explicit_arg = 0;
  rl_numeric_arg = 1;
  // The key that it asks for comes before the rest of a macro.
  if (rl_pending_input > 0 && c.editor.has_unread()) {
    c.editor.input().unread(std::string{static_cast<char>(std::exchange(rl_pending_input, 0))});
  }
}

editor::Command command_for(rl_command_func_t* function) {
  return {"", "A command of the program's.",
          [function](editor::Context& c) { run_program_function(function, c); }};
}

// GNU readline's names keep their meaning, but a program may take one that only hsh has.
void name_function(editor::CommandTable& table, const char* name, rl_command_func_t* function) {
  if (std::ranges::any_of(gnu_functions,
                          [&](const FUNMAP& each) { return view_of(each.name) == name; })) {
    return;
  }
  const editor::Command* known = command_of(function);
  editor::Command named = *known;
  named.name = name;
  if (rl_command_func_t* old = function_of(table.find(name))) {
    links().commands.erase(old);
  }
  const editor::Command* command = &table.add(std::move(named));
  links().functions[command] = function;
  if (known->name.empty() || !links().commands.contains(function)) {
    links().commands[function] = command;
  }
}

int control_flow(int action) {
  return entry([&](Library& l) { tcflow(l.display.connected().output(), action); });
}

}  // namespace

void link_functions(const editor::CommandTable& commands) {
  links().functions.reserve(commands.in_order_of_arrival().size());
  links().commands.reserve(commands.in_order_of_arrival().size());
  for (const auto& [name, function] : gnu_functions) {
    links().add(commands.find(name), function);
  }
  for (const editor::Command& command : commands.in_order_of_arrival()) {
    if (!links().functions.contains(&command)) {
      links().add(&command, stand_ins.at(links().own.size()));
      links().own.push_back(command);
    }
  }
}

void publish_funmap(const editor::CommandTable& commands) {
  Links& all = links();
  funmap = nullptr;
  all.named.clear();
  all.named_pointers.clear();
  for (const editor::Command& command : commands.in_order_of_arrival()) {
    if (rl_command_func_t* function = function_of(&command)) {
      all.named.push_back({command.name.data(), function});
    }
  }
  for (FUNMAP& each : all.named) {
    all.named_pointers.push_back(&each);
  }
  all.named_pointers.push_back(nullptr);
  funmap = all.named_pointers.data();
}

rl_command_func_t* function_of(const editor::Command* command) {
  const auto found = links().functions.find(command);
  return found != links().functions.end() ? found->second : nullptr;
}

const editor::Command* command_of(rl_command_func_t* function) {
  if (function == nullptr) {
    return nullptr;
  }
  if (!links().commands.contains(function)) {
    links().add(&links().nameless.emplace_back(command_for(function)), function);
  }
  return links().commands.at(function);
}

}  // namespace hsh::compat

using namespace hsh::compat;

#define COMMAND(function, name) \
  int function(int count, int key) { return run_named(name, count, key); }
#include "compat/readline/commands.inc"
#undef COMMAND

int rl_restart_output(int /*count*/, int /*key*/) { return control_flow(TCOON); }

int rl_stop_output(int /*count*/, int /*key*/) { return control_flow(TCOOFF); }

void rl_initialize_funmap() {
  entry([](Library& l) { publish_funmap(l.config.commands); });
}

int rl_add_funmap_entry(const char* name, rl_command_func_t* function) {
  return entry(-1, [&](Library& l) {
    if (name != nullptr && function != nullptr) {
      name_function(l.config.commands, name, function);
      publish_funmap(l.config.commands);
    }
    return static_cast<int>(l.config.commands.in_order_of_arrival().size());
  });
}

int rl_add_defun(const char* name, rl_command_func_t* function, int key) {
  rl_add_funmap_entry(name, function);
  return key == -1 ? 0 : rl_bind_key(key, function);
}

rl_command_func_t* rl_named_function(const char* name) {
  return function_of(library().config.commands.find(view_of(name)));
}

const char** rl_funmap_names() {
  return guarded<const char**>(nullptr, [] {
    std::vector<std::string_view> names = library().config.commands.names();
    std::ranges::sort(names);
    const char** array = allocate<const char*>(names.size() + 1);
    *std::ranges::transform(names, array, [](auto name) { return name.data(); }).out = nullptr;
    return array;
  });
}

void rl_list_funmap_names() {
  entry([](Library& l) {
    for (const std::string_view name : l.config.commands.names()) {
      l.display.write(std::string(name) + "\n");
    }
  });
}

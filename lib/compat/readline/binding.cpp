// Binding keys, and asking about bindings.

#include <algorithm>
#include <vector>

#include "base/ascii.hpp"
#include "compat/readline/functions.hpp"
#include "compat/readline/keymaps.hpp"
#include "compat/readline/library.hpp"
#include "editor/inputrc/notation.hpp"

namespace hsh::compat {
namespace {

namespace inputrc = editor::inputrc;

Keymap or_current(Keymap map) { return map != nullptr ? map : rl_get_keymap(); }

int bind_keys(Keymap map, const std::string& keys, editor::Binding binding) {
  if (keys.empty()) {
    return -1;
  }
  binding.by_user = true;
  keymap_over(or_current(map)).bind(keys, std::move(binding));
  rl_binding_keymap = keymap_of_last_key(or_current(map), keys);
  return 0;
}

bool is_key(int key) { return key >= 0 && key < ANYOTHERKEY; }

std::string keys_for(int key) {
  if (key > RUBOUT && library().config.settings.convert_meta) {
    return {editor::escape_key, static_cast<char>(UNMETA(key))};
  }
  return {static_cast<char>(key)};
}

int bind_if_free(Keymap map, const std::string& keys, rl_command_func_t* function) {
  rl_command_func_t* old = rl_function_of_keyseq_len(keys.data(), keys.size(), map, nullptr);
  if (old != nullptr && old != rl_do_lowercase_version && old != rl_vi_movement_mode) {
    return 1;
  }
  return bind_keys(map, keys, editor::Binding::to(command_of(function)));
}

std::vector<std::string> keys_that_run(rl_command_func_t* function, Keymap map) {
  std::vector<std::string> found;
  keymap_over(or_current(map)).for_each([&](const std::string& keys, const editor::Binding& each) {
    if (each.command != nullptr && function_of(each.command) == function) {
      found.push_back(keys);
    }
  });
  return found;
}

}  // namespace
}  // namespace hsh::compat

using namespace hsh::compat;

int rl_generic_bind(int type, const char* sequence, char* data, Keymap map) {
  using hsh::editor::Binding;
  return guarded(-1, [&] {
    Binding binding;
    if (data != nullptr && type == ISKMAP) {
      binding = Binding::to_prefix(keymap_over(reinterpret_cast<Keymap>(data)));
    } else if (data != nullptr && type == ISMACR) {
      binding = Binding::to_macro(data);
    } else {
      binding = Binding::to(command_of(reinterpret_cast<rl_command_func_t*>(data)));
    }
    return bind_keys(map, inputrc::unescape(view_of(sequence)), binding);
  });
}

int rl_macro_bind(const char* sequence, const char* macro, Keymap map) {
  return guarded(-1, [&] {
    return bind_keys(map, inputrc::unescape(view_of(sequence)),
                     hsh::editor::Binding::to_macro(inputrc::unescape(view_of(macro))));
  });
}

int rl_bind_keyseq_in_map(const char* sequence, rl_command_func_t* function, Keymap map) {
  return rl_generic_bind(ISFUNC, sequence, reinterpret_cast<char*>(function), map);
}

int rl_bind_keyseq(const char* sequence, rl_command_func_t* function) {
  return rl_bind_keyseq_in_map(sequence, function, nullptr);
}

int rl_set_key(const char* sequence, rl_command_func_t* function, Keymap map) {
  return rl_bind_keyseq_in_map(sequence, function, map);
}

int rl_bind_keyseq_if_unbound_in_map(const char* sequence, rl_command_func_t* function,
                                     Keymap map) {
  return guarded(-1,
                 [&] { return bind_if_free(map, inputrc::unescape(view_of(sequence)), function); });
}

int rl_bind_keyseq_if_unbound(const char* sequence, rl_command_func_t* function) {
  return rl_bind_keyseq_if_unbound_in_map(sequence, function, nullptr);
}

int rl_bind_key_in_map(int key, rl_command_func_t* function, Keymap map) {
  if (!is_key(key)) {
    return key;
  }
  return guarded(-1, [&] {
    const std::string keys = keys_for(key);
    // Unlike a sequence, a single key takes the place of a prefix.
    if (keys.size() == 1) {
      keymap_over(or_current(map)).put(key, {});
    }
    return bind_keys(map, keys, hsh::editor::Binding::to(command_of(function)));
  });
}

int rl_bind_key(int key, rl_command_func_t* function) {
  return rl_bind_key_in_map(key, function, nullptr);
}

int rl_bind_key_if_unbound_in_map(int key, rl_command_func_t* function, Keymap map) {
  return is_key(key) ? guarded(-1, [&] { return bind_if_free(map, keys_for(key), function); })
                     : key;
}

int rl_bind_key_if_unbound(int key, rl_command_func_t* function) {
  return rl_bind_key_if_unbound_in_map(key, function, nullptr);
}

int rl_unbind_key_in_map(int key, Keymap map) { return rl_bind_key_in_map(key, nullptr, map); }

int rl_unbind_key(int key) { return rl_bind_key(key, nullptr); }

int rl_unbind_function_in_map(rl_command_func_t* function, Keymap map) {
  return guarded(0, [&] {
    const std::vector<std::string> found = keys_that_run(function, map);
    for (const std::string& keys : found) {
      bind_keys(map, keys, {});
    }
    return found.empty() ? 0 : 1;
  });
}

int rl_unbind_command_in_map(const char* name, Keymap map) {
  return rl_unbind_function_in_map(rl_named_function(name), map);
}

rl_command_func_t* rl_function_of_keyseq_len(const char* keys, size_t size, Keymap map, int* type) {
  map = or_current(map);
  for (std::size_t at = 0; keys != nullptr && at < size; ++at) {
    const KEYMAP_ENTRY& found = map[static_cast<unsigned char>(keys[at])];
    if (at + 1 == size) {
      if (type != nullptr) {
        *type = static_cast<unsigned char>(found.type);
      }
      return found.function;
    }
    if (found.type != ISKMAP || found.function == nullptr) {
      break;
    }
    map = reinterpret_cast<Keymap>(found.function);
  }
  return nullptr;
}

rl_command_func_t* rl_function_of_keyseq(const char* keys, Keymap map, int* type) {
  return rl_function_of_keyseq_len(keys, view_of(keys).size(), map, type);
}

int rl_trim_arg_from_keyseq(const char* keys, size_t size, Keymap map) {
  std::size_t start = 0;
  bool has_digits = false;
  for (std::size_t end = 1; keys != nullptr && end <= size; ++end) {
    int type = ISFUNC;
    auto* function = rl_function_of_keyseq_len(keys + start, end - start, map, &type);
    const char last = keys[end - 1];
    const bool is_digit = hsh::ascii::is_digit(last);
    const bool goes_on =
        start > 0 && end == start + 1 && (is_digit || (last == '-' && !has_digits));
    if (goes_on || function == rl_digit_argument || function == rl_vi_arg_digit) {
      has_digits = has_digits || is_digit;
    } else if (function == rl_universal_argument && has_digits) {
      return end < size ? static_cast<int>(end) : -1;
    } else if (type == ISKMAP) {
      continue;
    } else if (function != rl_universal_argument) {
      return static_cast<int>(start);
    }
    start = end;
  }
  return -1;
}

char** rl_invoking_keyseqs_in_map(rl_command_func_t* function, Keymap map) {
  return guarded<char**>(nullptr, [&] {
    std::vector<std::string> found = keys_that_run(function, map);
    std::ranges::transform(found, found.begin(), inputrc::escape);
    return found.empty() ? nullptr : duplicate_all(found);
  });
}

char** rl_invoking_keyseqs(rl_command_func_t* function) {
  return rl_invoking_keyseqs_in_map(function, nullptr);
}

int rl_translate_keyseq(const char* sequence, char* keys, int* size) {
  return error_of([&] {
    const std::string bytes = inputrc::unescape(view_of(sequence));
    keys[bytes.copy(keys, bytes.size())] = '\0';
    *size = static_cast<int>(bytes.size());
  });
}

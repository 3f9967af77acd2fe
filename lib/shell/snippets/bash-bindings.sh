# Prints readline's variables, and the bindings of the keymaps given, for shell/bindings.cpp.
_hsh_bindings() {
  local map
  builtin bind -v
  for map; do
    builtin printf 'keymap %s\nshell commands\n' "$map"
    builtin bind -m "$map" -X
    builtin printf 'others\n'
    builtin bind -m "$map" -ps
  done
} 2>/dev/null

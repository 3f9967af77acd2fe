# What every shell runs for hsh. Before it come _hsh_dir, a private directory, and _hsh_mark, which
# with a letter after it makes a mark that hsh takes out of the output.

_hsh_prompt=P
_hsh_more=C

# Says that a prompt is coming, and waits while hsh takes back the lines that nobody has read.
_hsh_ready() {
  [ -O "$_hsh_dir" ] && [ -p "$_hsh_dir/ready" ] || return 0
  {
    printf '%s %s\n' PWD "${PWD-}" PATH "${PATH-}" HISTFILE "${HISTFILE-}" EDITOR "${EDITOR-}" \
      VISUAL "${VISUAL-}" LS_COLORS "${LS_COLORS-}"
    _hsh_facts
  } >|"$_hsh_dir/facts"
  printf %sR "$_hsh_mark" >/dev/tty
  read -r _hsh_answer <"$_hsh_dir/ready" || :
}

_hsh_history() {
  case ${1-} in
    *[!0-9]*) _hsh_own_history "$@" ;;
    *)
      printf %s "${1-}" >|"$_hsh_dir/count"
      printf %sH "$_hsh_mark" >/dev/tty
      read -r _hsh_answer <"$_hsh_dir/listed"
      command cat "$_hsh_dir/history"
      ;;
  esac
}

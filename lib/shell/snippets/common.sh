# What bash, zsh and sh all run for hsh. Before it come:
#   _hsh_dir     a private directory, with the pipes `reports`, `ready` and `requests`
#   _hsh_mark    which with a letter after it makes a mark that hsh takes out of the output
#   _hsh_choice  the inputrc's shell-editor
#   _hsh_searcher  the command, in sh's syntax, that opens the search on the shell's history
#   _hsh_login   not empty in a login shell
# shell/report.hpp describes a report. The user may have functions named printf or read, which
# `builtin` passes over. For sh, hsh puts `command` in its place.

_hsh_prompt=P
_hsh_more=C

_hsh_is_linked() { [ -O "$_hsh_dir" ] && [ -p "$_hsh_dir/reports" ] && [ -p "$_hsh_dir/ready" ]; }

# The last field stays open, for what `trap` prints.
_hsh_begin_report() {
  builtin printf '\0%s' begin "status $_hsh_status" "PWD ${PWD-}" "PATH ${PATH-}" \
    "EDITOR ${EDITOR-}" "VISUAL ${VISUAL-}" "INPUTRC ${INPUTRC-}" "HISTFILE ${HISTFILE-}" 'traps '
}

# It is long, so bash sends it at first and with most answers, and not before each prompt.
_hsh_colors() { builtin printf '\0LS_COLORS %s\0' "${LS_COLORS-}"; }

# Says that a prompt is coming, and waits while hsh takes back the lines that nobody has read.
# hsh may reply with a command, and then gets another report.
_hsh_end_report() {
  while
    _hsh_facts
    builtin printf '\0end prompt\0'
    builtin printf %sR "$_hsh_mark" >/dev/tty
    IFS= builtin read -r _hsh_reply <"$_hsh_dir/ready" && [ -n "$_hsh_reply" ]
  do
    eval "$_hsh_reply" || :
    _hsh_begin_report
  done
}

# Sends the fields that a command prints, as a report of the kind $1.
_hsh_report() {
  _hsh_kind=$1
  shift
  {
    builtin printf '\0begin'
    _hsh_colors
    "$@" || :
    builtin printf '\0end %s\0' "$_hsh_kind"
  } >"$_hsh_dir/reports"
}

# Ends a request for which hsh waits.
_hsh_answer() {
  _hsh_report answer "$@"
  builtin printf %sA "$_hsh_mark" >/dev/tty
}

# For bash, in place of ~/.bashrc.

# Those of these variables that hold a path. Reading RANDOM would change it.
_hsh_paths() {
  local _hsh_name
  for _hsh_name; do
    [[ $_hsh_name == *RANDOM || ${!_hsh_name-} != /* || ${!_hsh_name} == *$'\n'* ]] ||
      printf 'path %s %s\n' "$_hsh_name" "${!_hsh_name}"
  done
}

_hsh_facts() {
  eval _hsh_paths '"${!'{{A..Z},{a..z}}'@}"'
  compgen -P 'command ' -a -b -k -A function -X '_*' || :
  compgen -P 'variable ' -v -X '_hsh_*' || :
  printf 'HISTCONTROL %s\nHISTIGNORE %s\nmode %s\n' "${HISTCONTROL-}" "${HISTIGNORE-}" "$_hsh_mode"
  [[ -o history && -n ${HISTFILE-} && $HISTFILE != /dev/null && ${HISTSIZE-} != 0 ]] ||
    echo private yes
  ! shopt -q histverify || echo verify yes
  echo "expansion $_hsh_expansion"
}

_hsh_own_history() { builtin history "$@"; }

_hsh_turn_editor_off() {
  [[ ! -o emacs ]] || _hsh_mode=emacs
  [[ ! -o vi ]] || _hsh_mode=vi
  set +o emacs +o vi +H
}

# Runs last before each prompt, since other hooks may build the prompt anew.
_hsh_hook() {
  local prompt='${_hsh_mark-}${_hsh_prompt-}' more='${_hsh_mark-}${_hsh_more-}'
  shopt -q promptvars || prompt=$_hsh_mark$_hsh_prompt more=$_hsh_mark$_hsh_more
  set +H
  PS1=${PS1-} PS2=${PS2-}
  PS1=${PS1//"$prompt"}$prompt
  PS2=${PS2//"$more"}$more
  _hsh_ready
}

_hsh_add_hook() {
  [[ ${PROMPT_COMMAND[*]-} != *_hsh_hook* ]] || return 0
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)); then
    # An assignment changes only the first element, so the hook outlives `. ~/.bashrc`.
    PROMPT_COMMAND=("${PROMPT_COMMAND[@]:-}" '{ _hsh_hook; } 2>/dev/null')
  else
    PROMPT_COMMAND=${PROMPT_COMMAND:+$PROMPT_COMMAND$'\n'}'{ _hsh_hook; } 2>/dev/null'
  fi
}

# hsh types this after a prompt that the hook has not announced. It leaves no trace.
_hsh_mark_prompts() {
  local status=$?
  [[ $(builtin history 1) != *' _hsh_mark_prompts' ]] || builtin history -d -1
  _hsh_add_hook
  return "$status"
} 2>/dev/null

[[ ! -r ~/.bashrc ]] || . ~/.bashrc
unset HSH_STARTING

# The editor is on until here, so that `bind` in the user's file does not complain.
_hsh_mode= _hsh_expansion=on
[[ -o histexpand ]] || _hsh_expansion=off
_hsh_turn_editor_off
# If a sourced file turns the editor on, bash shows no more prompts and runs no more hooks.
[[ -n $(trap -p RETURN) ]] || trap '{ _hsh_turn_editor_off; } 2>/dev/null' RETURN

_hsh_add_hook
function history { _hsh_history "$@"; }

# A copy of this shell answers Tab, with the user's own completions, in a group that hsh can end.
trap '{ (set -m; . "$_hsh_dir/complete.bash" >"$_hsh_dir/answer" </dev/null &); } 2>/dev/null' URG

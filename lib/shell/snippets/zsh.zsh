# For zsh, in place of .zshenv.

_hsh_facts() {
  [[ ! -o hist_ignore_space ]] || print HISTCONTROL ignorespace
  [[ ! -o hist_verify ]] || print verify yes
  trap
  emulate -L zsh
  ((!${+functions[TRAPINT]})) || print trap function INT
  print -r -- "HISTIGNORE ${${HISTORY_IGNORE-}/#\(/@(}"
  printf 'command %s\n' ${(k)aliases} ${${(k)functions}:#_*} ${(k)builtins} $reswords
  printf 'variable %s\n' ${${(k)parameters}:#[^A-Za-z]*}
  local _hsh_name
  for _hsh_name in ${(k)parameters[(R)scalar*]}; do
    [[ ${(P)_hsh_name} != /* || ${(P)_hsh_name} == *$'\n'* ]] ||
      print -r -- "path $_hsh_name ${(P)_hsh_name}"
  done
  print -rl -- "mode $_hsh_mode" "expansion ${_hsh_expansion-}"
}

_hsh_own_history() { builtin fc -l "$@"; }

# A command may drop the hook from its list, as `source ~/.zshrc` often does. What is scheduled
# before the command runs after the hooks.
_hsh_watch() {
  { unsetopt xtrace } 2>/dev/null
  _hsh_is_due=yes
  sched +0 '{ _hsh_catch_up } 2>/dev/null'
}

_hsh_catch_up() {
  local _hsh_status=$?
  [[ -z $_hsh_is_due ]] || _hsh_hook
  return $_hsh_status
}

_hsh_hook() {
  { unsetopt xtrace } 2>/dev/null
  _hsh_is_due=
  if [[ -z ${_hsh_mode-} ]]; then
    _hsh_mode=emacs
    [[ $(bindkey -lL main 2>/dev/null) != *viins* ]] || _hsh_mode=vi
    unset HSH_STARTING
    unalias history 2>/dev/null
    function history { _hsh_history "$@"; }
  fi
  unsetopt zle bang_hist
  # Other hooks may build the prompt anew, so this one keeps itself last.
  precmd_functions=("${(@)precmd_functions:#_hsh_hook}" _hsh_hook)
  preexec_functions=("${(@)preexec_functions:#_hsh_watch}" _hsh_watch)
  local ending="%{$_hsh_mark$_hsh_prompt%}" more="%{$_hsh_mark$_hsh_more%}"
  PS1=${PS1//"$ending"}$ending
  PS2=${PS2//"$more"}$more
  _hsh_ready
} 2>/dev/null

# zsh decides whether to expand a line before it runs the hooks for that line's prompt.
_hsh_after_user_files() {
  if [[ -o bang_hist ]]; then _hsh_expansion=on; else _hsh_expansion=off; fi
  unsetopt bang_hist
  precmd_functions=("${(@)precmd_functions:#_hsh_hook}" _hsh_hook)
}

_hsh_restore_directory() {
  if [[ -n $_hsh_directory ]]; then ZDOTDIR=$_hsh_directory; else unset ZDOTDIR; fi
}

_hsh_directory=${HSH_USER_ZDOTDIR-}
unset HSH_USER_ZDOTDIR
_hsh_restore_directory
[[ ! -r ${ZDOTDIR:-$HOME}/.zshenv ]] || source "${ZDOTDIR:-$HOME}/.zshenv"
# Our .zshrc reads the user's, and then adds the hook again in case that has replaced the list.
_hsh_directory=${ZDOTDIR-}
if [[ -o rcs ]]; then
  ZDOTDIR=$_hsh_dir
  precmd_functions+=(_hsh_hook)
else
  _hsh_after_user_files
fi

# For zsh, in place of .zshenv.

_hsh_facts() {
  [[ ! -o hist_ignore_space ]] || print HISTCONTROL ignorespace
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
  print -r -- "mode $_hsh_mode"
}

_hsh_own_history() { builtin fc -l "$@"; }

_hsh_hook() {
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
  local ending="%{$_hsh_mark$_hsh_prompt%}" more="%{$_hsh_mark$_hsh_more%}"
  PS1=${PS1//"$ending"}$ending
  PS2=${PS2//"$more"}$more
  _hsh_ready
} 2>/dev/null

_hsh_restore_folder() {
  if [[ -n $_hsh_folder ]]; then ZDOTDIR=$_hsh_folder; else unset ZDOTDIR; fi
}

_hsh_folder=${HSH_USER_ZDOTDIR-}
unset HSH_USER_ZDOTDIR
_hsh_restore_folder
[[ ! -r ${ZDOTDIR:-$HOME}/.zshenv ]] || source "${ZDOTDIR:-$HOME}/.zshenv"
# Our .zshrc reads the user's, and then adds the hook again in case that has replaced the list.
_hsh_folder=${ZDOTDIR-}
[[ ! -o rcs ]] || ZDOTDIR=$_hsh_dir
precmd_functions+=(_hsh_hook)

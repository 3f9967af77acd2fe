# For zsh, in place of .zshenv. zsh finds the other start-up files by itself.

_hsh_editor= _hsh_reason= _hsh_mode= _hsh_expansion= _hsh_had_file=
# The next report has this many of the newest entries, or all.
_hsh_count=
# Whether the last command may have bound keys.
_hsh_bound=yes

# A zsh that never had a history file leaves it to hsh to keep one.
_hsh_saves() {
  [[ -z ${HISTFILE-} ]] || _hsh_had_file=yes
  [[ -z $_hsh_had_file ]] || [[ -n ${HISTFILE-} && ! -c $HISTFILE && ${SAVEHIST:-0} -gt 0 ]]
}

_hsh_facts() {
  local options=: number line
  [[ ! -o hist_verify ]] || options+=histverify:
  [[ ! -o hist_ignore_all_dups ]] || options+=erasedups:
  [[ ! -o auto_cd ]] || options+=autocd:
  trap
  emulate -L zsh
  builtin printf '\0%s' "editor $_hsh_editor" "reason $_hsh_reason" "mode $_hsh_mode" \
    "options $options" "expansion $_hsh_expansion" "histchars $histchars" "HISTSIZE $HISTSIZE" \
    "FIGNORE $FIGNORE" "LS_COLORS $LS_COLORS" ''
  ! _hsh_saves || builtin printf 'saves yes\0'
  [[ $_hsh_editor == hsh ]] || return 0
  ! IFS= builtin read -rz line || builtin printf 'buffer %s\0' "$line"
  if [[ -z $_hsh_count ]]; then
    # This leaves out the entries of other terminals that follow the last of this one's.
    local -a all=("${(@kv)history}")
    builtin printf 'list \0'
    ((!$#all)) || builtin printf 'entry %s %s\0' "${all[@]}"
    number=$((all[1] + 1))
  else
    builtin printf 'tail \0'
    number=$((HISTCMD > _hsh_count ? HISTCMD - _hsh_count : 1))
  fi
  for ((; number < HISTCMD; number++)); do
    builtin printf 'entry %s %s\0' $number "${history[$number]}"
  done
  _hsh_count=12
}

_hsh_bindings() {
  local map
  for map in emacs viins vicmd; do bindkey -LM $map; done
  compctl -L
}

# Sets _hsh_reason if the user has given zsh's editor something that hsh's cannot take over.
_hsh_find_reason() {
  emulate -L zsh
  local -a own=(${(k)widgets[(R)(user|completion):*]}) before after
  local name
  # Debian's zshrc has these switch the keypad, and binds the keys that hsh knows anyway.
  for name in zle-line-init zle-line-finish; do
    [[ ${functions[$name]//[[:space:]]} != "emulate-Lzshprintf'%s'\${terminfo["[sr]"mkx]}" ]] ||
      own=(${own:#$name})
  done
  if ((${+functions[compdef]})); then
    _hsh_reason='its completion system is loaded'
  elif (($#own || $#zle_highlight)); then
    _hsh_reason='it has widgets or plugins'
  elif [[ -n $RPS1$RPROMPT ]]; then
    _hsh_reason='it has a right-hand prompt'
  elif ((${TMOUT:-0} > 0 || $#zsh_scheduled_events)); then
    _hsh_reason='only that editor keeps the times of TMOUT and sched'
  elif [[ ${(t)PS1}${(t)PS2} == *readonly* ]]; then
    _hsh_reason='its prompt is read-only'
  elif [[ -n $_hsh_bound ]]; then
    before=(${(f)_hsh_first_bindings}) after=(${(f)"$(_hsh_bindings; zle -F)"})
    after=(${${after:|before}:#*\"\^(\[[O\[][0-9A-H~]*|[?H])\" (vi-|)((beginning|end)-of-line|\
(up|down)-line-or-history|(backward-|forward-|)(delete-|)char|overwrite-mode|insert)})
    ((!$#after)) || _hsh_reason='it has key bindings or handlers of its own'
  fi
  _hsh_bound=
}

_hsh_choose_editor() {
  local before=$_hsh_editor
  [[ $_hsh_choice != own ]] || _hsh_reason='the inputrc sets shell-editor'
  # After an error in a hook, zsh runs no more of them, and _hsh_catch_up only from its editor.
  [[ -n $_hsh_reason ]] || ! zle || _hsh_reason='one of its precmd hooks fails'
  [[ $_hsh_choice != auto || -n $_hsh_reason ]] || _hsh_find_reason
  if [[ -n $_hsh_reason ]]; then
    _hsh_editor=own
    [[ $before == own ]] || _hsh_bind_search
    [[ $before != hsh ]] || setopt zle
    [[ $before != hsh || $_hsh_expansion != on ]] || setopt bang_hist
    return 0
  fi
  if [[ -z $before ]]; then
    _hsh_editor=hsh _hsh_mode=emacs _hsh_expansion=off
    [[ $(bindkey -lL main) != *viins* ]] || _hsh_mode=vi
    # While zsh waits for a line, hsh sends it requests: a command in a pipe, and SIGURG.
    function TRAPURG {
      { unsetopt xtrace } 2>/dev/null
      local _hsh_request
      {
        IFS= builtin read -rt 0 _hsh_request <"$_hsh_dir/requests" && eval "$_hsh_request"
      } 2>/dev/null
      return 0
    }
  fi
  [[ ! -o bang_hist ]] || _hsh_expansion=on
  unsetopt zle bang_hist
}

# _hsh_end_prompt NAME LETTER puts a mark at the end of a prompt, or takes it off for zsh's editor.
_hsh_end_prompt() {
  local has_escapes=
  [[ ! -o prompt_percent ]] || has_escapes=yes
  emulate -L zsh
  local mark=$_hsh_mark$2
  local text=${${${(P)1}//"%{$mark%}"}//$mark}
  if [[ $_hsh_editor == hsh && -n $has_escapes ]]; then
    # A last % shows as nothing, and would join the mark.
    [[ ${text//'%%'} != *% ]] || text=${text%?}
    text+="%{$mark%}"
  elif [[ $_hsh_editor == hsh ]]; then
    text+=$mark
  fi
  [[ $text == ${(P)1} || ${(Pt)1} == *readonly* ]] || : ${(P)1::=$text}
}

_hsh_prepare() {
  [[ -n $_hsh_editor ]] || unset HSH_STARTING
  _hsh_unschedule
  _hsh_choose_editor
  # Other hooks may build the prompt anew, so this one keeps itself last.
  precmd_functions=(${precmd_functions[@]+"${(@)precmd_functions[@]:#_hsh_hook}"} _hsh_hook)
  preexec_functions=(${preexec_functions[@]+"${(@)preexec_functions[@]:#_hsh_start}"} _hsh_start)
  _hsh_end_prompt PS1 $_hsh_prompt
  _hsh_end_prompt PS2 $_hsh_more
  _hsh_first_new=$HISTCMD
  ! _hsh_is_linked || { _hsh_begin_report; _hsh_end_report; } >"$_hsh_dir/reports"
  [[ ! -o all_export ]] || typeset -g +x -m '_hsh_*'
}

# zsh ignores a redirection on the definition of a function that it calls as a hook.
_hsh_hook() {
  { _hsh_status=${1-$?}; unsetopt xtrace; _hsh_prepare; } 2>/dev/null
}

# A command may drop the hook from its list, as `source ~/.zshrc` often does. What is scheduled
# before the command runs after the hooks. Unlike them it changes $_ and $pipestatus, so the hook
# cancels it. The && keeps the status from firing ZERR again.
_hsh_schedule() {
  builtin sched +0 '{ _hsh_catch_up $? && :; } 2>/dev/null'
}
_hsh_unschedule() {
  emulate -L zsh
  local at=${zsh_scheduled_events[(I)*_hsh_catch_up*]}
  ((!at)) || builtin sched -$at
}
_hsh_catch_up() {
  _hsh_hook $1
  return $1
}

# Only writing tells whether zsh would save the line. A subshell does that, with a list that it has
# cut down to the line, and to what a zshaddhistory hook may have put before it.
_hsh_start() {
  { unsetopt xtrace } 2>/dev/null
  emulate -L zsh
  _hsh_unschedule
  [[ $3 == *sched* ]] || _hsh_schedule # The user's own list stays as it is.
  [[ $3 != *(bindkey|compctl|zle|source|eval|'. ')* ]] || _hsh_bound=yes
  _hsh_is_linked || return 0
  ! _hsh_saves || (
    unsetopt hist_expire_dups_first share_history inc_append_history hist_save_by_copy
    local -i count=1
    ((!${+functions[zshaddhistory]} && !$#zshaddhistory_functions)) ||
      count='HISTCMD == _hsh_first_new + 1 ? 2 : 1'
    HISTSIZE=$count SAVEHIST=$count
    builtin fc -W "$_hsh_dir/saved"
  ) 2>/dev/null
  _hsh_report start builtin printf 'text %s' "$1"
  builtin printf %sS "$_hsh_mark" >/dev/tty
}

_hsh_commands() {
  emulate -L zsh
  builtin printf 'names '
  builtin printf 'command %s\n' ${(k)aliases} ${${(k)functions}:#_*} ${(k)builtins} $reswords
}

_hsh_names() {
  emulate -L zsh
  _hsh_commands
  builtin printf 'variable %s\n' ${${(k)parameters}:#[^A-Za-z]*}
  local _hsh_name
  for _hsh_name in ${(k)parameters[(R)scalar*]}; do
    [[ ${(P)_hsh_name} != /* || ${(P)_hsh_name} == *$'\n'* ]] ||
      builtin print -r -- "path $_hsh_name ${(P)_hsh_name}"
  done
}

# The subshell contains the error of a bad pattern.
_hsh_glob() {
  (setopt null_glob; eval "set -- $1" && (($#)) && builtin printf 'candidate %s\0' "$@")
}

# With the status 2, zsh keeps the next command in its list, and out of the file.
_hsh_hide_next() {
  emulate -L zsh
  zshaddhistory_functions=(_hsh_hide ${zshaddhistory_functions:#_hsh_hide})
}
_hsh_hide() {
  { unsetopt xtrace } 2>/dev/null
  emulate -L zsh
  zshaddhistory_functions=(${zshaddhistory_functions:#_hsh_hide})
  return 2
}

# C-x r behind zsh's own editor. The search is drawn on the rows below the cursor's.
_hsh_search() {
  emulate -L zsh
  local choice
  builtin print >/dev/tty
  choice=$(eval "$_hsh_searcher"' -- "$BUFFER"' </dev/tty) && BUFFER=$choice CURSOR=$#choice
  builtin print -n '\e[A' >/dev/tty
  zle reset-prompt
}

_hsh_bind_search() {
  emulate -L zsh
  local map
  zle -N _hsh_search
  for map in emacs viins vicmd; do
    # The second is what zsh itself puts there, and C-r does the same.
    [[ $(bindkey -M $map '^Xr') != *(undefined-key|history-incremental-search-backward) ||
      $(bindkey -M $map '^X') != *(undefined-key|self-insert) ]] ||
      bindkey -M $map '^Xr' _hsh_search
  done
}

_hsh_remember() { builtin print -sr -- "$1"; }

if [[ -n ${HSH_USER_ZDOTDIR-} ]]; then ZDOTDIR=$HSH_USER_ZDOTDIR; else unset ZDOTDIR; fi
unset HSH_USER_ZDOTDIR
[[ $_hsh_choice != auto ]] || _hsh_first_bindings=$(_hsh_bindings 2>/dev/null)
_hsh_schedule
[[ ! -r ${ZDOTDIR:-$HOME}/.zshenv ]] || source "${ZDOTDIR:-$HOME}/.zshenv"

# For bash, in place of ~/.bashrc. What runs before each prompt neither forks nor writes a file.

_hsh_editor=hsh _hsh_reason= _hsh_busy=0 _hsh_serving= _hsh_status=
# The next report has this many of the newest entries, or all. With _hsh_bound it has the bindings.
_hsh_count= _hsh_bound=yes _hsh_keymaps=(emacs)
# The marks for a command that the history has not taken, and for one that it has.
_hsh_starts=(U S) _hsh_next=0

_hsh_facts() {
  local saves= list=list
  [[ ! -o history || -z ${HISTFILE-} || -c $HISTFILE || ${HISTSIZE-} == 0 ||
    ${HISTFILESIZE-} == 0 ]] || saves=yes
  if [[ -n $_hsh_bound && $_hsh_editor == hsh ]]; then
    printf '\0bindings '
    _hsh_bindings "${_hsh_keymaps[@]}"
    _hsh_bound=
  fi
  [[ -z $_hsh_count ]] || list=tail
  [[ -z $_hsh_time_is_fixed ]] || list=unused
  printf '\0%s' "editor $_hsh_editor" "reason $_hsh_reason" "saves $saves" \
    "options :$SHELLOPTS:$BASHOPTS:" "HISTSIZE ${HISTSIZE-}" "histchars ${histchars-!^}" \
    "FIGNORE ${FIGNORE-}" "breaks ${COMP_WORDBREAKS-=:}" "$list "
  [[ $list == unused ]] || HISTTIMEFORMAT= builtin history ${_hsh_count:+"$_hsh_count"}
  _hsh_count=3 _hsh_next=${HISTCMD-0}
}

# Runs last before each prompt, since other hooks may build the prompt anew.
_hsh_prepare() {
  _hsh_status=${1-} _hsh_serving=
  [[ -z ${_hsh_hides-} ]] || _hsh_stop_hiding
  if [[ -o emacs || -o vi || -n $_hsh_reason ]]; then _hsh_editor=own; else _hsh_editor=hsh; fi
  local prompt='${_hsh_mark-}${_hsh_prompt-}' more='${_hsh_mark-}${_hsh_more-}'
  local start='${_hsh_mark-}${_hsh_starts[${HISTCMD-0}>${_hsh_next-0}]-}'
  builtin shopt -q promptvars || prompt=$_hsh_mark$_hsh_prompt more=$_hsh_mark$_hsh_more start=
  PS1=${PS1-} PS2=${PS2-}
  [[ ${PS0-} == *"$start"* ]] || PS0+=$start
  if [[ $_hsh_editor == own ]]; then
    PS1=${PS1//"$prompt"} PS2=${PS2//"$more"}
  elif [[ $PS1 != *"$prompt" || $PS2 != *"$more" ]]; then
    PS1=${PS1//"$prompt"}$prompt PS2=${PS2//"$more"}$more
  fi
  _hsh_is_linked
}

# The user's DEBUG trap would take hsh's commands for the user's, and start a prompt's timer. So it
# is wrapped in a test of _hsh_busy, which a redirection sets before any command can fire the trap.
_hsh_quietly='2>/dev/null${_hsh_none[_hsh_busy=1]-}'
_hsh_guard_debug_trap() {
  eval "set -- $1"
  [[ -z $3 ]] || trap -- "case \${_hsh_busy-} in 1) ;; *) $3"$'\n;; esac' DEBUG
}

# It is no function, since a function cannot see the DEBUG trap.
_hsh_hook='{ _hsh_prepare $? && { _hsh_begin_report; \trap -p DEBUG; _hsh_end_report; }'
_hsh_hook+=' >"$_hsh_dir/reports"; _hsh_busy=0; } '$_hsh_quietly

_hsh_add_hook() {
  [[ ${PROMPT_COMMAND[*]-} != *_hsh_prepare* ]] || return 0
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)); then
    # An assignment changes only the first element, so the hook outlives `. ~/.bashrc`.
    PROMPT_COMMAND=("${PROMPT_COMMAND[@]:-}" "$_hsh_hook")
  else
    # After the user's own hook, $? is no longer the command's.
    PROMPT_COMMAND=${PROMPT_COMMAND:+$PROMPT_COMMAND$'\n'}${_hsh_hook/' $?'}
  fi
}

_hsh_turn_editor_off() {
  [[ $_hsh_editor == hsh && (-o emacs || -o vi) ]] || return 0
  set +o emacs +o vi
  _hsh_bound=yes
}

_hsh_bind() {
  [[ $_hsh_editor == hsh && ! -o emacs && ! -o vi ]] && _hsh_is_linked || {
    builtin bind "$@"
    return
  }
  local status=0 messages
  _hsh_bound=yes
  builtin bind "$@" 2>|"$_hsh_dir/messages" || status=$?
  # The first says that line editing is not enabled.
  mapfile -s 1 messages <"$_hsh_dir/messages"
  printf %s ${messages[@]+"${messages[@]}"} >&2
  return "$status"
}

# While bash waits for a command's first line, hsh sends it requests: a command in a pipe, and SIGURG.
_hsh_take_request() {
  [[ -z $_hsh_serving ]] || return 1
  _hsh_serving=yes _hsh_status=$1 _hsh_last_word=$2
  { read -t 0 && IFS= read -r _hsh_request; } <"$_hsh_dir/requests" || _hsh_request=
}
_hsh_end_request() { _hsh_serving= _hsh_busy=0; }

# If C-c or an error ends a trap that has interrupted bash's read(2), bash goes on to run whatever
# lies behind its input buffer. So the user's code never runs in the trap. For that, the trap only
# makes the request the one hook of the next prompt, which hsh then gets with an empty line.
_hsh_divert() {
  printf -v PROMPT_COMMAND %s "${PROMPT_COMMAND-}" || return 0 # It is read-only.
  _hsh_diverted=$1 _hsh_hooks=("${PROMPT_COMMAND[@]}")
  local hook='{ _hsh_restore_hooks; \eval "$_hsh_diverted"; _hsh_end_diversion; }'
  PROMPT_COMMAND=("$hook $_hsh_quietly")
}
_hsh_restore_hooks() { PROMPT_COMMAND=("${_hsh_hooks[@]}"); }
_hsh_end_diversion() {
  _hsh_prepare || :
  printf %sA "$_hsh_mark" >/dev/tty
  _hsh_busy=0
}

# For a prompt that the hook has not announced. bash is using PS0 and PS1 now, so they stay.
_hsh_announce() {
  if (PROMPT_COMMAND=); then _hsh_add_hook; fi
  ! _hsh_is_linked || { _hsh_begin_report; _hsh_end_report; } >"$_hsh_dir/reports"
}

_hsh_commands() {
  printf 'names '
  builtin compgen -P 'command ' -a -b -k -A function -X '_*'
}

# Reading RANDOM would change it.
_hsh_names() {
  local _hsh_name
  _hsh_commands
  builtin compgen -P 'variable ' -v -X '_hsh_*'
  eval set -- '"${!'{{A..Z},{a..z}}'@}"'
  for _hsh_name; do
    [[ $_hsh_name == *RANDOM || ${!_hsh_name-} != /* || ${!_hsh_name} == *$'\n'* ]] ||
      printf 'path %s %s\n' "$_hsh_name" "${!_hsh_name}"
  done
}

_hsh_generate() {
  printf 'lines '
  builtin compgen "$@"
}

_hsh_aliases() {
  local name
  for name; do printf 'alias %s\0' "${BASH_ALIASES[$name]-$name}"; done
}

# Expands a word as shell-expand-line does. A mistake in it ends only the subshell.
_hsh_expand() {
  _hsh_text=$(set -f +B; eval "set -- $1" && IFS=' ' && printf 'text %s.' "$*") || :
} 2>&1
_hsh_expanded() { printf %s "${_hsh_text%.}"; }

_hsh_key_result() {
  printf '%s\0' "text ${READLINE_LINE-}" "point ${READLINE_POINT-}" "mark ${READLINE_MARK-}"
  unset READLINE_LINE READLINE_POINT READLINE_MARK READLINE_ARGUMENT
}

# Keeps the next command out of the list, and so out of the file. The pattern matches any line.
_hsh_hide_next() {
  [[ -z ${_hsh_hides-} ]] || return 0
  _hsh_hides=${HISTIGNORE+set}.
  printf -v HISTIGNORE %s "*?*:${HISTIGNORE-}"
}
_hsh_stop_hiding() {
  [[ ${HISTIGNORE-} != '*?*:'* ]] || HISTIGNORE=${HISTIGNORE#'*?*:'}
  [[ $_hsh_hides == set. || -n ${HISTIGNORE-} ]] || unset HISTIGNORE 2>/dev/null
  _hsh_hides=
}

_hsh_remember() { builtin history -s -- "$1"; }

_hsh_after_user_files() {
  unset HSH_STARTING
  _hsh_time_is_fixed=
  # A read-only format cannot be taken off the list, so hsh then goes by what was typed.
  [[ -z ${HISTTIMEFORMAT-} ]] || printf -v HISTTIMEFORMAT %s "$HISTTIMEFORMAT" 2>/dev/null ||
    _hsh_time_is_fixed=yes
  if [[ $_hsh_choice == own ]]; then
    _hsh_reason='the inputrc sets shell-editor'
  elif [[ $_hsh_choice == auto && -n ${BLE_VERSION-} ]]; then
    _hsh_reason='ble.sh is loaded'
  else
    # The editor was on until here, for the files that test that.
    _hsh_turn_editor_off
    declare -F bind >/dev/null || function bind { _hsh_bind "$@"; }
    trap -- '{ if _hsh_take_request $? "$_"; then \eval "$_hsh_request"
      _hsh_end_request "$_hsh_last_word"; fi; } '"$_hsh_quietly" URG
  fi
  _hsh_prepare || :
}

if [[ -z $_hsh_login ]]; then
  [[ ! -r ~/.bashrc ]] || . ~/.bashrc
else
  # A login shell takes no --rcfile, but in POSIX mode it reads only $ENV, which is this file.
  set +o posix
  shopt -u inherit_errexit 2>/dev/null
  if [[ -n ${HSH_USER_ENV-} ]]; then ENV=$HSH_USER_ENV; else unset ENV; fi
  unset HSH_USER_ENV
  [[ ${HISTFILE-} != ~/.sh_history ]] || HISTFILE=~/.bash_history
  [[ ! -r /etc/profile ]] || . /etc/profile
  for _hsh_file in ~/.bash_profile ~/.bash_login ~/.profile ''; do
    [[ ! -r $_hsh_file ]] || break
  done
  [[ -z $_hsh_file ]] || . "$_hsh_file"
fi

_hsh_after_user_files
# If a sourced file turns the editor on, bash shows no more prompts and runs no more hooks.
\trap -p RETURN >|"$_hsh_dir/trap"
[[ -s $_hsh_dir/trap || -n $_hsh_reason ]] || \trap '{ _hsh_turn_editor_off; } 2>/dev/null' RETURN
\trap -p DEBUG >|"$_hsh_dir/trap"
[[ ! -s $_hsh_dir/trap ]] || _hsh_guard_debug_trap "$(<"$_hsh_dir/trap")"
{ _hsh_add_hook; } 2>/dev/null

# For bash, in place of ~/.bashrc. What runs before each prompt neither forks nor writes a file.

# As arrays, these stay out of the environment under `set -a`. `local` takes no values here, since
# under `set -k` those would go to its environment.
declare -a _hsh_{editor,reason,busy,serving,status,count,bound,next,saves,list,ps0,ps1,ps2,hides} \
  _hsh_{reply,kind,request,last_word,diverted,text,time_is_fixed,file,marked,turn} \
  _hsh_{word,options,spec,function,program,can_divert}

_hsh_editor=hsh _hsh_reason= _hsh_busy=0 _hsh_serving= _hsh_status= _hsh_marked=$_hsh_mark
# The next report has this many of the newest entries, or all. With _hsh_bound it has the bindings.
# The first has neither, since listing them takes a third as long as bash's own start.
_hsh_turn=first _hsh_count= _hsh_bound=yes _hsh_keymaps=(emacs)
# The marks for a command that the history has not taken, and for one that it has.
_hsh_starts=(U S) _hsh_next=0

# bash copies a function's body for each call, so what is seldom needed has a function of its own.
_hsh_facts() {
  _hsh_saves=yes _hsh_list=tail
  [[ -o history && ${HISTFILE-} && ! -c $HISTFILE && ${HISTSIZE-} != 0 && ${HISTFILESIZE-} != 0 ]] ||
    _hsh_saves=
  [[ $_hsh_count && ! $_hsh_bound$_hsh_time_is_fixed ]] || _hsh_rare_facts
  builtin printf '\0%s' "editor $_hsh_editor" "reason $_hsh_reason" "saves $_hsh_saves" \
    "options :$SHELLOPTS:$BASHOPTS:" "HISTSIZE ${HISTSIZE-}" "histchars ${histchars-!^}" \
    "FIGNORE ${FIGNORE-}" "breaks ${COMP_WORDBREAKS-=:}" "$_hsh_list "
  [[ $_hsh_time_is_fixed ]] || HISTTIMEFORMAT= builtin history ${_hsh_count:+"$_hsh_count"}
  _hsh_count=3 _hsh_next=${HISTCMD-0}
}
_hsh_rare_facts() {
  if [[ $_hsh_turn == first ]]; then
    _hsh_turn=second _hsh_count=0
    builtin printf '\0brief '
    ((BASH_VERSINFO[0] < 5)) || builtin trap -p URG
    return 0
  fi
  [[ $_hsh_turn != second ]] || _hsh_turn=later _hsh_count=
  if [[ -n $_hsh_bound && $_hsh_editor == hsh ]]; then
    builtin printf '\0bindings '
    _hsh_bindings "${_hsh_keymaps[@]}"
    _hsh_bound=
  fi
  _hsh_colors
  [[ -n $_hsh_count ]] || _hsh_list=list
  [[ -z $_hsh_time_is_fixed ]] || _hsh_list=unused
}

# _hsh_end_prompt NAME MARK. A last $ or \ would join the mark, so a byte that a terminal ignores
# goes between them. A read-only prompt stays as it is.
_hsh_end_prompt() {
  _hsh_text=${!1-} _hsh_text=${_hsh_text//"$2"}
  [[ $_hsh_text != *[\$\\] || $_hsh_text == *'\$' ]] || _hsh_text+=$'\037'
  builtin printf -v "$1" %s "$_hsh_text$2" || :
}

# _hsh_unmark NAME MARK undoes that.
_hsh_unmark() {
  [[ -n $2 && ${!1-} == *"$2"* ]] || return 0
  _hsh_text=${!1//"$2"}
  builtin printf -v "$1" %s "${_hsh_text%$'\037'}" || :
}

# Runs last before each prompt, since other hooks may build the prompt anew.
_hsh_prepare() {
  _hsh_status=${1-} _hsh_serving=
  [[ ${PS0-}${PS1-}${PS2-}${_hsh_hides-} == "$_hsh_marked" && ! -o emacs && ! -o vi ]] &&
    builtin shopt -q promptvars || _hsh_mark_prompts
  [[ -O $_hsh_dir && -p $_hsh_dir/reports && -p $_hsh_dir/ready ]]
}

# Leaves in _hsh_marked what needs no new marks while hsh edits and promptvars is on.
_hsh_mark_prompts() {
  [[ -z ${_hsh_hides-} ]] || _hsh_stop_hiding
  if [[ -o emacs || -o vi || -n $_hsh_reason ]]; then _hsh_editor=own; else _hsh_editor=hsh; fi
  if builtin shopt -q promptvars; then
    set -- '${_hsh_mark-}${_hsh_starts[${HISTCMD-0}>${_hsh_next-0}]-}' \
      '${_hsh_mark-}${_hsh_prompt-}' '${_hsh_mark-}${_hsh_more-}'
  else
    set -- '' "$_hsh_mark$_hsh_prompt" "$_hsh_mark$_hsh_more"
  fi
  # Once promptvars is off, bash would show the marks that need it as text.
  if [[ ${_hsh_ps1-$2} != "$2" ]]; then
    _hsh_unmark PS0 "$_hsh_ps0"
    _hsh_unmark PS1 "$_hsh_ps1"
    _hsh_unmark PS2 "$_hsh_ps2"
  fi
  _hsh_ps0=$1 _hsh_ps1=$2 _hsh_ps2=$3
  [[ ${PS0-} == *"$_hsh_ps0"* ]] || _hsh_end_prompt PS0 "$_hsh_ps0"
  if [[ $_hsh_editor == own ]]; then
    _hsh_unmark PS1 "$_hsh_ps1"
    _hsh_unmark PS2 "$_hsh_ps2"
  else
    [[ ${PS1-} == *"$_hsh_ps1" ]] || _hsh_end_prompt PS1 "$_hsh_ps1"
    [[ ${PS2-} == *"$_hsh_ps2" ]] || _hsh_end_prompt PS2 "$_hsh_ps2"
  fi
  _hsh_marked=${PS0-}${PS1-}${PS2-}
  [[ $_hsh_editor == hsh && -n $_hsh_ps0 ]] || _hsh_marked=$_hsh_mark
}

# The user's DEBUG trap would take hsh's commands for the user's, and start a prompt's timer. So it
# is wrapped in a test of _hsh_busy, which a redirection sets before any command can fire the trap.
_hsh_quietly='2>/dev/null${_hsh_none[_hsh_busy=1]-}'
# The argument is what `trap -p` prints. In POSIX mode that has a - for no trap.
_hsh_guard_trap() {
  eval "set -- $1"
  [[ -z ${3-} || $3 == - ]] || trap -- "case \${_hsh_busy-} in 1) ;; *) $3"$'\n;; esac' "$4"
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
  local status messages
  _hsh_bound=yes status=0
  builtin bind "$@" 2>|"$_hsh_dir/messages" || status=$?
  # The first says that line editing is not enabled.
  mapfile -s 1 messages <"$_hsh_dir/messages"
  builtin printf %s ${messages[@]+"${messages[@]}"} >&2
  return "$status"
}

# While bash waits for a command's first line, hsh sends requests: a command in a pipe, and SIGURG.
_hsh_take_request() {
  [[ -z $_hsh_serving ]] || return 1
  _hsh_serving=yes _hsh_status=$1 _hsh_last_word=$2
  _hsh_can_divert=yes
  # This must be said before hsh sees that the request has been taken.
  builtin printf -v PROMPT_COMMAND %s "${PROMPT_COMMAND-}" ||
    { _hsh_can_divert= && _hsh_report read-only :; }
  { builtin read -t 0 && IFS= builtin read -r _hsh_request; } <"$_hsh_dir/requests" ||
    _hsh_request=
  [[ $_hsh_request != +* ]] || _hsh_divert
}
_hsh_end_request() { _hsh_serving= _hsh_busy=0; }

# If C-c or an error ends a trap that has interrupted bash's read(2), bash goes on to run whatever
# lies behind its input buffer. So the user's code never runs in the trap. For that, the trap only
# makes a request that starts with + the one hook of the next prompt, which hsh then gets with an
# empty line.
_hsh_divert() {
  _hsh_diverted=${_hsh_request:1} _hsh_request=
  [[ $_hsh_can_divert ]] || return 0
  _hsh_hooks=("${PROMPT_COMMAND[@]}")
  PROMPT_COMMAND=('{ _hsh_restore_hooks; \eval "$_hsh_diverted"; _hsh_end_diversion; } ')
  PROMPT_COMMAND+=$_hsh_quietly
}
_hsh_restore_hooks() { PROMPT_COMMAND=("${_hsh_hooks[@]}"); }
# The mark that ends an answer comes from _hsh_end_diversion.
_hsh_answer() {
  if [[ $1 == _hsh_print_completions && ${COMPREPLY[0]+0}${COMPREPLY[1]+1}${_hsh_actions-} == 0 ]]
  then # A single completion is not listed, and so needs no LS_COLORS.
    { builtin printf '\0begin\0'; "$1" || :; builtin printf '\0end answer\0'; } >"$_hsh_dir/reports"
  else
    _hsh_report answer "$@"
  fi
}
_hsh_end_diversion() {
  _hsh_prepare || :
  builtin printf %sA "$_hsh_mark" >/dev/tty
  _hsh_busy=0
}

# For a prompt that the hook has not announced. bash is using PS0 and PS1 now, so they stay.
_hsh_announce() {
  if (PROMPT_COMMAND=); then _hsh_add_hook; fi
  ! _hsh_is_linked || { _hsh_begin_report; _hsh_end_report; } >"$_hsh_dir/reports"
}

# What the first report has left out. Nothing waits here, since C-c must not find bash in its trap.
_hsh_send_lists() {
  { _hsh_begin_report; _hsh_facts; builtin printf '\0end lists\0'; } >"$_hsh_dir/reports"
  builtin printf %sR "$_hsh_mark" >/dev/tty
}

_hsh_commands() {
  builtin printf 'names '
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
      builtin printf 'path %s %s\n' "$_hsh_name" "${!_hsh_name}"
  done
}

_hsh_generate() {
  builtin printf 'lines '
  builtin compgen "$@"
}

_hsh_aliases() {
  local name
  for name; do builtin printf 'alias %s\0' "${BASH_ALIASES[$name]-$name}"; done
}

# Expands a word as shell-expand-line does. A mistake in it ends only the subshell.
_hsh_expand() {
  _hsh_text=$(set -f +B; eval "set -- $1" && IFS=' ' && builtin printf 'text %s.' "$*") || :
} 2>&1
_hsh_expanded() { builtin printf %s "${_hsh_text%.}"; }

_hsh_version() { builtin printf 'text GNU bash, version %s (%s)' "$BASH_VERSION" "$MACHTYPE"; }

# bash would take the keys that the command has left unread for the start of the next line.
_hsh_key_result() {
  builtin printf %sA "$_hsh_mark" >/dev/tty
  while _hsh_text= && IFS= builtin read -rs -d '' -n 32 -t 0.005 _hsh_text || [[ $_hsh_text ]]; do
    builtin printf 'keys %s\0' "$_hsh_text"
  done
  builtin printf '%s\0' "text ${READLINE_LINE-}" "point ${READLINE_POINT-}" \
    "mark ${READLINE_MARK-}"
  unset READLINE_LINE READLINE_POINT READLINE_MARK READLINE_ARGUMENT
}

# Keeps the next command out of the list, and so out of the file. The pattern matches any line.
_hsh_hide_next() {
  [[ -z ${_hsh_hides-} ]] || return 0
  _hsh_hides=${HISTIGNORE+set}.
  builtin printf -v HISTIGNORE %s "*?*:${HISTIGNORE-}"
}
_hsh_stop_hiding() {
  [[ ${HISTIGNORE-} != '*?*:'* ]] || HISTIGNORE=${HISTIGNORE#'*?*:'}
  [[ $_hsh_hides == set. || -n ${HISTIGNORE-} ]] || unset HISTIGNORE 2>/dev/null
  _hsh_hides=
}

_hsh_remember() { builtin history -s -- "$1"; }

_hsh_end_start() {
  unset HSH_STARTING
  _hsh_time_is_fixed=
  # A read-only format cannot be taken off the list, so hsh then goes by what was typed.
  [[ -z ${HISTTIMEFORMAT-} ]] || builtin printf -v HISTTIMEFORMAT %s "$HISTTIMEFORMAT" ||
    _hsh_time_is_fixed=yes
}

_hsh_after_user_files() {
  _hsh_end_start
  if [[ $_hsh_choice == own ]]; then
    _hsh_reason='the inputrc sets shell-editor'
  elif [[ $_hsh_choice == auto && -n ${BLE_VERSION-} ]]; then
    _hsh_reason='ble.sh is loaded'
  else
    # The editor was on until here, for the files that test that.
    _hsh_turn_editor_off
    declare -F bind || { function bind { _hsh_bind "$@"; } && export -fn bind; }
    trap -- '{ if _hsh_take_request $? "$_"; then \eval "$_hsh_request"
      _hsh_end_request "$_hsh_last_word"; fi; } '"$_hsh_quietly" URG
  fi
  _hsh_prepare || :
}

# After C-c in the user's files, hsh sends SIGURG. readline is reading by then, and so it stays on.
# This file itself never leaves BASH_SOURCE.
_hsh_resume() {
  [[ ${#BASH_SOURCE[@]} -le 2 && -z ${_hsh_time_is_fixed+set} ]] || return 0
  _hsh_reason='a start-up file was interrupted'
  _hsh_end_start
  _hsh_add_hook
}
trap '{ _hsh_resume; } 2>/dev/null' URG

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

# The redirections hide these commands from `set -x`, and silence the user's traps.
{
  _hsh_after_user_files
  \trap -p RETURN >|"$_hsh_dir/trap"
  if [[ -s $_hsh_dir/trap && $(<"$_hsh_dir/trap") != 'trap -- - RETURN' ]]; then
    [[ ! -o functrace ]] || _hsh_guard_trap "$(<"$_hsh_dir/trap")"
  elif [[ -z $_hsh_reason ]]; then
    # If a sourced file turns the editor on, bash shows no more prompts and runs no more hooks.
    \trap '{ _hsh_turn_editor_off; } 2>/dev/null' RETURN
  fi
  \trap -p DEBUG >|"$_hsh_dir/trap"
  [[ ! -s $_hsh_dir/trap ]] || _hsh_guard_trap "$(<"$_hsh_dir/trap")"
  _hsh_add_hook
} >/dev/null 2>&1

# Runs bash's programmable completion outside readline. The variables are global and have long
# names, since the user's functions see and assign whatever is in scope.

# The builtin changes the present completion only inside readline.
_hsh_compopt() {
  local _hsh_before _hsh_all
  _hsh_before=$_hsh_options _hsh_all=("$@")
  while [[ $# -gt 1 && $1 == [-+]o ]]; do
    if [[ $1 == -o ]]; then _hsh_options+="$2 "; else _hsh_options=${_hsh_options//" $2 "/ }; fi
    shift 2
  done
  (($# > 0)) || return 0
  _hsh_options=$_hsh_before
  builtin compopt "${_hsh_all[@]}"
}

# Inside readline, compgen takes one more level of backslashes off a file's name.
_hsh_compgen() {
  builtin compgen "$@" && return
  local _hsh_name
  _hsh_name=${*: -1}
  [[ $_hsh_name == *\\* ]] && IFS= builtin read _hsh_name <<<"$_hsh_name" &&
    builtin compgen "${@:1:$#-1}" "$_hsh_name"
}

# Sets _hsh_spec to what `complete -p` prints for the command. A file saves a fork. It is
# written over, since ext4 sends a file to the disk when it has been truncated.
_hsh_find_spec() {
  {
    builtin complete -p -- "$1" || builtin complete -p -- "${1##*/}" ||
      builtin complete -p -D || :
    builtin printf '\0'
  } 1<>"$_hsh_dir/spec" 2>/dev/null
  IFS= builtin read -r -d '' _hsh_spec <"$_hsh_dir/spec" || :
  [[ -n $_hsh_spec ]]
}

_hsh_parse_spec() {
  _hsh_actions=() _hsh_function= _hsh_program= _hsh_options=' '
  eval "set -- $_hsh_spec"
  shift
  while (($# > 1)); do
    case $1 in
      -F) _hsh_function=$2 && shift ;;
      -C) _hsh_program=$2 && shift ;;
      -o) _hsh_options+="$2 " && shift ;;
      -[AGWXPS]) _hsh_actions+=("$1" "$2") && shift ;;
      -[df]) _hsh_actions+=("$1") _hsh_options+="filenames " ;;
      *) _hsh_actions+=("$1") ;;
    esac
    shift
  done
}

# Defines the function $1 as _hsh_$1 for one completion, unless the user has one of that name.
_hsh_stand_in() {
  builtin declare -F "$1" >/dev/null || {
    eval "function $1 { _hsh_$1 \"\$@\"; }"
    _hsh_stand_ins+=("$1")
  }
}

# Adds the lines that the program of `complete -C` prints. A last backslash joins two.
_hsh_run_program() {
  local _hsh_line _hsh_rest
  while IFS= builtin read -r _hsh_line || [[ -n $_hsh_line ]]; do
    while [[ $_hsh_line == *\\ ]] && IFS= builtin read -r _hsh_rest; do
      _hsh_line+=$'\n'$_hsh_rest
    done
    [[ -z $_hsh_line ]] || COMPREPLY+=("$_hsh_line")
  done < <(
    export COMP_LINE COMP_POINT COMP_TYPE COMP_KEY
    eval "$_hsh_program" '"${_hsh_arguments[@]}"'
  )
}

# Completes again, with the command's alias in its place.
_hsh_complete_alias() {
  local _hsh_alias
  IFS=$' \t' builtin read -ra _hsh_alias <<<"${BASH_ALIASES[$4]}"
  _hsh_complete "${BASH_ALIASES[$4]}${1#"$4"}" "$2" "$3" "${_hsh_alias[@]}" "${@:5}"
}

# _hsh_complete LINE TYPE WORD WORDS... leaves its results for _hsh_print_completions.
_hsh_complete() {
  local COMP_LINE COMP_POINT COMP_TYPE COMP_KEY COMP_WORDS COMP_CWORD
  local _hsh_tries _hsh_result _hsh_arguments
  COMP_LINE=$1 COMP_POINT=${#1} COMP_TYPE=$2 COMP_KEY=9 COMP_WORDS=("${@:4}") COMP_CWORD=$(($# - 4))
  _hsh_arguments=("$4" "$3" "${COMP_WORDS[COMP_CWORD - 1]}")
  _hsh_word=$3 _hsh_options= _hsh_actions=() COMPREPLY=()
  builtin shopt -q progcomp || return 0
  _hsh_stand_in compopt
  [[ $3 != *\\* ]] || _hsh_stand_in compgen
  # Status 124 says that the function has loaded another specification.
  for ((_hsh_tries = 0; _hsh_tries < 32; _hsh_tries++)); do
    _hsh_find_spec "$4" || break
    _hsh_parse_spec
    COMPREPLY=() _hsh_result=0
    [[ -z $_hsh_function ]] || "$_hsh_function" "${_hsh_arguments[@]}" 2>&1 || _hsh_result=$?
    ((_hsh_result == 124)) || break
  done
  [[ -z $_hsh_spec || -z $_hsh_program ]] || _hsh_run_program 2>&1
  unset -f ${_hsh_stand_ins[@]+"${_hsh_stand_ins[@]}"}
  _hsh_stand_ins=()
  if [[ -z $_hsh_spec && -z ${_hsh_alias-} && ${BASH_ALIASES[$4]-} == *[![:space:]]* ]] &&
    builtin shopt -q progcomp_alias; then
    _hsh_complete_alias "$@"
  fi
}

_hsh_replay() { COMPREPLY=(${_hsh_replies[@]+"${_hsh_replies[@]}"}); }

# compgen adds the other actions' words, and applies the filter, the prefix and the suffix.
_hsh_print_completions() {
  _hsh_replies=(${COMPREPLY[@]+"${COMPREPLY[@]}"})
  unset COMPREPLY
  [[ -z $_hsh_options ]] || builtin printf 'options %s\0' "$_hsh_options"
  if ((${#_hsh_actions[@]} > 0)); then
    builtin printf 'lines '
    builtin compgen "${_hsh_actions[@]}" -F _hsh_replay -- "$_hsh_word"
  elif ((${#_hsh_replies[@]} > 0)); then
    builtin printf 'candidate %s\0' "${_hsh_replies[@]}"
  fi
}

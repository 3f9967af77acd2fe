# Runs bash's programmable completion outside readline. The variables are global and have long
# names, since the user's functions see and assign whatever is in scope.

# The builtin changes the present completion only inside readline.
_hsh_compopt() {
  local _hsh_before=$_hsh_options _hsh_all=("$@")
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
  local _hsh_name=${*: -1}
  [[ $_hsh_name == *\\* ]] && IFS= read _hsh_name <<<"$_hsh_name" &&
    builtin compgen "${@:1:$#-1}" "$_hsh_name"
}

# Sets _hsh_spec to what `complete -p` prints for the command. A file saves a fork. It is
# written over, since ext4 sends a file to the disk when it has been truncated.
_hsh_find_spec() {
  {
    builtin complete -p -- "$1" || builtin complete -p -- "${1##*/}" ||
      builtin complete -p -D || :
    printf '\0'
  } 1<>"$_hsh_dir/spec" 2>/dev/null
  IFS= read -r -d '' _hsh_spec <"$_hsh_dir/spec" || :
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

# _hsh_complete LINE TYPE WORD WORDS... leaves its results for _hsh_print_completions.
_hsh_complete() {
  local COMP_LINE=$1 COMP_POINT=${#1} COMP_TYPE=$2 COMP_KEY=9 COMP_WORDS=("${@:4}")
  local COMP_CWORD=$(($# - 4)) _hsh_tries _hsh_result
  local _hsh_arguments=("$4" "$3" "${COMP_WORDS[COMP_CWORD - 1]}")
  _hsh_word=$3 _hsh_options= _hsh_actions=() COMPREPLY=()
  builtin shopt -q progcomp || return 0
  function compopt { _hsh_compopt "$@"; }
  [[ $3 != *\\* ]] || function compgen { _hsh_compgen "$@"; }
  # Status 124 says that the function has loaded another specification.
  for ((_hsh_tries = 0; _hsh_tries < 32; _hsh_tries++)); do
    _hsh_find_spec "$4" || break
    _hsh_parse_spec
    COMPREPLY=() _hsh_result=0
    [[ -z $_hsh_function ]] || "$_hsh_function" "${_hsh_arguments[@]}" 2>&1 || _hsh_result=$?
    ((_hsh_result == 124)) || break
  done
  if [[ -n $_hsh_spec && -n $_hsh_program ]]; then
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(
      export COMP_LINE COMP_POINT COMP_TYPE COMP_KEY
      eval "$_hsh_program" '"${_hsh_arguments[@]}"'
    )
  fi 2>&1
  unset -f compopt compgen
}

_hsh_replay() { COMPREPLY=(${_hsh_replies[@]+"${_hsh_replies[@]}"}); }

# compgen adds the other actions' words, and applies the filter, the prefix and the suffix.
_hsh_print_completions() {
  _hsh_replies=(${COMPREPLY[@]+"${COMPREPLY[@]}"})
  unset COMPREPLY
  [[ -z $_hsh_options ]] || printf 'options %s\0' "$_hsh_options"
  if ((${#_hsh_actions[@]} > 0)); then
    printf 'lines '
    builtin compgen "${_hsh_actions[@]}" -F _hsh_replay -- "$_hsh_word"
  elif ((${#_hsh_replies[@]} > 0)); then
    printf 'candidate %s\0' "${_hsh_replies[@]}"
  fi
}

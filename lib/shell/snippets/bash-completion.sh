# Runs bash's programmable completion for the request in $_hsh_dir. It prints its process number, a
# line of the options of `complete -o` that apply, and then a candidate on each line.

echo "$BASHPID"
set +eu
{
  IFS= read -r -d '' _hsh_directory
  IFS= read -r -d '' COMP_LINE
  IFS= read -r -d '' _hsh_word
  mapfile -d '' COMP_WORDS
} <"$_hsh_dir/request"
[[ $PWD == "$_hsh_directory" ]] || builtin cd -- "$_hsh_directory" >/dev/null
COMP_POINT=${#COMP_LINE} COMP_CWORD=$((${#COMP_WORDS[@]} - 1)) COMP_TYPE=9 COMP_KEY=9
export COMP_LINE COMP_POINT
COMPREPLY=()
_hsh_options=

# The builtin works only inside bash's own editor.
function compopt {
  while (($# > 1)); do
    case $1 in
      -o) _hsh_options+=" $2" ;;
      +o) _hsh_options=${_hsh_options//" $2"} ;;
    esac
    shift
  done
}

# Takes a specification as `complete -p` prints it.
_hsh_run() {
  local arguments=("${COMP_WORDS[0]}" "$_hsh_word" "${COMP_WORDS[COMP_CWORD - 1]}")
  local actions=() handler= program=
  eval "set -- $1"
  shift
  while (($# > 1)); do
    case $1 in
      -F) handler=$2 && shift ;;
      -C) program=$2 && shift ;;
      -o) _hsh_options+=" $2" && shift ;;
      -[AGWXPS]) actions+=("$1" "$2") && shift ;;
      -[df]) actions+=("$1") _hsh_options+=" filenames" ;;
      *) actions+=("$1") ;;
    esac
    shift
  done
  [[ -z $handler ]] || "$handler" "${arguments[@]}" >/dev/null
  local status=$?
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(
    ((${#actions[@]} == 0)) || compgen "${actions[@]}" -- "$_hsh_word"
    [[ -z $program ]] || eval "$program" '"${arguments[@]}"'
  )
  return "$status"
}

_hsh_specification() {
  complete -p -- "${COMP_WORDS[0]}" || complete -p -- "${COMP_WORDS[0]##*/}"
}

if [[ -z ${BASH_COMPLETION_VERSINFO-} ]] && ! _hsh_specification >/dev/null; then
  for _hsh_file in {/usr,/usr/local,/opt/homebrew}/share/bash-completion/bash_completion; do
    [[ -r $_hsh_file ]] && . "$_hsh_file" >/dev/null && break
  done
fi
if ! _hsh_found=$(_hsh_specification) && _hsh_found=$(complete -p -D); then
  # Status 124 says that it has loaded the command's own specification.
  _hsh_run "$_hsh_found"
  if (($? == 124)); then _hsh_options= _hsh_found=$(_hsh_specification); else _hsh_found=; fi
fi
if [[ -n $_hsh_found ]]; then _hsh_run "$_hsh_found"; else _hsh_options+=" default"; fi
printf '%s\n' "options$_hsh_options " "${COMPREPLY[@]}"

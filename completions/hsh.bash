# bash completion of hsh's options, and then of the command that it wraps.

_hsh() {
  local word=${COMP_WORDS[COMP_CWORD]} at option=
  local with_value=' --break-chars --command-name --history-no-dupes --extra-char-after-completion
    --file --forget-matching --history-filename --logfile --multi-line-ext --only-cook --pre-given
    --quote-characters --histsize --substitute-prompt --set-term-name --wait-before-prompt --filter
    --completer --forget --language --where --import '
  local others='--always-readline --ansi-colour-aware --complete-filenames --always-echo --help
    --case-insensitive --pass-sigint-as-sigterm --multi-line --no-warnings --no-children --one-shot
    --prompt-colour --remember --renice --mirror-arguments --version --polling --skip-setctty
    --expand --read --inside --list-history --check-inputrc --dump-inputrc --json --search
    --forget-secrets --login --doctor'

  for ((at = 1; at < COMP_CWORD; at++)); do
    if [[ ${COMP_WORDS[at]} == = ]]; then
      option=${COMP_WORDS[at - 1]}
    elif [[ -n $option ]]; then
      option=
    elif [[ ${COMP_WORDS[at]} =~ ^-[cEiInNorRUWX]*[bCDefgHlMOPqsStwz]$ ||
      $with_value == *" ${COMP_WORDS[at]}"[[:space:]]* ||
      ${COMP_WORDS[at]} == --check-inputrc ]]; then
      option=${COMP_WORDS[at]}
    elif [[ ${COMP_WORDS[at]} != -* ]]; then
      if declare -F _command_offset >/dev/null; then _command_offset "$at"; fi
      return
    fi
  done

  [[ $word != = ]] || option=${COMP_WORDS[COMP_CWORD - 1]} word=
  case $option in
    -*D | --history-no-dupes) mapfile -t COMPREPLY < <(compgen -W '0 1 2' -- "$word") ;;
    --language)
      mapfile -t COMPREPLY < <(compgen -W 'none javascript lisp lua ml prolog python r shell sql
        tcl' -- "$word")
      ;;
    -*z | --filter)
      mapfile -t COMPREPLY < <(cd "${RLWRAP_FILTERDIR:-/usr/share/rlwrap/filters}" 2>/dev/null &&
        compgen -f -X '*.*pm' -- "$word")
      ;;
    ?*) ;;
    *)
      if [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$with_value $others" -- "$word")
      else
        mapfile -t COMPREPLY < <(compgen -c -- "$word")
      fi
      ;;
  esac
}

complete -o default -F _hsh hsh

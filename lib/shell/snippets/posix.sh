# For dash and other POSIX shells, as $ENV. They have no hook but the prompt itself.

_hsh_facts() {
  printf 'command %s\n' alias bg break cd command continue eval exec exit export fg getopts hash \
    history jobs read readonly return set shift times trap type ulimit umask unalias unset wait
  { alias; echo; set; } | command -p sed -n -e '1,/^$/s/^\([^ =]*\)=.*/command \1/p' \
    -e h -e "s/^\([A-Za-z][A-Za-z0-9_]*\)='\{0,1\}\(\/[^']*\)'\{0,1\}\$/path \1 \2/p" -e g \
    -e 's/^\([A-Za-z][A-Za-z0-9_]*\)=.*/variable \1/p'
}

_hsh_own_history() {
  echo "history: takes only a number of entries" >&2
  return 2
}

# A shell that inherits these prompts has neither the variables nor the function, and shows no mark.
_hsh_mark_prompts() {
  case ${PS1-} in
    *_hsh_ready*) ;;
    *) PS1=${PS1-'$ '}'${_hsh_mark:+$( (_hsh_ready) 2>/dev/null)}${_hsh_mark-}${_hsh_prompt-}' ;;
  esac
  case ${PS2-} in
    *_hsh_more*) ;;
    *) PS2=${PS2-'> '}'${_hsh_mark-}${_hsh_more-}' ;;
  esac
}

if [ -n "${HSH_USER_ENV-}" ]; then
  ENV=$HSH_USER_ENV
  eval "_hsh_file=\"$ENV\""
  case $_hsh_file in /*) ;; *) _hsh_file=./$_hsh_file ;; esac
  # With `command`, a mistake in that file does not end this one.
  [ ! -r "$_hsh_file" ] || command . "$_hsh_file"
else
  unset ENV
fi
unset HSH_USER_ENV HSH_STARTING

for _hsh_option in emacs vi histexpand; do
  if (set +o "$_hsh_option") 2>/dev/null; then set +o "$_hsh_option"; fi
done
alias history=_hsh_history
_hsh_mark_prompts

# For dash and other POSIX shells, as $ENV. They have no hook but the prompt itself, and take no
# requests while they read a line. So each report has their names.

_hsh_facts() {
  printf 'saves yes\0names '
  printf 'command %s\n' . : '[' alias bg break cd chdir command continue echo eval exec exit \
    export fg getopts hash history jobs kill local read readonly return set shift times trap type \
    ulimit umask unalias unset wait
  { alias; echo; set; } | command -p sed -n -e '1,/^$/s/^\([^ =]*\)=.*/command \1/p' \
    -e h -e "s/^\([A-Za-z][A-Za-z0-9_]*\)='\{0,1\}\(\/[^']*\)'\{0,1\}\$/path \1 \2/p" -e g \
    -e 's/^\([A-Za-z][A-Za-z0-9_]*\)=.*/variable \1/p'
}

_hsh_hook() {
  _hsh_status=$1
  _hsh_is_linked && { _hsh_begin_report; _hsh_end_report; } >"$_hsh_dir/reports"
}

_hsh_history() {
  case ${1-} in
    *[!0-9]*)
      echo "history: takes only a number of entries" >&2
      return 2
      ;;
  esac
  _hsh_report history printf 'count %s' "${1-}"
  printf %sH "$_hsh_mark" >/dev/tty
  read -r _hsh_reply <"$_hsh_dir/ready"
  command cat "$_hsh_dir/history"
}

# A shell that inherits these prompts has neither the variables nor the function, and shows no mark.
_hsh_mark_prompts() {
  case ${PS1-} in
    *_hsh_hook*) ;;
    *) PS1=${PS1-'$ '}'${_hsh_mark:+$( (_hsh_hook $?) 2>/dev/null)}${_hsh_mark-}${_hsh_prompt-}' ;;
  esac
  case ${PS2-} in
    *_hsh_more*) ;;
    *) PS2=${PS2-'> '}'${_hsh_mark-}${_hsh_more-}' ;;
  esac
}

if [ -n "${HSH_USER_ENV-}" ]; then ENV=$HSH_USER_ENV; else unset ENV; fi
unset HSH_USER_ENV
# A real login shell would let the profile set ENV, and never read this file.
# With `command`, a mistake in one of these files does not end this one.
if [ -n "$_hsh_login" ]; then
  [ ! -r /etc/profile ] || command . /etc/profile
  [ ! -r "$HOME/.profile" ] || command . "$HOME/.profile"
fi
if [ -n "${ENV-}" ]; then
  eval "_hsh_file=\"$ENV\""
  case $_hsh_file in /*) ;; *) _hsh_file=./$_hsh_file ;; esac
  [ ! -r "$_hsh_file" ] || command . "$_hsh_file"
fi
unset HSH_STARTING

for _hsh_option in emacs vi histexpand; do
  if (set +o "$_hsh_option") 2>/dev/null; then set +o "$_hsh_option"; fi
done
alias history >/dev/null 2>&1 || alias history=_hsh_history
_hsh_mark_prompts

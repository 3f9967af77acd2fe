# For dash and other POSIX shells, as $ENV. They have no hook but the prompt itself, and take no
# requests while they read a line. So each report has their names. _hsh_busybox is not empty for
# busybox's ash, which keeps its editor and its `history`.

_hsh_facts() {
  _hsh_colors
  if [ -n "$_hsh_busybox" ]; then
    command printf '\0%s' 'editor own' 'reason busybox cannot turn its editor off'
    return
  fi
  command printf '\0saves yes\0names '
  command printf 'command %s\n' . : '[' alias bg break cd chdir command continue echo eval exec \
    exit export fg getopts hash history jobs kill local read readonly return set shift times trap \
    type ulimit umask unalias unset wait
  { alias; command echo; set; } | command -p sed -n -e '1,/^$/s/^\([^ =]*\)=.*/command \1/p' \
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
      command echo "history: takes only a number of entries" >&2
      return 2
      ;;
  esac
  _hsh_report history command printf 'count %s' "${1-}"
  command printf %sH "$_hsh_mark" >/dev/tty
  command read -r _hsh_reply <"$_hsh_dir/ready"
  command cat "$_hsh_dir/history"
}

# _hsh_end_prompt NAME TEXT. A last $ or \ would join the text, so the mark's first byte, which a
# terminal ignores, goes between them.
_hsh_end_prompt() {
  eval "set -- \"\$@\" \"\${$1-}\""
  case $3 in
    *"$2"*) ;;
    *[\$\\]) eval "$1=\$3\${_hsh_mark%%hsh*}\$2" ;;
    *) eval "$1=\$3\$2" ;;
  esac
}

# A shell that inherits these prompts has neither the variables nor the function, and shows no mark.
_hsh_mark_prompts() {
  : "${PS1=\$ }" "${PS2=> }"
  _hsh_end_prompt PS1 '${_hsh_mark:+$( (_hsh_hook $?) 2>/dev/null)}'
  [ -z "$_hsh_busybox" ] || return 0
  _hsh_end_prompt PS1 '${_hsh_mark-}${_hsh_prompt-}'
  _hsh_end_prompt PS2 '${_hsh_mark-}${_hsh_more-}'
}

_hsh_after_user_files() {
  for _hsh_option in emacs vi histexpand; do
    if [ -z "$_hsh_busybox" ] && (set +o "$_hsh_option"); then set +o "$_hsh_option"; fi
  done
  [ -n "$_hsh_busybox" ] || alias history >/dev/null || alias history=_hsh_history
  unset HSH_STARTING _hsh_file _hsh_option
  trap - URG
  _hsh_mark_prompts
} 2>/dev/null
# After C-c in the user's files, hsh sends SIGURG.
trap _hsh_after_user_files URG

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

{ _hsh_after_user_files; } 2>/dev/null

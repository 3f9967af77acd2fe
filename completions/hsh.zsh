#compdef hsh
# zsh completion of hsh's options, and then of the command that it wraps.

local colours=(black red green yellow blue purple cyan white)
local filters=${RLWRAP_FILTERDIR:-/usr/share/rlwrap/filters}

_arguments -s -S -A '-*' \
  {-a-,--always-readline=-}'[edit even if the command has an editor]::password prompt' \
  {-A-,--ansi-colour-aware=-}'[with !, remove the colours of the prompt]::mode:(!)' \
  '*'{-b+,--break-chars=}'[characters that end a word]:characters' \
  {-c,--complete-filenames}'[complete file names]' \
  {-C+,--command-name=}'[name for the history and settings]:name' \
  {-D+,--history-no-dupes=}'[which duplicates to drop]:level:(0 1 2)' \
  {-e+,--extra-char-after-completion=}'[what follows a completion]:text' \
  {-E,--always-echo}'[edit and show lines even with echo off]' \
  '*'{-f+,--file=}'[complete the words in a file]:file:_files' \
  {-g+,--forget-matching=}'[never store lines that match]:regular expression' \
  {-h,--help}'[show the usage]' \
  {-H+,--history-filename=}'[history file]:file:_files' \
  {-i,--case-insensitive}'[ignore case when completing words]' \
  {-I,--pass-sigint-as-sigterm}'[send TERM in place of INT]' \
  {-l+,--logfile=}'[append the output to a file]:file:_files' \
  {-m-,--multi-line=-}'[text that stands for a newline]::text' \
  {-M+,--multi-line-ext=}'[extension of the file for the editor]:extension' \
  {-n,--no-warnings}'[print no warnings]' \
  {-N,--no-children}'[with -a, spare what the command starts]' \
  {-o,--one-shot}'[end the input after one line]' \
  {-O+,--only-cook=}'[decorate only prompts that match]:regular expression' \
  {-p-,--prompt-colour=-}"[colour the prompt]::colour:($colours)" \
  {-P+,--pre-given=}'[text to start the line with]:text' \
  {-q+,--quote-characters=}'[quotes, for matching brackets]:characters' \
  {-r,--remember}'[complete the words that were seen]' \
  {-R,--renice}'[run hsh at a lower priority]' \
  {-s+,--histsize=}'[number of entries to keep]:number' \
  {-S+,--substitute-prompt=}'[prompt to show]:prompt' \
  {-t+,--set-term-name=}'[TERM for the command]:terminal:_terminals' \
  {-U,--mirror-arguments}'[hide the arguments that the command hides]' \
  {-v,--version}'[show the version]' \
  {-w+,--wait-before-prompt=}'[quiet time before a prompt is decorated]:milliseconds' \
  {-W,--polling}'[accepted for rlwrap]' \
  {-X,--skip-setctty}'[accepted for rlwrap]' \
  {-z+,--filter=}'[rlwrap filter]:filter:_files -W $filters' \
  '--expand[expand ! as bash does]' \
  '--language=[language of the lines]:language:(none javascript lisp lua ml prolog python r shell sql tcl)' \
  '--where=[list only the entries that match]:query:' \
  '--json[list entries as JSON]' \
  '--search=-[choose an entry and print it]::query:' \
  '--import=[take in the history of another tool]:file:_files' \
  '--forget-secrets[delete entries with a token or a password]' \
  '--completer=[program that prints candidates]:command:_cmdstring' \
  '--read[ask for one line and print it]' \
  '--inside[replace the readline or libedit of the command]' \
  '--list-history[print the history]' \
  '--forget=[delete entries that match]:regular expression' \
  '--check-inputrc=-[explain mistakes in an inputrc]::file:_files' \
  '--dump-inputrc[print the settings in force]' \
  '--login[start a login shell]' \
  '--doctor[explain the shell, the editor and the files]' \
  '(-)1:command:_command_names -e' \
  '*::argument:_normal'

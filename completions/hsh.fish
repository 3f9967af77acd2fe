# fish completion of hsh's options, and then of the command that it wraps.

# Prints the words from the wrapped command on, and fails if there is none yet.
function __hsh_command
    set -l with_value break-chars command-name history-no-dupes extra-char-after-completion file \
        forget-matching history-filename logfile multi-line-ext only-cook pre-given \
        quote-characters histsize substitute-prompt set-term-name wait-before-prompt \
        filter language where import completer forget
    set -l words (commandline -opc)[2..-1]
    while string match -q -- '-*' "$words[1]"
        if string match -qr -- '^-[cEiInNorRUWX]*[bCDefgHlMOPqsStwz]$' $words[1]
            or contains -- $words[1] --$with_value
            set -e words[1]
        end
        set -e words[1]
    end
    string join \n -- (string escape -- $words)
    set -q words[1]
end

function __hsh_complete_command
    set -l words (__hsh_command)
    set -l word (commandline -ct)
    complete -C "$words $word"
end

function __hsh_filters
    set -l directory $RLWRAP_FILTERDIR /usr/share/rlwrap/filters
    string replace -r '.*/' '' -- $directory[1]/* | string match -rv '\.p[my]$'
end

function __hsh_option
    complete -c hsh -n 'not __hsh_command >/dev/null' $argv
end

complete -c hsh -n '__hsh_command >/dev/null' -f -a '(__hsh_complete_command)'
__hsh_option -f -a '(__fish_complete_command)'
__hsh_option -s a -l always-readline -d 'edit even if the command has an editor'
__hsh_option -s A -l ansi-colour-aware -d 'with !, remove the colours of the prompt'
__hsh_option -s b -l break-chars -x -d 'characters that end a word'
__hsh_option -s c -l complete-filenames -d 'complete file names'
__hsh_option -s C -l command-name -x -d 'name for the history and settings'
__hsh_option -s D -l history-no-dupes -x -a '0 1 2' -d 'which duplicates to drop'
__hsh_option -s e -l extra-char-after-completion -x -d 'what follows a completion'
__hsh_option -s E -l always-echo -d 'edit and show lines even with echo off'
__hsh_option -s f -l file -r -F -d 'complete the words in a file'
__hsh_option -s g -l forget-matching -x -d 'never store lines that match'
__hsh_option -s h -l help -d 'show the usage'
__hsh_option -s H -l history-filename -r -F -d 'history file'
__hsh_option -s i -l case-insensitive -d 'ignore case when completing words'
__hsh_option -s I -l pass-sigint-as-sigterm -d 'send TERM in place of INT'
__hsh_option -s l -l logfile -r -F -d 'append the output to a file'
__hsh_option -s m -l multi-line -d 'text that stands for a newline'
__hsh_option -s M -l multi-line-ext -x -d 'extension of the file for the editor'
__hsh_option -s n -l no-warnings -d 'print no warnings'
__hsh_option -s N -l no-children -d 'with -a, spare what the command starts'
__hsh_option -s o -l one-shot -d 'end the input after one line'
__hsh_option -s O -l only-cook -x -d 'decorate only prompts that match'
__hsh_option -s p -l prompt-colour -a 'black red green yellow blue purple cyan white' \
    -d 'colour the prompt'
__hsh_option -s P -l pre-given -x -d 'text to start the line with'
__hsh_option -s q -l quote-characters -x -d 'quotes, for matching brackets'
__hsh_option -s r -l remember -d 'complete the words that were seen'
__hsh_option -s R -l renice -d 'run hsh at a lower priority'
__hsh_option -s s -l histsize -x -d 'number of entries to keep'
__hsh_option -s S -l substitute-prompt -x -d 'prompt to show'
__hsh_option -s t -l set-term-name -x -d 'TERM for the command'
__hsh_option -s U -l mirror-arguments -d 'hide the arguments that the command hides'
__hsh_option -s v -l version -d 'show the version'
__hsh_option -s w -l wait-before-prompt -x -d 'quiet time before a prompt is decorated'
__hsh_option -s W -l polling -d 'accepted for rlwrap'
__hsh_option -s X -l skip-setctty -d 'accepted for rlwrap'
__hsh_option -s z -l filter -r -a '(__hsh_filters)' -d 'rlwrap filter'
__hsh_option -l expand -d 'expand ! as bash does'
__hsh_option -l language -x -a 'none javascript lisp lua ml prolog python r shell sql tcl' \
    -d 'language of the lines'
__hsh_option -l where -x -d 'list only the entries that match'
__hsh_option -l json -d 'list entries as JSON'
__hsh_option -l search -d 'choose an entry and print it'
__hsh_option -l import -r -F -d 'take in the history of another tool'
__hsh_option -l forget-secrets -d 'delete entries with a token or a password'
__hsh_option -l completer -x -a '(__fish_complete_command)' -d 'program that prints candidates'
__hsh_option -l read -d 'ask for one line and print it'
__hsh_option -l inside -d 'replace the readline or libedit of the command'
__hsh_option -l list-history -d 'print the history'
__hsh_option -l forget -x -d 'delete entries that match'
__hsh_option -l check-inputrc -d 'explain mistakes in an inputrc'
__hsh_option -l dump-inputrc -d 'print the settings in force'
__hsh_option -l login -d 'start a login shell'
__hsh_option -l doctor -d 'explain the shell, the editor and the files'

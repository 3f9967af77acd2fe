# For fish, after its own start-up files. fish always edits: this only reports, like common.sh.

set -e HSH_STARTING
set -g _hsh_status

# _hsh_report KIND MARK FIELDS...
function _hsh_report
    test -O $_hsh_dir -a -p $_hsh_dir/reports -a -p $_hsh_dir/ready; or return
    builtin printf '\0%s' begin $argv[3..] "end $argv[1]" '' >$_hsh_dir/reports
    builtin printf %s $_hsh_mark$argv[2] >/dev/tty
end

function _hsh_saves
    test -z "$fish_private_mode"; and begin
        not set -q fish_history; or test -n "$fish_history"
    end
end

function _hsh_start --on-event fish_preexec
    set -l saved
    if not _hsh_saves
    else if functions -q fish_should_add_to_history; and not string match -q '3.*' $version
        fish_should_add_to_history $argv[1]; and set saved "saved $argv[1]"
    else if not string match -q ' *' -- $argv[1]
        set saved "saved $argv[1]"
    end
    _hsh_report start S "text $argv[1]" $saved
end

# C-x r. The search is drawn on the rows below the cursor's.
function _hsh_search
    builtin echo >/dev/tty
    set -l choice (/bin/sh -c $_hsh_searcher' -- "$1"' sh (commandline | string collect) </dev/tty |
        string collect)
    builtin printf '\e[A' >/dev/tty
    test -n "$choice"; and commandline --replace -- $choice
    commandline -f repaint
end

# The user's own bindings are made before this, or take its place afterwards.
for _hsh_mode in default insert
    bind --user -M $_hsh_mode \cxr >/dev/null 2>&1
    or bind --user -M $_hsh_mode \cx >/dev/null 2>&1
    or bind -M $_hsh_mode \cxr _hsh_search
end

function _hsh_end --on-event fish_postexec
    set -g _hsh_status $status
end

function _hsh_hook --on-event fish_prompt
    set -l saves
    _hsh_saves; and set saves yes
    _hsh_report prompt R "status $_hsh_status" "PWD $PWD" "PATH $PATH" "EDITOR $EDITOR" \
        "VISUAL $VISUAL" "LS_COLORS $LS_COLORS" "INPUTRC $INPUTRC" "saves $saves" 'editor own' \
        'reason fish cannot turn its editor off'
    and read -l reply <$_hsh_dir/ready
end

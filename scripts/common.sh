# Shared by the scripts in this directory: installs what is missing, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)
source "$root/scripts/packages.sh"

build_packages=(g++ cmake ninja-build pkg-config libncurses-dev libutf8proc-dev
  libboost-program-options-dev)
test_packages=(libgtest-dev libgmock-dev librapidcheck-dev libvterm-dev tmux dc ed less zsh dash
  bash-completion git perl python3 procps ncurses-term rlwrap sqlite3 mandoc locales mount
  libreadline-dev libedit-dev fish fzf)
# Ubuntu has it from busybox-static, which this package would displace.
command -v busybox >/dev/null || test_packages+=(busybox)
lint_packages=(clang-format clang-tidy libbenchmark-dev)

# configure DIRECTORY [-DNAME=VALUE]...: runs CMake, unless the directory has these settings already.
configure() {
  local directory=$root/$1 setting settled=true output
  shift
  [[ -f $directory/build.ninja || -f $directory/Makefile ]] || settled=false
  for setting in "$@"; do
    setting=${setting#-D}
    grep -qsx -- "${setting%%=*}:[A-Z]*=${setting#*=}" "$directory/CMakeCache.txt" || settled=false
  done
  $settled && return 0
  if [[ ! -f $directory/CMakeCache.txt ]]; then
    # Compiling files in batches makes a first build several times quicker.
    set -- -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16 "$@"
    command -v ninja >/dev/null && set -- -G Ninja "$@"
  fi
  output=$(cmake -S "$root" -B "$directory" "$@" 2>&1 </dev/null) || {
    printf '%s\n\nhsh needs these packages (by their names in Debian):\n  %s\n' \
      "$output" "${wanted[*]}" >&2
    exit 1
  }
}

# build DIRECTORY [TARGET]...: says nothing when there is nothing to do.
build() {
  local directory=$root/$1
  shift
  cmake --build "$directory" --parallel "$jobs" ${1:+--target "$@"} </dev/null 2>&1 |
    { grep --line-buffered -vE 'no work to do|Re-checking globbed|Built target' || true; } >&2
}

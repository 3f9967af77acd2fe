# Installs packages with the system's own manager. It keeps to bash 3.2, which macOS has.

# Prints the manager's name and its column in packages.txt. HSH_PACKAGE_MANAGER chooses one, and
# `none` installs nothing.
package_manager() {
  local name column=0
  for name in apt-get dnf apk pacman brew pkg; do
    column=$((column + 1))
    if [[ ${HSH_PACKAGE_MANAGER-} == "$name" ]] ||
      { [[ -z ${HSH_PACKAGE_MANAGER-} ]] && command -v "$name" >/dev/null; }; then
      echo "$name $column"
      return
    fi
  done
  echo none 1
}

# package_names COLUMN PACKAGE...: prints that manager's names for Debian's packages.
package_names() {
  awk -v column="$1" -v wanted="${*:2}" '
    { names[$1] = $column }
    END {
      count = split(wanted, packages, " ")
      for (at = 1; at <= count; at++) {
        name = packages[at] in names ? names[packages[at]] : packages[at]
        if (name != "-" && !seen[name]++) print name
      }
    }' "$root/scripts/packages.txt"
}

# installed_packages MANAGER NAME...: prints at least those of the names that are installed.
installed_packages() {
  local name
  case $1 in
    apt-get) dpkg-query -W -f '${db:Status-Status} ${Package}\n' "${@:2}" | sed -n 's/^installed //p' ;;
    dnf) rpm -q --queryformat '%{NAME}\n' "${@:2}" ;;
    apk) apk info ;;
    pacman) pacman -Qq ;;
    brew) for name in "${@:2}"; do [[ ! -e $brew_prefix/opt/$name ]] || echo "$name"; done ;;
    pkg) pkg query %n ;;
  esac 2>/dev/null || true
}

# install_packages MANAGER NAME...
install_packages() {
  local manager=$1 as_root=env
  shift
  echo "hsh: installing $*" >&2
  if ((EUID != 0)) && [[ $manager != brew ]]; then
    as_root=$(command -v sudo || command -v doas) || {
      echo "hsh: sudo is missing; install them as root, with $manager" >&2
      exit 1
    }
  fi
  case $manager in
    apt-get)
      # One unreachable source should not stop packages that come from another.
      "$as_root" apt-get update -qq || true
      "$as_root" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends --no-remove "$@"
      ;;
    dnf) "$as_root" dnf install -y -q "$@" ;;
    apk) "$as_root" apk add -q "$@" ;;
    pacman) "$as_root" pacman -S --needed --noconfirm "$@" ;;
    brew) brew install -q "$@" ;;
    pkg) "$as_root" pkg install -y -q "$@" ;;
  esac </dev/null >&2
}

# need PACKAGE...: installs those that are missing. With no known manager it cannot tell, and a
# build that fails lists them.
need() {
  local manager column names installed name missing=
  wanted+=("$@")
  read -r manager column <<<"$(package_manager)"
  [[ $manager != none ]] || return 0
  if [[ $manager == brew ]]; then
    brew_prefix=$(brew --prefix)
    # Homebrew keeps ncurses off the search path, since macOS has an older one.
    export PKG_CONFIG_PATH=$brew_prefix/opt/ncurses/lib/pkgconfig:${PKG_CONFIG_PATH-}
  fi
  names=$(package_names "$column" "$@")
  installed=$'\n'$(installed_packages "$manager" $names)$'\n'
  for name in $names; do
    [[ $installed == *$'\n'"$name"$'\n'* ]] || missing+=" $name"
  done
  [[ -z $missing ]] || install_packages "$manager" $missing
}

# shellcheck shell=sh
# Installing from Debian and from conda-forge, for ./bazelw and find_pybind11.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/cflobdd
routes=${CFLOBDD_TOOLS:-own debian conda}
# Why the routes so far have failed, as a list for the user.
reasons=

say() { echo "bazelw: $*" >&2; }
has() { command -v "$1" >/dev/null; }
may_take() { case " $routes " in *" $1 "*) ;; *) false ;; esac; }

give_up() {
  reasons="$reasons
  - $*"
  return 1
}

# is_older A B: whether the version A, such as 3.12.4, comes before B. An empty one does not.
is_older() {
  [ -n "$1" ] && [ "$1" != "$2" ] &&
    [ "$(printf '%s\n' "$1" "$2" | sort -t. -k1,1n -k2,2n -k3,3n | sed 1q)" = "$1" ]
}

# sudo is asked for a password only where it may well take one.
may_install() {
  has apt-get || return 1
  [ "$(id -u)" -eq 0 ] || { has sudo && sudo -n true 2>/dev/null; } ||
    { has sudo && [ -t 2 ] && id -Gn | grep -qwE 'sudo|admin|wheel'; }
}

# The version of a package that apt-get would install, or nothing if that is not known.
offered_version() {
  LC_ALL=C apt-cache policy "$1" 2>/dev/null |
    sed -n 's/^ *Candidate: \([0-9]*:\)\{0,1\}\([0-9][0-9.]*\).*/\2/p'
}

# make_environment DIRECTORY DESCRIPTION PACKAGE...
make_environment() {
  prefix=$1 description=$2
  shift 2
  [ ! -f "$prefix/complete" ] || return 0
  for installer in micromamba "${MAMBA_EXE:-mamba}" mamba "${CONDA_EXE:-conda}" conda ''; do
    has "$installer" && break
  done
  [ -n "$installer" ] ||
    give_up "There is no micromamba, mamba or conda. With any of them, no root is needed." || return
  mkdir -p "$cache" || return 1
  (
    # Another bazelw may be making it.
    ! has flock || flock 9 || true
    [ ! -f "$prefix/complete" ] || exit 0
    say "Installing with $(basename "$installer"): $description."
    rm -rf "$prefix"
    "$installer" create --yes --prefix "$prefix" --override-channels --channel conda-forge "$@" \
      >"$prefix.log" 2>&1 </dev/null && : >"$prefix/complete"
  ) 9>"$prefix.lock" && return
  tail -n 10 "$prefix.log" >&2
  give_up "$(basename "$installer") failed. All of its output is in $prefix.log"
}

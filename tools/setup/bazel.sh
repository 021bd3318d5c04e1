# shellcheck shell=sh
# shellcheck disable=SC2034,SC2154  # Its variables are shared with ./bazelw.
# Examining and starting the Bazel at $bazel, for ./bazelw.

is_debians_bazel() {
  case $bazel in /usr/bin/bazel | /bin/bazel) ;; *) return 1 ;; esac
  dpkg-query --search /usr/bin/bazel 2>/dev/null | grep -q '^bazel-bootstrap:'
}

start_bazel() {
  [ -n "$conda" ] || exec "$bazel" "$@"
  # conda's `bazel` is a script that splits arguments at spaces, so this does its work.
  # Bazel's helpers find their libraries only from where conda has unpacked them.
  if [ -w "$conda/share/bazel" ]; then
    set -- --output_user_root="$conda/share/bazel" "$@"
  else
    set -- --install_base="$(dirname "$conda"/share/bazel/install/*/A-server.jar)" "$@"
  fi
  [ ! -d "$conda/lib/jvm" ] || export JAVA_HOME="$conda/lib/jvm"
  exec "$conda/bin/bazel-real" "$@"
}

# Whether Bazel can get the real modules, from a registry or as the user's flags say. Trying takes
# a few seconds, so the answer is kept for an hour.
gets_modules() (
  [ -f MODULE.bazel ] || cd "$checkout" || exit
  answer=$cache/gets-modules-$({
    echo "$version $PWD $module_flags"
    cat MODULE.bazel .bazelrc user.bazelrc "$HOME/.bazelrc" 2>/dev/null || true
  } | cksum | cut -d' ' -f1)
  if [ -z "$(find "$answer" -mmin -60 2>/dev/null)" ]; then
    work=$answer.$$
    mkdir -p "$work"
    printf '%s\n' "$module_flags" >"$work/bazelrc"
    (start_bazel --batch --output_base="$work/bazel" --bazelrc="$work/bazelrc" query \
      --http_connector_attempts=1 @rules_cc//cc:all) >/dev/null 2>&1 </dev/null &&
      echo yes >"$answer" || echo no >"$answer"
    chmod -R u+w "$work"
    rm -rf "$work"
    # A failure that stops the build must not outlast its cause.
    is_older "$version" 8 || grep -q yes "$answer" || rm "$answer"
  fi
  grep -qs yes "$answer"
)

# Whether this Bazel will do. If not, $flaw says what is lacking. Sets $version, and $conda if the
# Bazel is conda's.
bazel_works() {
  flaw=bazel
  [ -n "$bazel" ] || return 1
  conda=$(dirname "$(dirname "$bazel")")
  [ -d "$conda/conda-meta" ] && [ -x "$conda/bin/bazel-real" ] || conda=
  flaw="a Bazel that starts ($bazel --version fails)"
  version=$(cd "$checkout" && "$bazel${conda:+-real}" --version 2>/dev/null) || return 1
  # Debian's Bazel does not know its own version.
  ! is_debians_bazel || version="bazel $(dpkg-query --show --showformat='${Version}' bazel-bootstrap)"
  version=$(echo "$version" | sed -n 's/^bazel \([0-9][0-9.]*\).*/\1/p')
  flaw="Bazel 4.2 or later (not $version)"
  ! is_older "$version" 4.2 || return 1
  flaw="the module rules_cc, which Bazel $version cannot get"
  is_older "${version:-4}" 8 || [ -n "$module_flags" ] || gets_modules
}

run_bazel() {
  if [ "${version%%.*}" = 7 ] && ! gets_modules; then
    say "Bazel cannot get its modules, so it gets stand-ins for them."
    # They are named after what makes them, so that a change makes new ones.
    stand_ins=$cache/modules-$(cksum <"$checkout/tools/offline_modules" | cut -d' ' -f1)
    [ -f "$stand_ins/bazelrc" ] || "$checkout/tools/offline_modules" "$stand_ins"
    set -- --bazelrc="$stand_ins/bazelrc" "$@"
  fi
  start_bazel "$@"
}

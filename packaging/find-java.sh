# shellcheck shell=sh
# Sees to it that JAVA_HOME, or else the PATH, has the program $1 of Java 17 or later, and fails if
# there is none. A system's default can be older than another that is installed, as on Ubuntu 22.04.
find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    is_recent_java "$JAVA_HOME/bin/$1" && return
  elif on_path=$(command -v "$1"); then
    is_recent_java "$(readlink -f "$on_path")" && return
  fi
  for candidate in /usr/lib/jvm/*; do
    is_recent_java "$candidate/bin/$1" && export JAVA_HOME="$candidate" && return
  done
  return 1
}

# A wrapper has no release file, and is taken at its word.
is_recent_java() {
  feature=17
  [ ! -r "${1%/bin/*}/release" ] || while IFS='=".-' read -r key _ number _; do
    [ "$key" != JAVA_VERSION ] || feature=$number
  done <"${1%/bin/*}/release"
  [ -x "$1" ] && [ "$feature" -ge 17 ]
}

# shellcheck shell=bash
# Debian packages, for the scripts in bin/. They source this from the top of the checkout.

# shellcheck source=packaging/find-java.sh
. packaging/find-java.sh

# The shipped policy names the package of each tool.
tool_packages() {
  sed -n 's/^    package: //p' policies/*.yaml | tr ' ' '\n' | sort -u
}

build_packages() {
  find_java javac || echo 'default-jdk-headless (>= 2:1.17) | openjdk-17-jdk-headless'
  command -v mvn >/dev/null || echo maven
}

# Installs those of the named packages that are missing, and says so first.
install_packages() {
  local missing=() name as_root=()
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu, so install these yourself if they are missing: $*" >&2
    return
  fi
  for name; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null) == installed ]] || missing+=("$name")
  done
  ((${#missing[@]})) || return 0
  echo "Installing these Debian packages: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  mkdir -p target
  if ! { "${as_root[@]}" apt-get update -q &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get satisfy -qy --no-install-recommends "${missing[@]}"; } >target/apt.log 2>&1; then
    tail -n 20 target/apt.log >&2
    return 1
  fi
}

# shellcheck shell=bash
# Shared by the scripts beside it. Each writes a transfer into the current folder, and works in $t.
set -euo pipefail
export TZ=UTC LC_ALL=C.UTF-8 PATH=$PATH:/usr/sbin:/sbin
# shellcheck disable=SC2034
here=$PWD
t=$(mktemp -d)
trap 'rm -rf "$t"' EXIT
export HOME=$t

# The same three files for every container, dated 5 March 1994.
mkdir -p "$t/s/Board papers"
seq 20000 >"$t/s/numbers.txt"
echo 'Dear committee' >"$t/s/Board papers/A letter of 1994.txt"
echo 'The end' >"$t/s/zz.txt"
find "$t/s" -exec touch -d '1994-03-05 10:20:30' {} +

# poke FILE OFFSET BYTES, with the escapes of printf
poke() {
  printf '%b' "$3" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

# spoil FILE TEXT: overwrites the place where a file first has this text.
spoil() {
  poke "$1" "$(grep -abo -m1 -F "$2" "$1" | sed -n '1s/:.*//p')" '#####'
}

# fat FILE KILOBYTES [OPTION]...
fat() {
  mkfs.vfat "${@:3}" -C "$1" "$2" >/dev/null
  mcopy -s -m -i "$1" "$t"/s/* ::
}

# put FILE DISK SECTOR
put() {
  dd if="$1" of="$2" bs=512 seek="$3" conv=notrunc status=none
}

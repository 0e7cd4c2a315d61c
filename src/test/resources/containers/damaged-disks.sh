#!/bin/bash
# Disk images of which some part cannot be read.
# shellcheck source=src/test/resources/containers/functions.sh
. "$(dirname "$0")/functions.sh"

fat "$t/floppy" 1440
head -c 60000 "$t/floppy" >cut.img
cp "$t/floppy" broken-chain.img
for table in 512 5120; do poke broken-chain.img $((table + 150)) '\0\0\0'; done
cp "$t/floppy" second-table.img
poke second-table.img $((512 + 150)) '\0\0\0'
cp "$t/floppy" crossed.img
entry() { grep -abo -m1 "$1" "$t/floppy" | sed -n '1s/:.*//p'; }
dd if="$t/floppy" of=crossed.img bs=1 count=2 skip=$(($(entry 'NUMBERS TXT') + 26)) \
  seek=$(($(entry 'ZZ      TXT') + 26)) conv=notrunc status=none
cp "$t/floppy" umlaut.img
poke umlaut.img "$(entry 'ZZ      TXT')" '\x9a'
cat "$t/floppy" "$t/floppy" >doubled.img

genisoimage -quiet -J -o "$t/disc" "$t/s"
head -c 120000 "$t/disc" >cut.iso
echo later >"$t/later.txt"
genisoimage -quiet -r -o "$t/first" "$t/s"
genisoimage -quiet -r -C 0,1000 -M "$t/first" -o last-session.iso "$t/later.txt" 2>/dev/null
mke2fs -q -t ext2 -d "$t/s" "$t/ext2" 1M >/dev/null
head -c 100000 "$t/ext2" >cut-ext.img
truncate -s 2M cut-ntfs.img
mkntfs -qF cut-ntfs.img 2>/dev/null
ntfscp cut-ntfs.img "$t/s/numbers.txt" numbers.txt
truncate -s "$(grep -abo -m1 '^15000$' cut-ntfs.img | sed 's/:.*//')" cut-ntfs.img
genisoimage -quiet -udf -o "$t/bridge" "$t/s"
head -c "$(grep -abo -m1 '^15000$' "$t/bridge" | sed 's/:.*//')" "$t/bridge" >cut-udf.iso
cp -a "$t/s" "$t/links"
ln -s numbers.txt "$t/links/link"
mke2fs -q -t ext2 -d "$t/links" links.img 1M >/dev/null

truncate -s 8M unknown.dd
printf '2048,2880,1\n6144,2048,83\n' | sfdisk -q unknown.dd
put "$t/floppy" unknown.dd 2048
put "$t/s/numbers.txt" unknown.dd 6144
put "$t/floppy" unknown.dd 10240

split -b 50000 --numeric-suffixes=1 -a 3 "$t/floppy" "$t/piece."
cp "$t/piece.001" gap.001
cp "$t/piece.003" gap.003
cp "$t/piece.001" unfinished.001
cp "$t/piece.002" unfinished.002
for piece in "$t"/piece.00[1-4]; do cp "$piece" "shifted.${piece##*.}"; done
truncate -s 40000 shifted.002

for name in last-lost first-lost rotten; do
  ewfacquire -u -q -c none -S 1048576 -t "$name" "$t/floppy" >/dev/null 2>&1
done
rm last-lost.E02 first-lost.E01
spoil rotten.E01 15000

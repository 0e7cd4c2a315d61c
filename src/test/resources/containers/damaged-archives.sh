#!/bin/bash
# Archives and sets that cannot be extracted whole.
# shellcheck source=src/test/resources/containers/functions.sh
. "$(dirname "$0")/functions.sh"

mkdir "$t/sound"
(cd "$t/sound" && bash "$(dirname "$0")/archives.sh")
cd "$t/s"
zip -qr0 "$here/flipped.zip" .
7z a -bso0 -mx0 "$here/flipped.7z" .
7z a -bso0 "$here/half-locked.zip" zz.txt
7z a -bso0 -psecret "$here/half-locked.zip" numbers.txt
tar c zz.txt numbers.txt >"$t/whole.tar"
arj a -y -v20k "$here/spanned.arj" numbers.txt >/dev/null
cd "$here"
head -c 50000 flipped.zip >cut.zip
head -c 50000 "$t/whole.tar" >cut.tar
head -c 9000 "$t/sound/packed.tar.xz" >"$t/xz" && head -c -300 "$t/xz" >cut.tar.xz
head -c -300 "$t/sound/packed.tar.zst" >cut.tar.zst
cp "$t/sound/stuffed.sit" flipped.sit
for file in flipped.*; do spoil "$file" 15000; done
cp "$t/sound/old.lzh" flipped.lzh
poke flipped.lzh 5000 '#####'
sed '200s/^...../ABCDE/' "$t/sound/binhex.hqx" >flipped.hqx
cp "$t"/sound/{volumes.7z.00[12],pieces.zip.00[13],volumes.z01,new.part[12].rar,old.r0[01]} .
cp "$t/sound/volumes.zip" only-last.zip
cp "$t/sound/volumes.7z.002" only-middle.7z.002

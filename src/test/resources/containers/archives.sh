#!/bin/bash
# Sound archives and sets of every kind. Each holds numbers.txt.
# shellcheck source=src/test/resources/containers/functions.sh
. "$(dirname "$0")/functions.sh"

python3 "$(dirname "$0")/old-archives.py" "$t/s/numbers.txt"
cd "$t/s"
zip -qr0 -s 64k "$here/volumes.zip" .
7z a -bso0 -mx0 -v40k "$here/volumes.7z" .
7z a -bso0 -mx0 -v40k "$here/pieces.zip" .
7z a -bso0 -mm=LZMA "$here/lzma.zip" .
7z a -bso0 -mm=PPMd "$here/ppmd.zip" .
tar cJf "$here/packed.tar.xz" .
tar c . | zstd -q >"$here/packed.tar.zst"
tar cz . | split -b 20000 -d - "$here/pieces.tar.gz."
jlha aq "$here/old.lzh" ./* >/dev/null
arj a -r "$here/old.arj" >/dev/null
truncate -s 800K "$t/hfs"
hformat "$t/hfs" >/dev/null
hcopy -r numbers.txt :
hcopy -b :numbers.txt "$here/binhex.hqx"
humount

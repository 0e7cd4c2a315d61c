#!/bin/bash
# A JP2 with an ICC profile (method 3, as Photoshop writes) and a capture resolution.
set -euo pipefail
/usr/bin/python3 - <<'PY'
import io, struct
from PIL import Image
box = lambda t, b: struct.pack(">I4s", len(b) + 8, t) + b
code = io.BytesIO(); Image.new("RGB", (64, 64), (40, 160, 60)).save(code, "JPEG2000")
code = code.getvalue(); code = code[code.index(b"jp2c") + 4:]
icc = open("/usr/share/color/icc/ghostscript/a98.icc", "rb").read()
head = (box(b"ihdr", struct.pack(">IIHBBBB", 64, 64, 3, 7, 7, 0, 0)) + box(b"colr", b"\3\0\1" + icc)
        + box(b"res ", box(b"resc", struct.pack(">HHHHbb", 11811, 1, 11811, 1, 0, 0))))
open("scan.jp2", "wb").write(box(b"jP  ", b"\r\n\x87\n") + box(b"ftyp", b"jp2 \0\0\0\0jp2 ") + box(b"jp2h", head) + box(b"jp2c", code))
PY

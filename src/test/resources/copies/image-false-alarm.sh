#!/bin/bash
# A HEIC with an ICC profile, whose samples fall between the steps of 8 bits.
set -euo pipefail
convert rose: -resize '128x128!' photo.heic
# ImageMagick writes no profile, so add a colr property to the picture and move the data offsets along.
python3 - <<'PY'
import struct
d = open("photo.heic", "rb").read()
icc = open("/usr/share/color/icc/ghostscript/a98.icc", "rb").read()
box = lambda t, b: struct.pack(">I4s", len(b) + 8, t) + b
def boxes(b):
    while b:
        n, t = struct.unpack(">I4s", b[:8]); yield t, b[8:n]; b = b[n:]
top = dict(boxes(d)); meta = dict(boxes(top[b"meta"][4:])); iprp = dict(boxes(meta[b"iprp"]))
colr = box(b"colr", b"prof" + icc); count = len(list(boxes(iprp[b"ipco"])))
a = bytearray(iprp[b"ipma"]); a.insert(11 + a[10], count + 1); a[10] += 1
meta[b"iprp"] = box(b"ipco", iprp[b"ipco"] + colr) + box(b"ipma", bytes(a))
at = d.index(b"mdat") + 4
meta[b"iloc"] = meta[b"iloc"].replace(struct.pack(">I", at), struct.pack(">I", at + len(colr) + 1))
top[b"meta"] = top[b"meta"][:4] + b"".join(box(*x) for x in meta.items())
open("photo.heic", "wb").write(b"".join(box(*x) for x in top.items()))
PY

#!/bin/bash
# A 1-bit PCX, black on white.
set -euo pipefail
/usr/bin/python3 - <<'PY'
from PIL import Image, ImageDraw
i = Image.new("1", (64, 32), 1); ImageDraw.Draw(i).text((4, 10), "Signed", fill=0); i.save("signature.pcx")
PY

#!/bin/bash
# A run-length-encoded TGA in grey with alpha, stored from the bottom up: a white disc on a ramp from black to grey.
set -euo pipefail
/usr/bin/python3 - <<'P'
from PIL import Image, ImageDraw
grey = Image.linear_gradient('L').resize((200, 160)).point(lambda v: v * 2 // 3)
ImageDraw.Draw(grey).ellipse((20, 20, 90, 90), fill=255)
alpha = Image.new('L', grey.size, 255); alpha.paste(0, (160, 120, 200, 160))
Image.merge('LA', (grey, alpha)).save('disc.tga', compression='tga_rle', orientation=-1)
P

#!/bin/bash
# A 10-bit printing-density DPX sequence with one empty and one headerless frame.
set -euo pipefail
mkdir reel1; ffmpeg -nostdin -v error -f lavfi -i testsrc2=s=128x96:r=24 -frames:v 5 -pix_fmt gbrp10le reel1/r1_%07d.dpx
python3 - <<'P'
import glob
for f in glob.glob('reel1/*.dpx'):
    b=bytearray(open(f,'rb').read()); b[801]=1; b[802]=1; open(f,'wb').write(b)
P
: >reel1/r1_0000003.dpx; dd if=/dev/zero of=reel1/r1_0000004.dpx bs=1664 count=1 conv=notrunc status=none

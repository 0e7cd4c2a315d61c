#!/bin/bash
# A raw DV capture whose first frames are 4:3 at 48 kHz, followed by 16:9 at 32 kHz.
set -euo pipefail
t=$(mktemp -d); trap 'rm -rf "$t"' EXIT; F="ffmpeg -nostdin -v error"
$F -f lavfi -i testsrc2=s=720x576:r=25:d=0.12 -f lavfi -i sine=f=440:r=48000:d=0.2 -ac 2 -pix_fmt yuv420p -aspect 4:3 $t/a.dv
$F -f lavfi -i testsrc2=s=720x576:r=25:d=1.2 -f lavfi -i sine=f=440:r=32000:d=1.3 -ac 2 -pix_fmt yuv420p -aspect 16:9 $t/b.dv
cat $t/a.dv $t/b.dv >tape.dv

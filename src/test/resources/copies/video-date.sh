#!/bin/bash
# Interlaced video with a recording date and a timecode.
set -euo pipefail
ffmpeg -nostdin -v error -y -f lavfi -i testsrc=s=64x48:d=0.4:r=50 -vf interlace -flags +ildct+ilme -top 1 -c:v mpeg2video -timecode 10:00:00:00 -metadata creation_time=2012-11-16T17:40:21Z camera.mov

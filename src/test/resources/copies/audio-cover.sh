#!/bin/bash
# AAC audio with a cover, in a container that also holds video.
set -euo pipefail
convert rose: cover.tmp.jpg
ffmpeg -nostdin -v error -y -f lavfi -i sine=d=1 -i cover.tmp.jpg -map 0 -map 1 -c:a aac -c:v copy -disposition:v attached_pic song.m4a
rm cover.tmp.jpg

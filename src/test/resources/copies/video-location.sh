#!/bin/bash
# A portrait clip with a position and a variable frame rate, and a voice memo.
set -euo pipefail
t=$(mktemp -d); trap 'rm -rf "$t"' EXIT; F="ffmpeg -nostdin -v error"
$F -f lavfi -i "testsrc2=s=160x90:r=30:d=2,select='lt(n,20)+not(mod(n,4))'" -f lavfi -i sine=d=2 -vsync vfr -c:v libx264 -c:a aac $t/a.mp4
$F -i $t/a.mp4 -c copy -metadata:s:v rotate=90 -metadata location=+48.8577+002.2950/ portrait.mp4
ffmpeg -nostdin -v error -f lavfi -i sine=d=2 -c:a aac memo.m4a

#!/bin/bash
# One scan whose second picture is a preview at reduced resolution.
set -euo pipefail
t=$(mktemp -d); trap 'rm -rf "$t"' EXIT
convert -size 600x400 gradient:red-blue -depth 8 -density 300 -units PixelsPerInch $t/a.tif; convert $t/a.tif -resize 60x40 $t/b.tif
tiffset -s 254 1 $t/b.tif; tiffcp $t/a.tif $t/b.tif scan.tif; tiffset -d 0 -u 297 scan.tif; tiffset -d 1 -u 297 scan.tif

#!/bin/bash
# The same four colour patches as CMYK, grey, ProPhoto and Lab TIFF, and a two-page ProPhoto TIFF.
set -euo pipefail
t=$(mktemp -d); trap 'rm -rf "$t"' EXIT; I=/usr/share/color/icc/ghostscript
convert -size 50x50 xc:'rgb(200,60,50)' xc:'rgb(60,140,80)' xc:'rgb(50,80,160)' xc:'rgb(128,128,128)' +append +repage -type TrueColor -depth 8 -profile $I/srgb.icc $t/s.tif
convert $t/s.tif -profile $I/default_cmyk.icc cmyk.tif
convert $t/s.tif -profile $I/sgray.icc grey.tif
convert $t/s.tif -depth 16 -profile $I/rommrgb.icc prophoto.tif
convert prophoto.tif prophoto.tif prophoto-2pages.tif
convert $t/s.tif +profile '*' -colorspace Lab lab.tif

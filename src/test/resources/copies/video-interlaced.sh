#!/bin/bash
# Interlaced, anamorphic SD video with colour tags and timecode.
set -euo pipefail
F="ffmpeg -nostdin -v error"
$F -f lavfi -i 'testsrc2=s=720x486:r=60000/1001:d=0.3,interlace=scan=bff,setsar=9/10,setparams=color_primaries=smpte170m:color_trc=bt709:colorspace=smpte170m' -f lavfi -i sine=r=48000:d=0.3 -c:v prores_ks -profile:v 0 -flags +ildct -field_order bb -color_primaries smpte170m -color_trc bt709 -colorspace smpte170m -c:a pcm_s24le -timecode '01:00:00;00' tape.mov
$F -f lavfi -i 'testsrc2=s=720x576:r=50:d=0.4,interlace=scan=bff,setsar=64/45' -f lavfi -i sine=r=48000:d=0.4 -target pal-dv -aspect 16:9 -timecode 00:10:00:00 wide.dv

#!/bin/bash
# CEA-608 captions inside MPEG-2 video (broadcast.ts) and as a QuickTime track (master.mov).
set -euo pipefail
t=$(mktemp -d); trap 'rm -rf "$t"' EXIT; F="ffmpeg -nostdin -v error"
$F -f lavfi -i testsrc2=s=160x120:r=30000/1001:d=2 -c:v mpeg2video -bf 0 $t/v.m2v
python3 - $t <<'P'
import sys,re
t=sys.argv[1]; b=open(t+'/v.m2v','rb').read()
par=lambda c: c|(0x80 if bin(c).count('1')%2==0 else 0)
w=[(0x14,0x20),(0x14,0x70)]+[(ord(a),ord(c)) for a,c in zip('HLOTEE','EL HR ')]+[(0x14,0x2f)]+[(0,0)]*30+[(0x14,0x2c)]
n=0
def add(m):
    global n
    a,c=w[n] if n<len(w) else (0,0); n+=1
    return b'\0\0\1\xb2GA94\3\x41\xff\xfc'+bytes([par(a),par(c)])+b'\xff'+m.group(0)
open(t+'/cc.m2v','wb').write(re.sub(b'\0\0\1\1',add,b))
open(t+'/c.scc','w').write('Scenarist_SCC V1.0\n\n00:00:00:00\t'+' '.join('%02x%02x'%(par(a),par(c)) for a,c in w[:9])+'\n\n00:00:01:15\t942c 942c\n\n')
P
$F -fflags +genpts -r 30000/1001 -i $t/cc.m2v -f lavfi -i sine=r=48000:d=2 -c:v copy -c:a mp2 broadcast.ts
$F -i $t/v.m2v -i $t/c.scc -map 0 -map 1 -c:v prores_ks -profile:v 0 -c:s copy master.mov

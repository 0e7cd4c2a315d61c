#!/bin/bash
# Field recordings of 6, 8 and 10 tracks, each with a 440 Hz tone on track 4 and silence on the others.
set -euo pipefail
python3 - <<'P'
import math, struct, wave
for n in (6, 8, 10):
    with wave.open(f'tracks-{n}.wav', 'wb') as w:  # no channel mask: these are microphones, not loudspeakers
        w.setparams((n, 2, 48000, 0, 'NONE', ''))
        tone = (int(16000 * math.sin(i * 2 * math.pi * 440 / 48000)) for i in range(96000))
        w.writeframes(b''.join(struct.pack(f'<{n}h', 0, 0, 0, v, *[0] * (n - 4)) for v in tone))
P

#!/bin/bash
# The same 1200x900 raw picture with a 160x120 preview, as DNG 1.7 and, for comparison, as DNG 1.4.
set -euo pipefail
python3 - <<'P'
import struct
colour = lambda x, w: ((200, 60, 50), (60, 140, 80), (50, 80, 160))[3 * x // w]
small = bytes(v for x in range(160) for v in colour(x, 160)) * 120
raw = b''.join(struct.pack('<H', colour(x, 1200)[x % 2 + y] * 256) for y in (0, 1) for x in range(1200)) * 450
def ifd(at, tags):  # tags: number -> (TIFF type, values)
    head, rest = struct.pack('<H', len(tags)), b''
    for tag, (kind, v) in sorted(tags.items()):
        data = struct.pack('<%d%s' % (len(v), {1: 'B', 2: 'B', 3: 'H', 4: 'I', 5: 'I', 10: 'i'}[kind]), *v)
        count = len(v) // 2 if kind in (5, 10) else len(v)
        if len(data) > 4: data, rest = struct.pack('<I', at + 6 + 12 * len(tags) + len(rest)), rest + data + b'\0' * (len(data) % 2)
        head += struct.pack('<HHI', tag, kind, count) + data.ljust(4, b'\0')
    return (head + bytes(4) + rest).ljust(1000, b'\0')
picture = lambda w, h, at, data: {256: (4, [w]), 257: (4, [h]), 259: (3, [1]), 273: (4, [at]), 278: (4, [h]), 279: (4, [len(data)]), 284: (3, [1])}
for minor in (7, 4):
    first = {**picture(160, 120, 2008, small), 254: (4, [1]), 258: (3, [8, 8, 8]), 262: (3, [2]), 271: (2, b'Example\0'), 272: (2, b'One\0'), 274: (3, [1]),
             277: (3, [3]), 330: (4, [1008]), 50706: (1, [1, minor, 0, 0]), 50707: (1, [1, 1, 0, 0]), 50708: (2, b'Example One\0'), 50778: (3, [21]),
             50721: (10, [n for v in (324, -154, -50, -97, 188, 4, 6, -20, 106) for n in (v, 100)]), 50728: (5, [1, 1] * 3)}
    second = {**picture(1200, 900, 2008 + len(small), raw), 254: (4, [0]), 258: (3, [16]), 262: (3, [32803]), 277: (3, [1]),
              33421: (3, [2, 2]), 33422: (1, [0, 1, 1, 2]), 50717: (4, [65535])}
    open(f'photo-1{minor}.dng', 'wb').write(b'II*\0\x08\0\0\0' + ifd(8, first) + ifd(1008, second) + small + raw)
P

"""Writes RAR and StuffIt files with stored entries, since no free program writes them."""
import struct
import sys
import zlib

NUMBERS = open(sys.argv[1], 'rb').read()


def rar_block(kind, flags, body):
    block = struct.pack('<BHH', kind, flags, 7 + len(body)) + body
    return struct.pack('<H', zlib.crc32(block) & 0xFFFF) + block


def rar_volumes(names, new_style):
    step = len(NUMBERS) // len(names) + 1
    for i, name in enumerate(names):
        piece, last = NUMBERS[i * step:][:step], i == len(names) - 1
        entry = struct.pack('<IIBIIBBHI', len(piece), len(NUMBERS), 3, zlib.crc32(NUMBERS if last else piece),
                            0x1C65528F, 20, 0x30, 11, 0o100644) + b'numbers.txt'
        with open(name, 'wb') as out:
            out.write(b'Rar!\x1a\x07\0' + rar_block(0x73, 1 | new_style << 4 | (i == 0) << 8, bytes(6)))
            out.write(rar_block(0x74, 0x8000 | (i > 0) | (not last) << 1, entry) + piece)
            out.write(rar_block(0x7B, 0x4000 | (not last), b''))


def number(value):
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + number(value >> 7)


def rar5_block(*fields):
    body = b''.join(field if isinstance(field, bytes) else number(field) for field in fields)
    return struct.pack('<I', zlib.crc32(number(len(body)) + body)) + number(len(body)) + body


def rar5_volumes(names):
    step = len(NUMBERS) // len(names) + 1
    for i, name in enumerate(names):
        piece, last = NUMBERS[i * step:][:step], i == len(names) - 1
        date_and_crc = struct.pack('<II', 762862830, zlib.crc32(NUMBERS if last else piece))
        with open(name, 'wb') as out:
            out.write(b'Rar!\x1a\x07\1\0' + (rar5_block(1, 0, 3, i) if i else rar5_block(1, 0, int(not last))))
            out.write(rar5_block(2, 2 | (i > 0) << 3 | (not last) << 4, len(piece), 6, len(NUMBERS), 0o100644,
                                 date_and_crc, 0, 1, 11, b'numbers.txt') + piece)
            out.write(rar5_block(5, 0, int(not last)))


def crc16(data):
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0xA001 * (crc & 1)
    return crc


def stuffit(file):
    name, fork = b'numbers.txt', b'resource'
    entry = (bytes([0, 0, len(name)]) + name).ljust(66, b'\0') + b'TEXTttxt\0\0'
    entry += struct.pack('>6I2H6x', 2845707630, 2845707630, len(fork), len(NUMBERS), len(fork), len(NUMBERS),
                         crc16(fork), crc16(NUMBERS))
    entry += struct.pack('>H', crc16(entry)) + fork + NUMBERS
    open(file, 'wb').write(b'SIT!' + struct.pack('>HI', 1, 22 + len(entry)) + b'rLau\1' + bytes(7) + entry)


rar_volumes(['new.part1.rar', 'new.part2.rar', 'new.part3.rar'], True)
rar_volumes(['old.rar', 'old.r00', 'old.r01'], False)
rar5_volumes(['five.part01.rar', 'five.part02.rar'])
rar5_volumes(['five.rar'])
stuffit('stuffed.sit')

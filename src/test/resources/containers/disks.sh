#!/bin/bash
# Sound disk images of every kind. Each holds the three files.
# shellcheck source=src/test/resources/containers/functions.sh
. "$(dirname "$0")/functions.sh"

fat fat12.img 360
fat fat16.ima 4200 -F 16 -s 1
fat fat32 34000 -F 32 -s 1
cp fat12.img dos1.img
dd if=/dev/zero of=dos1.img bs=512 count=1 conv=notrunc status=none
mke2fs -q -t ext4 -d "$t/s" ext4.img 2M >/dev/null
mke2fs -q -t ext2 -d "$t/s" "$t/ext2" 1M >/dev/null

truncate -s 2M "$t/ntfs"
mkntfs -qF "$t/ntfs" 2>/dev/null
ntfscp -t "$t/ntfs" "$t/s/numbers.txt" numbers.txt
ntfscp -N remark "$t/ntfs" "$t/s/zz.txt" numbers.txt

# No tool writes to exFAT without mounting it, so the entry is made here.
truncate -s 4M exfat.img
mkfs.exfat exfat.img >/dev/null
python3 - "$t/s/numbers.txt" <<'P'
import struct, sys
disk, data = bytearray(open('exfat.img', 'rb').read()), open(sys.argv[1], 'rb').read()
heap, _, root = struct.unpack_from('<3I', disk, 88)
size = 512 << disk[109]
place = lambda cluster: heap * 512 + (cluster - 2) * size
entries = bytearray(struct.pack('<BBHH2x3I12x', 0x85, 2, 0, 0x20, *[0x1C65528F] * 3)
                    + struct.pack('<BBxBH2xQ4xIQ', 0xC0, 3, 11, 0, len(data), 18, len(data))
                    + (b'\xc1\0' + 'numbers.txt'.encode('utf-16-le')).ljust(32, b'\0'))
total = 0
for byte in entries[:2] + entries[4:]:
    total = ((total >> 1 | total << 15) + byte) & 0xFFFF
entries[2:4] = struct.pack('<H', total)
free = next(at for at in range(place(root), len(disk), 32) if disk[at] == 0)
disk[free:free + 96] = entries
disk[place(18):place(18) + len(data)] = data
disk[place(2) + 2:place(2) + 6] = b'\xff' * 4
open('exfat.img', 'wb').write(disk)
P

# Small files with every other one deleted, so that the large one has more than three extents.
truncate -s 800K hfs.img
hformat -l Poems hfs.img >/dev/null
head -c 9000 /dev/zero >"$t/filler"
for i in $(seq 100); do hcopy -r "$t/filler" ":f$i" 2>/dev/null || break; done
hdel ':f*[02468]'
hcopy -r "$t/s/numbers.txt" :numbers.txt
hdel ':f*'
hmkdir ':Board papers'
python3 - "$t/fork.bin" <<'P'
import binascii, struct, sys
name = 'Café 1/2'.encode('mac-roman')
head = (b'\0' + bytes([len(name)]) + name.ljust(63, b'\0') + b'TEXTttxt').ljust(83, b'\0')
head += struct.pack('>4I', 5, 8, 2845707630, 2845707630)
head = head.ljust(122, b'\0') + b'\x81\x81'
head += struct.pack('>HH', binascii.crc_hqx(head, 0), 0)
open(sys.argv[1], 'wb').write(head + b'verse'.ljust(128, b'\0') + b'resource'.ljust(128, b'\0'))
P
hcopy -m "$t/fork.bin" ':Board papers:'
humount
python3 - <<'P'
import struct
disk = open('hfs.img', 'rb').read()
total = 0
for (word,) in struct.iter_unpack('>H', disk):
    total = (total + word) & 0xFFFFFFFF
    total = total >> 1 | (total & 1) << 31
head = b'\5Poems'.ljust(64, b'\0') + struct.pack('>4I2BH', len(disk), 0, total, 0, 1, 0x22, 0x100)
open('diskcopy.image', 'wb').write(head + disk)
P

truncate -s 8M mbr.dd gpt.raw apple.dd
printf '63,720,1\n2048,,5\n4096,2048,83\n8192,4096,7\n' | sfdisk -q mbr.dd
put fat12.img mbr.dd 63
put "$t/ext2" mbr.dd 4096
put "$t/ntfs" mbr.dd 8192
printf 'label: gpt\n2048,720\n4096,2048\n8192,2048\n' | sfdisk -q gpt.raw
put fat12.img gpt.raw 2048
put "$t/ext2" gpt.raw 4096
parted -s apple.dd mklabel mac mkpart primary hfs 2048s 3647s 2>/dev/null
put hfs.img apple.dd 2048

for type in qcow2 vmdk vdi; do qemu-img convert -O $type fat12.img virtual.$type; done
qemu-img convert -O vpc fat12.img virtual.vhd
cp fat12.img "$t/floppy.raw"
affcopy "$t/floppy.raw" forensic.aff >/dev/null
split -b 3000000 --numeric-suffixes=1 -a 3 mbr.dd pieces.
split -b 200000 fat12.img lettered.img.
cp fat12.img box.001
cp fat12.img box.002
ewfacquire -u -q -c fast -t single "$here/gpt.raw" >/dev/null 2>&1
fat "$t/large" 2880
ewfacquire -u -q -c none -S 1048576 -t segments "$t/large" >/dev/null 2>&1

genisoimage -quiet -o plain.iso "$t/s"
genisoimage -quiet -J -o joliet.iso "$t/s"
genisoimage -quiet -udf -hide 'Board papers' -o udf.iso "$t/s"
python3 - <<'P'
import plistlib, struct, zlib
disk = open('fat12.img', 'rb').read()
packed, count = zlib.compress(disk), len(disk) // 512
table = struct.pack('>4sIQQQI164xI', b'mish', 1, 0, count, 0, 2056, 2)
table += struct.pack('>IIQQQQ', 0x80000005, 0, 0, count, 0, len(packed)) + struct.pack('>IIQQQQ', 0xFFFFFFFF, 0, count, 0, len(packed), 0)
index = plistlib.dumps({'resource-fork': {'blkx': [{'Name': 'whole disk (DOS_FAT_12 : 0)', 'ID': '0', 'Data': table}]}})
end = struct.pack('>4s3I5Q2I152x2Q256xIQ12x', b'koly', 4, 512, 1, 0, 0, len(packed), 0, 0, 1, 1, len(packed), len(index), 1, count)
open('packed.dmg', 'wb').write(packed + index + end)
bridge = bytearray(open('udf.iso', 'rb').read())
sectors = [bytes(bridge[i * 2048:][:2048]) for i in range(16, 24)]
bridge[16 * 2048:24 * 2048] = b''.join(s for s in sectors if s[1:6] in (b'BEA01', b'NSR02', b'TEA01')).ljust(8 * 2048, b'\0')
open('udf-only.iso', 'wb').write(bridge)
disc = open('joliet.iso', 'rb').read()
with open('sectors.bin', 'wb') as raw:
    for at in range(0, len(disc), 2048):
        raw.write(b'\0' + b'\xff' * 10 + b'\0\0\2\0\1' + disc[at:at + 2048] + bytes(288))
P
cp -a "$t/s" "$t/mac"
echo 'For the Mac' >"$t/mac/maconly.txt"
genisoimage -quiet -hfs -udf -J -r -o all-sides.iso "$t/s"
genisoimage -quiet -hfs -part -J -hide maconly.txt -hide-joliet maconly.txt -o hybrid.iso "$t/mac"
xorriso -outdev hybrid-plus.iso -hfsplus on -map "$t/mac" / -hide iso_rr:joliet /maconly.txt -- 2>/dev/null
cp -a "$t/s" "$t/unix"
mkdir -p "$t/unix/1/2/3/4/5/6/7/8/9"
echo deep >"$t/unix/1/2/3/4/5/6/7/8/9/$(printf 'long name %.0s' {1..15}).txt"
genisoimage -quiet -J -R -o rock-ridge.iso "$t/unix"

# The Mac side of that disc, as an HFS+ volume of its own.
python3 - <<'P'
import struct
disc = open('hybrid-plus.iso', 'rb').read()
start, length = struct.unpack_from('>II', disc, disc.index(b'Apple_HFS') - 40)
open('hfs-plus.img', 'wb').write(disc[start * 2048:][:length * 2048])
P

# The second session replaces one file and adds another.
mkdir "$t/later"
echo 'A new end' >"$t/later/zz.txt"
echo 'Added later' >"$t/later/added.txt"
genisoimage -quiet -J -R -o "$t/first" "$t/s"
genisoimage -quiet -J -R -C 0,1000 -M "$t/first" -o "$t/second" "$t/later" 2>/dev/null
cat "$t/first" "$t/second" >sessions-joined.iso
cp "$t/first" sessions.iso
put "$t/second" sessions.iso 4000
genisoimage -quiet -J -o "$t/alone" "$t/later"
cat "$t/first" "$t/alone" >sessions-apart.iso
xorriso -outdev sessions-grown.iso -map "$t/s" / 2>/dev/null
xorriso -dev sessions-grown.iso -map "$t/later" / 2>/dev/null

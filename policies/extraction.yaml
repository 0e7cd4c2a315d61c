# A command unpacks %inputFile% into %outputDirectory%. For whatever it leaves out it prints a line
# that starts with "incomplete: ", and the package is then never deleted.
# The shipped commands list a package first, and hold each file that they extract against the list.

formats:
  - {id: set-part, name: Part of a set of files, group: Package}
  - {id: audio-cd-image, name: Image of an audio CD, group: Binary (Data)}
  - id: zstandard
    name: Zstandard
    group: Package
    extensions: [zst, zstd, tzst]
    signature: '\x28\xB5\x2F\xFD'
  # PRONOM knows a ZIP file by its end.
  - id: zip-without-directory
    name: ZIP Format, without its list of files
    group: Package
    signature: 'PK\x03\x04'
  - id: virtual-disk-image
    name: Disk of a virtual machine
    group: Disk Image
    extensions: [vhd, vhdx, vmdk, qcow, qcow2]
    signature: 'conectix|vhdxfile|KDMV|QFI\xFB'
  # PRONOM's signatures for these miss many.
  - id: x-fmt/416
    signature: '(?!From |[\w-]+: )(?:.*?[\r\n])?\(This file must be converted with BinHex'
  - id: fmt/626
    signature: '..-l(h[0-7d]|z[45s])-'
  - id: fmt/1098
    signature: '\xFD7zXZ\x00'

rules:
  - id: zip-and-tar
    purpose: extraction
    formats: [x-fmt/263, x-fmt/265, zip-without-directory, set-part]
    command: unpack

  - id: other-archives
    purpose: extraction
    formats: [fmt/484, x-fmt/266-268, x-fmt/414, fmt/614, fmt/635, fmt/1098, fmt/1671, zstandard]
    command: 7-zip

  - id: old-archives
    purpose: extraction
    formats: [fmt/399, fmt/639, fmt/1459-1460, x-fmt/416, fmt/610, fmt/626]
    command: unar

  - id: rar
    purpose: extraction
    formats: [fmt/411, fmt/613, x-fmt/264]
    command: unrar

  - id: disk-images
    purpose: extraction
    groups: [Disk Image]
    command: tsk-recover

  - id: audio-cds
    purpose: extraction
    formats: [audio-cd-image]
    command: audio-cd

commands:
  - id: audio-cd
    description: Cut the image of an audio CD into WAV files, by its cue sheet
    usage: extraction
    script-type: builtin
    script: audio-cd

  - id: unpack
    description: Unpack ZIP and tar files, and sets of files; 7-Zip decodes the rarer kinds of ZIP
    usage: extraction
    script-type: builtin
    script: unpack

  - id: 7-zip
    tool: 7-zip
    description: Extract with 7-Zip
    usage: extraction
    script-type: builtin
    script: unpack 7-zip

  - id: unrar
    tool: unrar-free
    description: List with 7-Zip, and extract with unrar-free or else The Unarchiver
    usage: extraction
    script-type: builtin
    script: unpack rar

  - id: unar
    tool: unar
    description: Extract with The Unarchiver
    usage: extraction
    script-type: builtin
    script: unpack unar

  # Which tool it needs depends on the image: none for FAT, HFS and ISO 9660.
  - id: tsk-recover
    description: Copy the files out of each partition, file system and session of a disk image
    usage: extraction
    script-type: builtin
    script: unpack disk

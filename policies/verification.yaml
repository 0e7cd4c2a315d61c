# How a copy is held against its source. A measurement lists what a file holds; Serai measures both
# files, and finds each thing of the source in the copy or names it.

rules:
  - id: measure-images
    purpose: measurement
    groups: [Image (Raster)]
    command: measure-image
  - id: measure-camera-raw
    purpose: measurement
    formats: [fmt/152, fmt/191-192, fmt/202, fmt/436-438, fmt/592-593, fmt/641-642, fmt/661-662, fmt/668-669,
      fmt/730, fmt/1060-1063, fmt/1126-1127, fmt/1841-1842]
    command: measure-camera-raw
  - id: measure-media
    purpose: measurement
    groups: [Audio, Video, Flash]
    command: measure-media
  - id: measure-pdf
    purpose: measurement
    groups: [Portable Document Format]
    formats: [fmt/557-565]
    command: measure-pdf
  - id: measure-postscript
    purpose: measurement
    formats: [fmt/122-124, x-fmt/91, x-fmt/406-408, fmt/501]
    command: measure-postscript
  - id: measure-svg
    purpose: measurement
    formats: [fmt/91-92, fmt/413]
    command: measure-svg

commands:
  - id: exists
    description: The output exists
    usage: verification
    script-type: builtin
    script: exists
  - id: not-empty
    description: The output exists and is not empty
    usage: verification
    script-type: builtin
    script: not-empty
  - id: self-contained-svg
    description: The SVG refers to no other file and no address
    usage: verification
    script-type: builtin
    script: self-contained-svg
  - id: not-a-playlist
    description: The file is no playlist or XML manifest, whose entries MediaInfo would open
    usage: verification
    script-type: bashScript
    script: |
      start=$(head -c 4096 "%inputFile%" | LC_ALL=C tr -cd '!-~')
      if [[ $start == '#EXTM3U'* || $start == '<?xml'* ]]; then
        echo "it is a playlist or XML, not audio or video" >&2
        exit 1
      fi

  - id: measure-image
    tool: imagemagick
    description: Pages, pixels, the look by a second decoder, colour profile, resolution and metadata
    usage: measurement
    script-type: builtin
    script: measure-image
  - id: measure-media
    tool: ffmpeg
    description: Streams and their decoded content, captions, chapters, cover, tags, timecode, colour and aspect
    usage: measurement
    script-type: builtin
    script: measure-media
  - id: measure-pdf
    tool: mupdf
    description: Pages and their look, text, links, comments, forms, attachments, tags and metadata
    timeout: 10m
    usage: measurement
    script-type: builtin
    script: measure-pdf
  - id: measure-postscript
    tool: ghostscript
    description: Pages, the look of the first, and the header's descriptions
    usage: measurement
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      gs -q -dSAFER -dEPSCrop -sDEVICE=inkcov -r20 -o pages "$input" >&2
      echo "pages=$(wc -l <pages)"
      gs -q -dSAFER -dEPSCrop -dLastPage=1 -sDEVICE=ppmraw -r150 -dTextAlphaBits=4 -dGraphicsAlphaBits=4 -o - \
        -sstdout=%stderr "$input" | convert 'ppm:-[0]' -resize 128x128 -depth 8 look.ppm
      printf 'look+=1\t%s\n' "$PWD/look.ppm"
      postscript_descriptions | sed 's/^/metadata+=/'
      if grep -aq '<x:xmpmeta' "$input"; then echo 'features+=the XMP metadata'; fi
      gs -q -dSAFER -sDEVICE=txtwrite -o text "$input" >&2
      if grep -q '[[:alnum:]]' text; then echo 'features+=the text as letters that can be searched'; fi
  - id: measure-svg
    tool: librsvg
    description: The look, text, links and descriptions
    usage: measurement
    script-type: builtin
    script: measure-svg
  - id: measure-camera-raw
    tool: dcraw
    description: The size of the developed picture
    usage: measurement
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      echo pages=1
      printf 'unchecked+=its pixels and metadata, as developing changes them\tcontent\n'
      dcraw -i -v "$input" | sed -n 's/^Output size: *\([0-9]*\) x *\([0-9]*\)/pixel-size=\1x\2/p'

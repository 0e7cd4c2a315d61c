# How a copy is held against its source. A measurement lists what a file holds; Serai measures both
# files, and finds each thing of the source in the copy or names it.

rules:
  - id: measure-images
    purpose: measurement
    groups: [Image (Raster)]
    families: [Microsoft Windows Cursor]
    command: measure-image
  - id: measure-media
    purpose: measurement
    groups: [Audio, Video, Flash]
    command: measure-media
  - id: measure-pdf
    purpose: measurement
    groups: [Portable Document Format]
    formats: [fmt/557-565, fmt/1862-1864]
    command: measure-pdf
  - id: measure-postscript
    purpose: measurement
    families: [PostScript, Encapsulated PostScript File Format]
    formats: [fmt/417-423, x-fmt/20]
    command: measure-postscript
  - id: measure-svg
    purpose: measurement
    families: [Scalable Vector Graphics, Scalable Vector Graphics Tiny]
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
    description: Streams and their decoded content or loudness, captions, chapters, cover, tags, timecode, colour and aspect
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
    description: The size that the file states, and the look of the picture as dcraw develops it
    usage: measurement
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      echo pages=1
      printf 'lacks+=the values of the sensor and the notes of the maker, which only the original holds\tfeatures\n'
      echo "stated-size=$(exiftool -q -m -s3 -ImageSize "$input")"
      if develop -h | convert -quiet tiff:- -resize 256x256 -depth 8 look.ppm; then
        # The two differ in their colours for a camera that only one of them knows.
        printf 'look+=1\t%s\nrough=yes\n' "$PWD/look.ppm"
      else
        echo 'unread=no second decoder knows this camera'
      fi

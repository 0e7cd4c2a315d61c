# What happens to raster images. JPEG, PNG, GIF and TIFF are kept as they are; other formats get an
# uncompressed TIFF beside them. All get a copy for access and a thumbnail.

formats:
  - id: avif
    name: AV1 Image File Format
    group: Image (Raster)
    extensions: [avif]
    signature: '.{4}ftyp(avif|mif1.{4}(.{4}){0,3}avif)'
    outranks: [fmt/199, fmt/1101, x-fmt/384]

rules:
  - id: images-to-tiff
    purpose: preservation
    formats: [fmt/86-90, fmt/114-119, x-fmt/270, fmt/341, x-fmt/80, fmt/402, x-fmt/367, x-fmt/92, fmt/996,
      x-fmt/392, fmt/151, fmt/1794, fmt/1001, fmt/1101, fmt/566-568, fmt/193, fmt/541, x-fmt/164, x-fmt/178, x-fmt/185,
      fmt/405-409, x-fmt/140, x-fmt/184, x-fmt/348, fmt/211, fmt/1484-1485, avif]
    command: image-to-tiff

  - id: jpeg-to-tiff
    enabled: no
    purpose: preservation
    formats: [fmt/41-44, fmt/112, fmt/645, fmt/1507, x-fmt/390-391, x-fmt/398]
    command: image-to-tiff
  - id: png-to-tiff
    enabled: no
    purpose: preservation
    formats: [fmt/11-13]
    command: image-to-tiff
  - id: gif-to-tiff
    enabled: no
    purpose: preservation
    formats: [fmt/3-4]
    command: image-to-tiff
  - id: tiff-to-tiff
    enabled: no
    purpose: preservation
    formats: [fmt/7-10, fmt/153-156, fmt/353, x-fmt/387-388, x-fmt/399]
    command: image-to-tiff

  - id: images-for-access
    purpose: access
    groups: [Image (Raster)]
    command: plain-image-for-access
    then-try: [image-for-access]
  # Browsers show these as they are, with all their frames.
  - id: animations-for-access
    purpose: access
    formats: [fmt/3-4, fmt/935, fmt/566-568]
    command: copy

  - id: image-thumbnails
    purpose: thumbnail
    groups: [Image (Raster)]
    command: plain-image-thumbnail
    then-try: [image-thumbnail]

  - id: camera-raw-to-tiff
    purpose: preservation
    formats: &raw [fmt/152, fmt/191-192, fmt/202, fmt/436-438, fmt/592-593, fmt/641-642, fmt/661-662, fmt/668-669,
      fmt/730, fmt/1060-1063, fmt/1126-1127, fmt/1841-1842]
    command: camera-raw-to-tiff
  - id: camera-raw-for-access
    purpose: access
    formats: *raw
    command: camera-raw-to-jpeg
  - id: camera-raw-thumbnails
    purpose: thumbnail
    formats: *raw
    command: camera-raw-thumbnail

  - id: ocr
    purpose: transcription
    formats: [fmt/3-4, fmt/7-13, fmt/41-44, fmt/114-119, fmt/153-156, fmt/353, fmt/645, fmt/1507, x-fmt/387-388,
      x-fmt/390-392, x-fmt/398-399]
    command: tesseract

commands:
  - id: image-to-tiff
    tool: imagemagick
    description: Convert to uncompressed TIFF, with every page, the colour profile and the metadata
    usage: normalization
    script-type: builtin
    script: image tiff
    output-location: out.tif
    output-format: fmt/353
    verification: not-empty

  # Plain is one page of JPEG, PNG or TIFF, in RGB or grey, with square pixels.
  - id: plain-image-for-access
    tool: vips-pillow
    description: Convert a plain picture to JPEG in sRGB
    usage: normalization
    supersedes: image-for-access
    script-type: builtin
    script: plain-image access
    output-location: out.jpg
    verification: not-empty
    may-change: [bit-depth, alpha, exact-content]

  - id: plain-image-thumbnail
    tool: vips-pillow
    description: A JPEG within 100 by 100 pixels, from the access copy or a plain picture
    usage: normalization
    supersedes: image-thumbnail
    script-type: builtin
    script: plain-image thumbnail
    output-location: out.jpg
    output-format: fmt/43
    verification: not-empty

  - id: image-for-access
    tool: imagemagick-libtiff
    description: Convert to JPEG in sRGB, or to PDF if there are several pages
    usage: normalization
    script-type: builtin
    script: image access
    output-location: out.*
    verification: not-empty
    may-change: [bit-depth, alpha, exact-content]

  - id: image-thumbnail
    tool: imagemagick
    description: A JPEG of the first page, within 100 by 100 pixels
    usage: normalization
    script-type: builtin
    script: image thumbnail
    output-location: out.jpg
    output-format: fmt/43
    verification: not-empty

  - id: camera-raw-to-tiff
    tool: dcraw
    description: Develop to a 16-bit TIFF
    usage: normalization
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      develop -6 | convert -quiet tiff:- -compress none out.tif
      exiftool -q -m -overwrite_original -tagsFromFile "$input" -ExifIFD:all -GPS:all -IPTC:all -Make -Model -Artist \
        -Copyright -ImageDescription -XMP:all --Orientation out.tif >&2
    output-location: out.tif
    output-format: fmt/353
    verification: not-empty

  - id: camera-raw-to-jpeg
    tool: dcraw
    description: Develop to JPEG
    usage: normalization
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      develop | convert -quiet tiff:- -strip -quality 85 out.jpg
    output-location: out.jpg
    output-format: fmt/43
    verification: not-empty
    may-change: [bit-depth, alpha, content]

  - id: camera-raw-thumbnail
    tool: dcraw
    description: Develop to a JPEG within 100 by 100 pixels
    usage: normalization
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      develop -h | convert -quiet tiff:- -thumbnail '100x100>' -strip out.jpg
    output-location: out.jpg
    output-format: fmt/43
    verification: not-empty

  - id: tesseract
    tool: tesseract
    description: Read the text of every page
    usage: transcription
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      # Tesseract would read a file that is no image as a list of images to open.
      convert -quiet "$input" -auto-orient +repage -background white -alpha remove -alpha off -compress zip pages.tif
      tesseract pages.tif out -l "%ocrLanguage%" 2>messages || { cat messages >&2; exit 1; }
      # With one of several languages missing it would go on without.
      if grep 'Failed loading language' messages >&2; then exit 1; fi
    output-location: out.txt
    output-format: x-fmt/111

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
    families: [Windows Bitmap, OS/2 Bitmap, PCX, Multipage Zsoft*, Truevision TGA Bitmap, Macintosh PICT Image,
      MacPaint*, Adobe Photoshop*, JP2 (JPEG 2000 part 1), JPX (JPEG 2000 part 2), JPEG 2000 Codestream, JPEG XL*,
      JPEG Network Graphics, WebP, High Efficiency Image File Format, AV1 Image File Format, OpenEXR,
      Digital Moving Picture Exchange Bitmap, Kodak Photo CD Image, Portable Any Map, Portable Bitmap Image*,
      Portable Grey Map*, Portable Pixel Map*, Raw Bitmap, Silicon Graphics Image, Silicon Graphics RGB File,
      Sun Raster Image, X-Windows*, Icon file format, Microsoft Windows Cursor, Wireless Bitmap, CALS Compressed Bitmap,
      Magick Image File Format, Alias Pix Image File, Seattle FilmWorks*, Scitex Continuous Tone Bitmap]
    formats: [fmt/113, fmt/2051]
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
    families: &raw [Camera raw image, Digital Negative Format (DNG), Canon RAW, Epson Raw*, Fujifilm RAW*, Hasselblad 3FR*,
      Kodak Digital Camera Raw*, Leaf Mosaic Raw*, Minolta RAW, Nikon Digital SLR*, Olympus RAW, Panasonic Raw, Pentax PEF*,
      Phase One*, Sigma RAW*, Sony ARW*, Sony SR2*]
    formats: &newer-raw [fmt/2090-2091]
    command: develop-to-tiff
    then-try: [camera-raw-to-tiff]
  - id: camera-raw-for-access
    purpose: access
    families: *raw
    formats: *newer-raw
    command: develop-to-jpeg
    then-try: [camera-raw-to-jpeg]
  - id: camera-raw-thumbnails
    purpose: thumbnail
    families: *raw
    formats: *newer-raw
    command: develop-thumbnail
    then-try: [camera-raw-thumbnail]
  - id: measure-camera-raw
    purpose: measurement
    families: *raw
    formats: *newer-raw
    command: measure-camera-raw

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

  # LibRaw knows the newer cameras, and dcraw judges its copies.
  - id: develop-to-tiff
    tool: libraw
    description: Develop to a 16-bit TIFF
    usage: normalization
    supersedes: camera-raw-to-tiff
    fallback: camera-raw-to-tiff
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      develop_with_libraw -6 | raw_to_tiff
    output-location: out.tif
    output-format: fmt/353
    verification: not-empty

  - id: develop-to-jpeg
    tool: libraw
    description: Develop to JPEG
    usage: normalization
    supersedes: camera-raw-to-jpeg
    fallback: camera-raw-to-jpeg
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      develop_with_libraw | convert -quiet tiff:- -strip -quality 85 out.jpg
    output-location: out.jpg
    output-format: fmt/43
    verification: not-empty
    may-change: [bit-depth, alpha, exact-content]

  - id: develop-thumbnail
    tool: libraw
    description: Develop to a JPEG within 100 by 100 pixels
    usage: normalization
    supersedes: camera-raw-thumbnail
    fallback: camera-raw-thumbnail
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      develop_with_libraw -h | convert -quiet tiff:- -thumbnail '100x100>' -strip out.jpg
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
      develop -6 | raw_to_tiff
      echo 'unchecked+=its look, as dcraw both made and judged it'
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
      echo 'unchecked+=its look, as dcraw both made and judged it'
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

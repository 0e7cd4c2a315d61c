# What happens to PDF, PostScript and SVG. PDF/A here is PDF/A-2b, or 3b with attachments, proved
# by veraPDF.

rules:
  - id: pdf-to-pdfa
    purpose: preservation
    groups: [Portable Document Format]
    except: [fmt/95, fmt/354, fmt/476-481, fmt/1910-1912, fmt/1451]
    command: repair-pdf
    then-try: [repair-pdf-thoroughly, pdf-to-pdfa]
  - id: pdf-thumbnails
    purpose: thumbnail
    groups: [Portable Document Format]
    families: [Encapsulated PostScript File Format, Adobe Illustrator*]
    command: first-page-thumbnail
    then-try: [pdf-thumbnail]

  - id: svg-to-plain-svg
    purpose: preservation
    families: &svg [Scalable Vector Graphics, Scalable Vector Graphics Tiny]
    command: svg-to-plain-svg
  - id: svg-for-access
    purpose: access
    families: *svg
    command: svg-to-pdfa
  - id: svg-thumbnails
    purpose: thumbnail
    families: *svg
    command: svg-thumbnail
  - id: eps-to-svg
    purpose: preservation
    families: [Encapsulated PostScript File Format]
    command: eps-to-svg
  - id: postscript-to-pdfa
    purpose: preservation
    families: [PostScript]
    command: postscript-to-pdfa
  - id: postscript-for-access
    purpose: access
    families: [PostScript, Encapsulated PostScript File Format]
    command: postscript-to-pdfa
  - id: illustrator-to-pdfa
    purpose: preservation
    families: [Adobe Illustrator*]
    command: repair-pdf
    then-try: [repair-pdf-thoroughly, pdf-to-pdfa]
  - id: illustrator-for-access
    purpose: access
    families: [Adobe Illustrator*]
    command: pdf-to-pdfa

  # For files with no rule of their own, and for those whose own rule fails.
  - id: default-access
    purpose: access
    default: yes
    command: copy
  - id: default-thumbnail
    purpose: thumbnail
    default: yes
    command: placeholder

commands:
  - id: repair-pdf
    tool: pdfbox
    description: Make PDF/A in place, embedding the fonts that are missing
    usage: normalization
    supersedes: pdf-to-pdfa
    timeout: 10m
    script-type: builtin
    script: repair-pdf
    output-location: out.pdf
    output-format: fmt/477
    verification: not-empty

  - id: repair-pdf-thoroughly
    tool: pdfbox
    description: Make PDF/A in place, writing every font anew from its outlines
    usage: normalization
    timeout: 10m
    script-type: builtin
    script: repair-pdf thorough
    output-location: out.pdf
    output-format: fmt/477
    verification: not-empty

  - id: pdf-to-pdfa
    tool: ghostscript
    description: Draw the pages again as PDF/A
    usage: normalization
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      to_pdfa "$input"
    output-location: out.pdf
    output-format: fmt/477
    verification: not-empty

  - id: postscript-to-pdfa
    tool: ghostscript
    description: Convert PostScript to PDF/A with ps2pdf
    usage: normalization
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      ps2pdf -dEPSCrop -dAutoRotatePages=/None "$input" plain.pdf >&2
      to_pdfa plain.pdf
    output-location: out.pdf
    output-format: fmt/477
    verification: not-empty
    may-change: []

  - id: first-page-thumbnail
    tool: vips-pillow
    description: A JPEG of the first page as MuPDF draws it, within 100 by 100 pixels
    usage: normalization
    supersedes: pdf-thumbnail
    script-type: builtin
    script: plain-image thumbnail
    output-location: out.jpg
    output-format: fmt/43
    verification: not-empty

  - id: pdf-thumbnail
    tool: ghostscript
    description: A JPEG of the first page, 100 by 100 pixels
    usage: normalization
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      gs -q -dSAFER -dBATCH -dNOPAUSE -sDEVICE=jpeg -dFirstPage=1 -dLastPage=1 -g100x100 -dFitPage \
        -dTextAlphaBits=4 -dGraphicsAlphaBits=4 -sOutputFile=out.jpg "$input" >&2
    output-location: out.jpg
    output-format: fmt/43
    verification: not-empty

  - id: svg-to-plain-svg
    tool: inkscape
    description: Convert to plain SVG
    usage: normalization
    precondition: self-contained-svg
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      ln -s "%inputFile%" input.svg
      draw input.svg --export-plain-svg --export-filename=out.svg
    output-location: out.svg
    output-format: fmt/92
    verification: not-empty

  - id: svg-to-pdfa
    tool: inkscape
    description: Convert SVG to PDF/A
    usage: normalization
    precondition: self-contained-svg
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      ln -s "%inputFile%" input.svg
      draw input.svg --export-filename=plain.pdf
      to_pdfa plain.pdf
    output-location: out.pdf
    output-format: fmt/477
    verification: not-empty
    may-change: [text]

  - id: svg-thumbnail
    tool: inkscape
    description: A JPEG of the drawing, 100 by 100 pixels
    usage: normalization
    precondition: self-contained-svg
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      ln -s "%inputFile%" input.svg
      draw input.svg --export-filename=plain.pdf
      gs -q -dSAFER -dBATCH -dNOPAUSE -sDEVICE=jpeg -dLastPage=1 -g100x100 -dFitPage -dGraphicsAlphaBits=4 \
        -sOutputFile=out.jpg plain.pdf >&2
    output-location: out.jpg
    output-format: fmt/43
    verification: not-empty

  - id: eps-to-svg
    tool: inkscape
    description: Convert EPS to plain SVG
    usage: normalization
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      ps2pdf -dEPSCrop -dAutoRotatePages=/None "$input" plain.pdf >&2
      draw plain.pdf --pdf-poppler --export-plain-svg --export-filename=drawn.svg
      postscript_descriptions | sed 's/&/\&amp;/g; s/</\&lt;/g; s|^\(.*\)\t\(.*\)|<desc id="\1">\2</desc>|' >descriptions
      { sed '$d' drawn.svg; cat descriptions; tail -n 1 drawn.svg; } >out.svg
    output-location: out.svg
    output-format: fmt/92
    verification: not-empty

  - id: copy
    description: Copy the file unchanged
    usage: normalization
    script-type: builtin
    script: copy
    output-location: out%fileExtensionWithDot%

  # No rule names this. It runs on an access copy or thumbnail that would give something away.
  # If it is disabled, such a file is held.
  - id: remove-hidden-content
    description: Take out GPS positions, the comments of a PDF, and a workbook's hidden sheets, comments and changes
    usage: normalization
    timeout: 10m
    script-type: builtin
    script: hidden-content remove
    output-location: out%fileExtensionWithDot%
    verification: not-empty

  - id: placeholder
    description: A picture of a page, for files with no thumbnail of their own
    usage: normalization
    script-type: builtin
    script: placeholder
    output-location: out.jpg
    output-format: fmt/43

# What happens to documents and drawings. PDF/A here is always PDF/A-2b, proved by veraPDF.

rules:
  - id: pdf-to-pdfa
    purpose: preservation
    groups: [Portable Document Format]
    except: [fmt/95, fmt/354, fmt/476-481, fmt/1910-1912, fmt/1451]
    command: pdf-to-pdfa
  - id: pdf-thumbnails
    purpose: thumbnail
    groups: [Portable Document Format]
    formats: [fmt/122-124, fmt/417-423, fmt/557-565, x-fmt/20]
    command: pdf-thumbnail

  - id: office-to-pdfa
    purpose: preservation
    formats: &office [fmt/37-40, fmt/45-53, fmt/355, fmt/969, fmt/412, fmt/523, fmt/597, fmt/609, fmt/1827, x-fmt/1,
      x-fmt/44, x-fmt/64-65, x-fmt/203, x-fmt/393-394, fmt/949, fmt/55-59, fmt/61-62, fmt/214, fmt/445, fmt/595,
      fmt/1828, fmt/125-126, fmt/215, fmt/487, fmt/629, fmt/1829, x-fmt/88, fmt/136-139, fmt/290-297, fmt/1753-1756]
    command: office-to-pdfa
  - id: office-for-access
    purpose: access
    formats: *office
    command: office-to-pdfa

  - id: svg-to-plain-svg
    purpose: preservation
    formats: &svg [fmt/91-92, fmt/413]
    command: svg-to-plain-svg
  - id: svg-for-access
    purpose: access
    formats: *svg
    command: svg-to-pdfa
  - id: svg-thumbnails
    purpose: thumbnail
    formats: *svg
    command: svg-thumbnail
  - id: eps-to-svg
    purpose: preservation
    formats: [fmt/122-124]
    command: eps-to-svg
  - id: postscript-for-access
    purpose: access
    formats: [fmt/122-124, x-fmt/91, x-fmt/406-408, fmt/501]
    command: postscript-to-pdfa
  - id: illustrator-for-access
    purpose: access
    formats: [fmt/417-423, fmt/557-565, x-fmt/20]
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
  - id: pdf-to-pdfa
    tool: ghostscript
    description: Convert to PDF/A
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

  - id: office-to-pdfa
    tool: libreoffice
    description: Convert an office document to PDF/A
    usage: normalization
    timeout: 10m
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      export XDG_CONFIG_HOME=$HOME/config
      install -D "$support/office-settings.xcu" "$XDG_CONFIG_HOME/libreoffice/4/user/registrymodifications.xcu"
      confined soffice --headless --norestore --nolockcheck --convert-to pdf --outdir made "$input" >&2
      mv made/*.pdf out.pdf
    output-location: out.pdf
    output-format: fmt/477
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
      draw plain.pdf --pdf-poppler --export-plain-svg --export-filename=out.svg
    output-location: out.svg
    output-format: fmt/92
    verification: not-empty

  - id: copy
    description: Copy the file unchanged
    usage: normalization
    script-type: builtin
    script: copy
    output-location: out%fileExtensionWithDot%

  - id: placeholder
    description: A picture of a page, for files with no thumbnail of their own
    usage: normalization
    script-type: builtin
    script: placeholder
    output-location: out.jpg
    output-format: fmt/43

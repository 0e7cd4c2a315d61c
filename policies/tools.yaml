# The tools that commands name. "package" is what to install on Debian.

tools:
  - {id: droid, name: DROID, description: built in}
  - {id: jhove, name: JHOVE, description: built in}
  - {id: verapdf, name: veraPDF, description: built in}
  - {id: tika, name: Apache Tika, description: built in}
  - {id: pdfbox, name: Apache PDFBox, description: built in}

  - id: exiftool
    name: ExifTool
    description: characterizes images, audio and video
    programs: [exiftool]
    package: libimage-exiftool-perl
    version-command: exiftool -ver
  - id: ffmpeg
    name: FFmpeg
    description: characterizes and converts audio and video
    programs: [ffmpeg, ffprobe]
    package: ffmpeg
    version-command: ffmpeg -version
  - id: mediainfo
    name: MediaInfo
    description: characterizes audio and video
    programs: [mediainfo, perl]
    package: mediainfo
    version-command: mediainfo --Version
  - id: mediaconch
    name: MediaConch
    description: validates Matroska, and checks policies
    programs: [mediaconch, perl]
    package: mediaconch
    version-command: mediaconch --version
  - id: imagemagick
    name: ImageMagick
    description: converts images
    programs: [convert, identify, exiftool]
    package: imagemagick libimage-exiftool-perl
    version-command: convert -version
  - id: imagemagick-libtiff
    name: ImageMagick with tiff2pdf
    description: makes access copies of images
    programs: [convert, identify, exiftool, tiff2pdf]
    package: imagemagick libimage-exiftool-perl libtiff-tools
    version-command: convert -version
  - id: vips
    name: libvips
    description: decodes JPEG XL and HEIF, and other images a second time
    programs: [vips, vipsheader, perl]
    package: libvips-tools
    version-command: vips --version
  - id: vips-pillow
    name: libvips with Pillow
    description: makes access copies and thumbnails of plain pictures quickly
    programs: [vips, python3]
    package: libvips-tools python3-pil
    version-command: vips --version
  - id: librsvg
    name: librsvg
    description: draws SVG, to prove its copies
    programs: [rsvg-convert, vips, perl]
    package: librsvg2-bin libvips-tools
    version-command: rsvg-convert --version
  - id: libraw
    name: LibRaw
    description: develops cameras' raw files
    programs: [dcraw_emu, simple_dcraw, convert, exiftool]
    package: libraw-bin imagemagick libimage-exiftool-perl
    version-command: simple_dcraw
  - id: dcraw
    name: dcraw
    description: develops cameras' raw files a second time, to prove their copies
    programs: [dcraw, convert, exiftool]
    package: dcraw imagemagick libimage-exiftool-perl
    version-command: dcraw
  - id: ghostscript
    name: Ghostscript
    description: makes PDF/A
    programs: [gs, ps2pdf]
    package: ghostscript
    version-command: gs --version
  - id: mupdf
    name: MuPDF
    description: renders PDFs, to prove their copies
    programs: [mutool]
    package: mupdf-tools
    version-command: mutool -v
  - id: fonts
    name: Fontconfig
    description: finds the fonts that documents lack
    programs: [fc-match, fc-list]
    package: fontconfig fonts-liberation fonts-urw-base35 fonts-crosextra-carlito fonts-crosextra-caladea fonts-noto-core fonts-noto-cjk
    version-command: fc-match --version
  - id: inkscape
    name: Inkscape
    description: converts drawings
    programs: [inkscape, gs]
    package: inkscape ghostscript
    version-command: inkscape --version
  - id: libreoffice
    name: LibreOffice
    description: converts office documents
    programs: [soffice, perl]
    package: libreoffice-writer libreoffice-calc libreoffice-impress libreoffice-draw libreoffice-math python3-uno
    version-command: soffice --version
  - id: gnumeric
    name: Gnumeric
    description: reads old workbooks, to prove their copies
    programs: [ssconvert, perl]
    package: gnumeric
    version-command: ssconvert --version
  - id: tesseract
    name: Tesseract
    description: reads text in images
    programs: [tesseract, convert]
    package: tesseract-ocr imagemagick
    version-command: tesseract --version
  - id: 7-zip
    name: 7-Zip
    description: extracts packages and some file systems, and compresses AIPs
    programs: [7z]
    package: p7zip-full
    version-command: 7z
  - id: unrar-free
    name: unrar-free
    description: extracts RAR files
    programs: [unrar-free, 7z]
    package: unrar-free p7zip-full
    version-command: unrar-free --version
  - id: sleuthkit
    name: The Sleuth Kit
    description: characterizes disk images, and extracts exFAT and damaged file systems
    programs: [fiwalk, tsk_recover, fls, icat, img_cat, perl]
    package: sleuthkit
    version-command: tsk_recover -V
  - id: clamav
    name: ClamAV
    description: scans for viruses
    programs: [clamscan]
    package: clamav
    version-command: clamscan --version
  - id: python
    name: Python
    description: runs pythonScript commands
    programs: [python3]
    package: python3
    version-command: python3 --version

  # Debian has none of these. Where one is absent, a built-in engine does its job.
  - id: siegfried
    name: Siegfried
    description: optional; DROID identifies in its place
    programs: [sf]
    version-command: sf -version
  - id: fido
    name: Fido
    description: optional; DROID identifies in its place
    programs: [fido]
    version-command: fido -v
  - id: fits
    name: FITS
    description: optional; Tika characterizes in its place
    programs: [fits.sh]
    version-command: fits.sh -v
  - id: bulk-extractor
    name: bulk_extractor
    description: optional; a built-in search examines contents in its place
    programs: [bulk_extractor]
    version-command: bulk_extractor -V

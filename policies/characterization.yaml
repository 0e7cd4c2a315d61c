# Each command prints XML, which goes into the file's objectCharacteristicsExtension.
# All the rules for a format run. The default rules run where a format has none.

rules:
  - id: exiftool
    purpose: characterization
    groups: [Image (Raster), Audio, Video]
    formats: [fmt/122-124]
    command: exiftool

  - id: ffprobe
    purpose: characterization
    groups: [Audio, Video]
    except: [x-fmt/230, fmt/314-316, fmt/323, fmt/714-719, fmt/722-723, fmt/955-961, fmt/975,
      fmt/1178, fmt/1473, fmt/1552, fmt/1620-1624, fmt/1843]
    command: ffprobe

  - id: mediainfo
    purpose: characterization
    groups: [Audio, Video]
    command: mediainfo

  - id: fiwalk
    purpose: characterization
    groups: [Disk Image]
    command: fiwalk

  - id: default-characterization
    purpose: characterization
    default: yes
    command: fits

commands:
  - id: exiftool
    tool: exiftool
    description: Embedded metadata, as RDF/XML
    usage: characterization
    script-type: builtin
    script: exiftool
    output-format: fmt/101

  - id: ffprobe
    tool: ffmpeg
    description: Container, streams and chapters
    usage: characterization
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      ffprobe -v error "${local_only[@]}" -of xml=fully_qualified=1 \
        -show_format -show_streams -show_chapters -show_program_version "$input"
    output-format: fmt/101

  - id: mediainfo
    tool: mediainfo
    description: Technical metadata of audio and video
    usage: characterization
    precondition: not-a-playlist
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      confined mediainfo --File_TestContinuousFileNames=0 --Output=XML "$input"
    output-format: fmt/101

  - id: fiwalk
    tool: sleuthkit
    description: The file system of a disk image, as DFXML
    usage: characterization
    script-type: bashScript
    script: |
      . "%supportDirectory%functions.sh"
      link_input "%inputFile%"
      confined fiwalk -x -g -z "$input"
    output-format: fmt/101

  - id: fits
    tool: fits
    description: FITS
    usage: characterization
    fallback: tika
    script-type: bashScript
    script: |
      set -e
      fits.sh -i "%inputFile%" -o fits.xml >&2
      cat fits.xml
    output-format: fmt/101

  - id: tika
    tool: tika
    description: Document properties by Apache Tika
    usage: characterization
    script-type: builtin
    script: tika
    output-format: fmt/101

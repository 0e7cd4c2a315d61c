# The processing configuration's "identify" keys name one of these. Each prints a PUID.

commands:
  - id: droid
    tool: droid
    description: Identify by PRONOM's byte and container signatures, then by text and extension
    usage: identification
    script-type: builtin
    script: droid

  - id: extension
    description: Identify by file extension
    usage: identification
    script-type: builtin
    script: extension

  - id: siegfried
    tool: siegfried
    description: Identify with Siegfried
    usage: identification
    fallback: droid
    script-type: bashScript
    script: |
      set -euo pipefail
      json=$(sf -json "$1")
      # The first match is the best. Its id is UNKNOWN if there is none.
      match=${json#*\"matches\":}
      [[ $match =~ \"id\":\ ?\"([^\"]+)\" && ${BASH_REMATCH[1]} != UNKNOWN ]]
      echo "${BASH_REMATCH[1]}"
      if [[ $match =~ \"basis\":\ ?\"([^\"]+)\" ]]; then echo "${BASH_REMATCH[1]}" >&2; fi

  - id: fido
    tool: fido
    description: Identify with Fido
    usage: identification
    fallback: droid
    script-type: bashScript
    script: |
      set -euo pipefail
      # One line for each match: OK,time,PUID,...,"basis". With none the line starts with KO.
      # Left to itself it guesses by extension, reads too little, and has ids of its own for DOCX.
      lines=$(fido -q -noextension -pronom_only -bufsize 1048576 "$1" 2>complaints) || { cat complaints >&2; exit 1; }
      line=${lines%%$'\n'*}
      IFS=, read -r status _ puid _ <<<"$line"
      [[ $status == OK ]]
      basis=${line##*,}
      basis=${basis//[\"$'\r']/}
      [[ $basis != extension ]]
      echo "$puid"
      others=$(cut -d, -f3 <<<"$lines" | grep -vxF "$puid" | sort -u | paste -sd' ') || true
      echo "$basis${others:+; also matches $others}" >&2

# shellcheck shell=bash
# Shared by the shipped commands. It stops a script at its first error. A function that none of them
# calls is here for the policies of earlier releases, and for scripts that sites made from those.
set -euo pipefail

support=$(dirname "${BASH_SOURCE[0]}")
# Tools keep profiles and caches in HOME. Each run gets a fresh one.
export HOME=$TMPDIR MAGICK_CONFIGURE_PATH=$support

# Links FILE as ./input.EXT and sets $input. Some tools read [0], %d or * in a path.
link_input() {
  local name=${1##*/}
  input=input
  [[ $name == ?*.* ]] && input=input.${name##*.}
  ln -s "$1" "$input"
}

# confined PROGRAM ARGUMENTS...: it can read $input, but no file that $input refers to.
confined() {
  perl "$support/confine.pl" "$input" "$@"
}

# Sets $pages to $input without the layers that follow the picture in a Photoshop file.
# shellcheck disable=SC2034
select_pages() {
  pages=$input
  [[ $(head -c 4 "$input" | tr -d '\0') == 8BPS ]] && pages="${input}[0]"
  return 0
}

# FFmpeg may open only the file itself: no URL, playlist or list of other files.
local_only=(-protocol_whitelist file -format_whitelist "$(<"$support/demuxers.txt")")

# transcode OPTIONS... OUTPUT
transcode() {
  ffmpeg -nostdin -v error "${local_only[@]}" -i "$input" "$@"
}

# probe STREAMS FIELDS
probe() {
  ffprobe -v error "${local_only[@]}" -select_streams "$1" -show_entries "stream=$2" \
    -of default=noprint_wrappers=1 "$input"
}

# The PCM codec that holds the deepest audio stream without loss. Lossy audio gets 16 bits.
pcm_codec() {
  local audio
  audio=$(probe a codec_name,bits_per_sample,bits_per_raw_sample)
  case $audio in
    *=pcm_f64*) echo pcm_f64le ;;
    *=pcm_f32*) echo pcm_f32le ;;
    *sample=32*) echo pcm_s32le ;;
    *sample=2[0-9]*) echo pcm_s24le ;;
    *) echo pcm_s16le ;;
  esac
}

# Images are neither resampled nor compressed with loss, and pages are not turned.
pdfa_options=(-q -dSAFER -dPDFA=2 -dPDFACompatibilityPolicy=1 -sColorConversionStrategy=RGB
  -dAutoRotatePages=/None -dEPSCrop -dAutoFilterColorImages=false -dAutoFilterGrayImages=false
  -dColorImageFilter=/FlateEncode -dGrayImageFilter=/FlateEncode)

# to_pdfa FILE writes ./out.pdf as PDF/A-2b.
to_pdfa() {
  cp "$support/pdfa.ps" .
  gs -dBATCH -dNOPAUSE -sDEVICE=pdfwrite "${pdfa_options[@]}" -sOutputFile=out.pdf pdfa.ps "$1" 2>&1 | tee messages >&2
  # Ghostscript exits 0 even when it has left a damaged page blank.
  if grep -qiE 'Output may be incorrect|Page drawing error' messages; then return 1; fi
}

# The title, maker, date and XMP of a PostScript file: a name, a tab and a value each.
postscript_descriptions() {
  perl -0777 -ne '($found{XMP}) = /(<x:xmpmeta.*?<\/x:xmpmeta>)/s; s/%%EndComments.*//s;
    for $name (qw(Title Creator For CreationDate Copyright XMP)) {
      ($value) = $found{$name} // /[\r\n]%%$name: *([^\r\n]*\S)/; next unless length $value;
      utf8::decode($value); utf8::encode($value); $value =~ tr/\0-\x1f/ /; print "$name\t$value\n" }' "$input"
}

# A camera's raw file as a TIFF on standard output.
develop() {
  dcraw -c -w -T "$@" "$input"
}

develop_with_libraw() {
  dcraw_emu -w -T -Z - "$@" "$input"
}

# Writes ./out.tif from a developed picture on standard input, with the camera's metadata.
raw_to_tiff() {
  convert -quiet tiff:- -compress none out.tif
  exiftool -q -m -overwrite_original -tagsFromFile "$input" -ExifIFD:all -GPS:all -IPTC:all -Make -Model -Artist \
    -Copyright -ImageDescription -XMP:all --Orientation out.tif >&2
}

# draw FILE OPTIONS...: Inkscape, with no display and no session bus.
draw() {
  env -u DISPLAY -u WAYLAND_DISPLAY DBUS_SESSION_BUS_ADDRESS=disabled: inkscape "$@" >&2
}

# list_archive FILE writes ./listing and ./links, and fails if the archive is not safe to extract.
list_archive() {
  7z l -slt -ba -pNONE "$1" >listing || { echo "it is damaged, or its list of files is encrypted" >&2; return 1; }
  if grep -q '^Encrypted = +' listing; then echo "it is encrypted" >&2; return 1; fi
  if grep -qE '^Path = (.*[/\])?\.\.([/\]|$)' listing; then
    echo "an entry would land outside its folder" >&2
    return 1
  fi
  awk '/^Path = / { path = substr($0, 8) }
    /^(Attributes = .* l|Mode = l|Symbolic Link = .|Hard Link = .)/ { print path }' listing | sort -u >links
  sed 's/.*/incomplete: "&" is a link, and was not made/' links
}

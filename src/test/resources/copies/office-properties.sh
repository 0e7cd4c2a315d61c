#!/bin/bash
# A DOC, DOCX, XLS and PPTX with the Company "Harbour Trust" and the custom property FileCode "HT-0042".
set -euo pipefail
t=$(mktemp -d); trap 'rm -rf "$t"' EXIT
N=urn:oasis:names:tc:opendocument:xmlns; P='<text:p>The roof was mended in May.</text:p>'
doc(){ # name, kind, body, format
  echo "<?xml version=\"1.0\"?><office:document xmlns:office=\"$N:office:1.0\" xmlns:meta=\"$N:meta:1.0\" xmlns:text=\"$N:text:1.0\" xmlns:table=\"$N:table:1.0\" xmlns:draw=\"$N:drawing:1.0\" xmlns:svg=\"$N:svg-compatible:1.0\" office:version=\"1.2\" office:mimetype=\"application/vnd.oasis.opendocument.$2\">
<office:meta><meta:user-defined meta:name=\"FileCode\">HT-0042</meta:user-defined><meta:user-defined meta:name=\"Company\">Harbour Trust</meta:user-defined></office:meta>
<office:body><office:$2>$3</office:$2></office:body></office:document>" >$t/$1
  soffice -env:UserInstallation=file://$t/profile --headless --convert-to $4 $t/$1 >/dev/null 2>&1; }
doc letter.fodt text "$P" doc; doc minutes.fodt text "$P" docx
doc budget.fods spreadsheet "<table:table><table:table-row><table:table-cell>$P</table:table-cell></table:table-row></table:table>" xls
doc talk.fodp presentation "<draw:page><draw:frame svg:x=\"2cm\" svg:y=\"2cm\" svg:width=\"20cm\" svg:height=\"3cm\"><draw:text-box>$P</draw:text-box></draw:frame></draw:page>" pptx
python3 - <<'P'
from struct import pack
# In DOC and XLS, LibreOffice writes Company as a custom property. Move it to where Word and Excel keep it (property 15).
def text(s): return pack('<I', len(s) + 1) + s.ljust(len(s) // 4 * 4 + 4, b'\0')
def section(values):
    index = body = b''; start = 8 + 8 * len(values)
    for key, v in values.items(): index += pack('<2I', key, start + len(body)); body += v
    return pack('<2I', start + len(body), len(values)) + index + body
page, string = pack('<2I', 2, 1252), pack('<I', 30)
first = section({1: page, 15: string + text(b'Harbour Trust')})
second = section({0: pack('<2I', 1, 2) + text(b'FileCode'), 1: page, 2: string + text(b'HT-0042')})
for name in ('letter.doc', 'budget.xls'):
    with open(name, 'r+b') as f:
        f.seek(f.read().index(bytes.fromhex('05d5cdd59c2e1b10')) + 16); f.write(pack('<I', 68 + len(first)) + first + second)
P

#!/bin/bash
# PDFs with an attachment, a filled form, a reviewer's note, and passwords.
set -euo pipefail
t=$(mktemp -d); trap 'rm -rf "$t"' EXIT
python3 - $t <<'P'
import sys
def pdf(n,cat='',page='',more=()):
    s='BT /F1 14 Tf 20 170 Td (Cover sheet) Tj ET'
    o=[f'<</Type/Catalog/Pages 2 0 R{cat}>>','<</Type/Pages/Kids[3 0 R]/Count 1>>',f'<</Type/Page/Parent 2 0 R/MediaBox[0 0 300 200]/Contents 4 0 R/Resources<</Font<</F1 5 0 R>>>>{page}>>',f'<</Length {len(s)}>>\nstream\n{s}\nendstream','<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>',*more]
    b='%PDF-1.6\n'; x=[]
    for i,v in enumerate(o,1): x.append(len(b)); b+=f'{i} 0 obj\n{v}\nendobj\n'
    b+=f'xref\n0 {len(o)+1}\n0000000000 65535 f \n'+''.join('%010d 00000 n \n'%p for p in x)+f'trailer\n<</Size {len(o)+1}/Root 1 0 R>>\nstartxref\n{len(b)}\n%%EOF\n'
    open(n,'w').write(b)
pdf(sys.argv[1]+'/plain.pdf')
pdf('form.pdf','/AcroForm<</Fields[6 0 R]/NeedAppearances true/DA(/F1 12 Tf 0 g)/DR<</Font<</F1 5 0 R>>>>>>','/Annots[6 0 R]',['<</Type/Annot/Subtype/Widget/FT/Tx/T(name)/V(Filled answer)/Rect[20 100 250 125]/F 4/P 3 0 R/DA(/F1 12 Tf 0 g)>>'])
pdf('note.pdf','','/Annots[6 0 R]',['<</Type/Annot/Subtype/Text/Contents(Reviewer objects to clause two)/Rect[20 100 40 120]>>'])
P
echo 'item,cost' >$t/budget.csv; pdfattach $t/plain.pdf $t/budget.csv attachment.pdf
qpdf --encrypt open owner 256 -- $t/plain.pdf locked.pdf; qpdf --encrypt '' owner 256 --print=none -- $t/plain.pdf noprint.pdf

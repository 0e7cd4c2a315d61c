#!/bin/bash
# A DOCX with four web links: in the text, as a field, in the header and in the footer. Their text does not have the Hyperlink style.
set -euo pipefail
python3 - <<'P'
import zipfile
O = 'http://schemas.openxmlformats.org/'; R = O + 'officeDocument/2006/relationships'; W = f'xmlns:w="{O}wordprocessingml/2006/main" xmlns:r="{R}"'
def rels(*rows): return f'<Relationships xmlns="{O}package/2006/relationships">' + ''.join(
    f'<Relationship Id="r{i}" Type="{R}/{kind}" Target="{to}"' + (' TargetMode="External"/>' if kind == 'hyperlink' else '/>') for i, (kind, to) in enumerate(rows, 1)) + '</Relationships>'
def save(name, types, parts):
    parts['[Content_Types].xml'] = f'<Types xmlns="{O}package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' + ''.join(
        f'<Override PartName="/{p}" ContentType="application/vnd.openxmlformats-officedocument.{k}+xml"/>' for p, k in types.items()) + '</Types>'
    with zipfile.ZipFile(name, 'w', zipfile.ZIP_DEFLATED) as z:
        for p in sorted(parts): z.writestr(p, '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n' + parts[p])
run = lambda s: f'<w:r><w:t xml:space="preserve">{s}</w:t></w:r>'
field = lambda k: f'<w:r><w:fldChar w:fldCharType="{k}"/></w:r>'
link = lambda i, s: f'<w:hyperlink r:id="r{i}">{run(s)}</w:hyperlink>'
part = lambda tag, i, s: f'<w:{tag} {W}><w:p>{link(i, s)}</w:p></w:{tag}>'
body = f'<w:p>{run("See ")}{link(1, "the catalogue")}</w:p>'
body += f'<w:p>{field("begin")}<w:r><w:instrText> HYPERLINK "https://example.org/field" </w:instrText></w:r>{field("separate")}{run("the guide")}{field("end")}</w:p>'
body += '<w:sectPr><w:headerReference w:type="default" r:id="r2"/><w:footerReference w:type="default" r:id="r3"/></w:sectPr>'
save('links.docx', {'word/document.xml': 'wordprocessingml.document.main', 'word/header1.xml': 'wordprocessingml.header', 'word/footer1.xml': 'wordprocessingml.footer'}, {
    '_rels/.rels': rels(('officeDocument', 'word/document.xml')), 'word/document.xml': f'<w:document {W}><w:body>{body}</w:body></w:document>',
    'word/_rels/document.xml.rels': rels(('hyperlink', 'https://example.org/body'), ('header', 'header1.xml'), ('footer', 'footer1.xml')),
    'word/header1.xml': part('hdr', 1, 'Our home page'), 'word/_rels/header1.xml.rels': rels(('hyperlink', 'https://example.org/header')),
    'word/footer1.xml': part('ftr', 1, 'Write to us'), 'word/_rels/footer1.xml.rels': rels(('hyperlink', 'https://example.org/footer'))})
P

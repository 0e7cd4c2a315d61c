#!/bin/bash
# An XLSX with a hidden sheet, a print area and a long note.
set -euo pipefail
python3 - <<'P'
import zipfile
M='http://schemas.openxmlformats.org/spreadsheetml/2006/main'; R='http://schemas.openxmlformats.org/officeDocument/2006/relationships'; H='<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
s=lambda r,v:f'<c r="{r}" t="inlineStr"><is><t>{v}</t></is></c>'
z=zipfile.ZipFile('accounts.xlsx','w',zipfile.ZIP_DEFLATED); T='application/vnd.openxmlformats-officedocument.spreadsheetml.'
z.writestr('[Content_Types].xml',H+f'<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="{T}sheet.main+xml"/>'+''.join(f'<Override PartName="/xl/worksheets/sheet{i}.xml" ContentType="{T}worksheet+xml"/>' for i in (1,2,3))+'</Types>')
rel=lambda x:H+'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'+x+'</Relationships>'
z.writestr('_rels/.rels',rel(f'<Relationship Id="r1" Type="{R}/officeDocument" Target="xl/workbook.xml"/>'))
z.writestr('xl/_rels/workbook.xml.rels',rel(''.join(f'<Relationship Id="r{i}" Type="{R}/worksheet" Target="worksheets/sheet{i}.xml"/>' for i in (1,2,3))))
z.writestr('xl/workbook.xml',H+f'<workbook xmlns="{M}" xmlns:r="{R}"><sheets><sheet name="Summary" sheetId="1" r:id="r1"/><sheet name="Ledger" sheetId="2" r:id="r2"/><sheet name="Workings" sheetId="3" state="hidden" r:id="r3"/></sheets><definedNames><definedName name="_xlnm.Print_Area" localSheetId="0">Summary!$A$1:$C$3</definedName></definedNames></workbook>')
w=lambda i,x:z.writestr(f'xl/worksheets/sheet{i}.xml',H+f'<worksheet xmlns="{M}"><sheetData>{x}</sheetData></worksheet>')
w(1,'<row r="1">'+s('A1','Summary')+'</row><row r="2">'+s('A2','A long remark about the roof fund ENDOFREMARK')+'<c r="B2"><v>1234.56789012</v></c></row><row r="9">'+s('A9','OUTSIDEPRINT')+'</row>')
w(2,'<row r="1">'+s('A1','SECONDSHEET')+'</row>'); w(3,'<row r="1">'+s('A1','HIDDENSHEET')+'</row>'); z.close()
P

#!/bin/bash
# An ODS with a long cell, a hidden sheet and a formula.
set -euo pipefail
python3 - <<'PY'
import zipfile
kind = "application/vnd.oasis.opendocument.spreadsheet"
with zipfile.ZipFile("sheet.ods", "w") as z:
    z.writestr("mimetype", kind)
    z.writestr("META-INF/manifest.xml", f"""<?xml version="1.0" encoding="UTF-8"?><manifest:manifest xmlns:manifest="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0" manifest:version="1.2"><manifest:file-entry manifest:full-path="/" manifest:media-type="{kind}"/><manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml"/></manifest:manifest>""")
    z.writestr("content.xml", """<?xml version="1.0" encoding="UTF-8"?><office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0" xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0" xmlns:presentation="urn:oasis:names:tc:opendocument:xmlns:presentation:1.0" xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0" xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2" office:version="1.2"><office:automatic-styles><style:style style:name="h" style:family="table"><style:table-properties table:display="false"/></style:style></office:automatic-styles><office:body><office:spreadsheet><table:table table:name="Shown"><table:table-row><table:table-cell office:value-type="string"><text:p>Payment to the contractor for the bridge, withheld pending ENQUIRY</text:p></table:table-cell><table:table-cell office:value-type="string"><text:p>next</text:p></table:table-cell><table:table-cell table:formula="of:=6*7" office:value-type="float" office:value="42"/></table:table-row></table:table><table:table table:name="Hidden" table:style-name="h"><table:table-row><table:table-cell office:value-type="string"><text:p>SALARIES</text:p></table:table-cell></table:table-row></table:table></office:spreadsheet></office:body></office:document-content>""")
PY

# What happens to office documents. Text, slides and drawings get a PDF/A. A workbook loses too much
# in print, so it stays a workbook: XLSX and ODS as they are, and the others as ODS.

formats:
  - id: wordperfect-4
    name: WordPerfect
    version: "4.2"
    group: Word Processing
    treat-as: fmt/949
    signature: '\xCB[\x00-\xFF]{4}\xCB|\xC0[\x00-\x7F]{4}\xC0[\x20-\xFF]'

rules:
  - id: office-to-pdfa
    purpose: preservation
    formats: &documents [
      # Word and RTF
      fmt/37-40, fmt/45-53, fmt/346, fmt/355, fmt/412, fmt/523, fmt/597, fmt/599, fmt/609, fmt/969, fmt/1688, fmt/1827,
      x-fmt/1-2, x-fmt/45, x-fmt/64-65, x-fmt/273-276,
      # WordPerfect, Write, Works, Word Pro, AbiWord, ClarisWorks and Pages
      x-fmt/44, x-fmt/203, x-fmt/393-394, fmt/892, fmt/949, fmt/1220-1222, x-fmt/4, x-fmt/12, fmt/163, fmt/233, fmt/258,
      fmt/272-273, x-fmt/340, fmt/340, fmt/890, fmt/739, fmt/744, fmt/749, fmt/846, fmt/824, fmt/1439, fmt/1441,
      # OpenDocument and StarOffice
      fmt/127-128, fmt/130, fmt/136, fmt/138-139, fmt/290-293, fmt/296-297, fmt/1753-1754, fmt/1756, fmt/812-813,
      x-fmt/400,
      # PowerPoint and Keynote
      x-fmt/84, x-fmt/87-88, fmt/125-126, fmt/179, fmt/181, fmt/215, fmt/487, fmt/629-632, fmt/646, fmt/1747-1748, fmt/1829,
      # Visio, Publisher, WMF and EMF
      x-fmt/113, x-fmt/258, fmt/216, fmt/442-443, fmt/924, fmt/927, fmt/1508-1510, x-fmt/252-257, fmt/1512-1516,
      x-fmt/119, x-fmt/153, fmt/344-345]
    command: document-to-pdfa
  - id: office-for-access
    purpose: access
    formats: *documents
    command: document-for-access
  - id: office-thumbnails
    purpose: thumbnail
    formats: *documents
    command: office-thumbnail
  - id: measure-documents
    purpose: measurement
    formats: *documents
    command: measure-document

  - id: excel-to-ods
    purpose: preservation
    # Their access copy is the original.
    formats: [fmt/61-62, fmt/445, fmt/595, fmt/627, x-fmt/17]
    command: workbook-to-ods
  - id: old-workbooks-to-ods
    purpose: preservation
    formats: &old-workbooks [
      # Excel before 97, Lotus 1-2-3 and Quattro Pro
      fmt/55-59, x-fmt/114-117, fmt/1452-1453, x-fmt/121-122, fmt/834-837,
      # Works, ClarisWorks, Numbers and StarOffice
      fmt/166, fmt/270-271, fmt/901, fmt/740, fmt/745, fmt/750, fmt/847, fmt/825, fmt/1440, fmt/129, fmt/808-809, x-fmt/359]
    command: workbook-to-ods
  - id: old-workbooks-for-access
    purpose: access
    formats: *old-workbooks
    command: workbook-to-ods
  - id: measure-workbooks
    purpose: measurement
    groups: [Spreadsheet]
    command: measure-workbook

commands:
  - id: document-to-pdfa
    tool: libreoffice
    description: Convert to PDF/A, with comments and notes, and with the stored values of fields
    usage: normalization
    timeout: 10m
    script-type: builtin
    script: office preservation
    output-location: out.pdf
    output-format: fmt/477
    verification: not-empty
    supersedes: office-to-pdfa

  - id: document-for-access
    tool: libreoffice
    description: Convert to PDF/A, without tracked deletions, comments, notes, hidden text and hidden slides
    usage: normalization
    timeout: 10m
    script-type: builtin
    script: office access
    output-location: out.pdf
    output-format: fmt/477
    verification: not-empty
    supersedes: office-to-pdfa
    may-change: []

  - id: office-thumbnail
    tool: libreoffice
    description: A JPEG of the first page, within 100 by 100 pixels
    usage: normalization
    timeout: 10m
    script-type: builtin
    script: office thumbnail
    output-location: out.jpg
    output-format: fmt/43
    verification: not-empty

  - id: workbook-to-ods
    tool: libreoffice
    description: Convert to ODS, with the stored values of formulas
    usage: normalization
    timeout: 10m
    script-type: builtin
    script: office workbook
    output-location: out.ods
    output-format: fmt/1755
    verification: not-empty

  # No shipped rule runs this. A site can name it, or change it to take the place of the first two.
  - id: office-to-pdfa
    tool: libreoffice
    description: Print to PDF/A as it is, starting LibreOffice for each file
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

  - id: measure-document
    tool: tika
    description: Text with comments and notes, links, pictures, embedded files, macros, title and author
    usage: measurement
    script-type: builtin
    script: measure-document
  - id: measure-workbook
    description: Sheets, cells, formulas, stored values and comments
    usage: measurement
    script-type: builtin
    script: measure-workbook

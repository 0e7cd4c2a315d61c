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
    families: &documents [
      # Text
      Microsoft Word Document, Microsoft Word Document Template, Microsoft Word (Generic), Microsoft Word Template,
      Microsoft Word for Windows, Microsoft Word for Windows Document, Microsoft Word for MS-DOS Document,
      Microsoft Word for Macintosh Document, Microsoft Word Macro-Enabled*, Macro enabled Microsoft Word*, DOCX Strict*,
      Rich Text Format, WordPerfect, WordPerfect for*, Compound WordPerfect*, Write for Windows Document,
      Microsoft Works Word Processor*, Works for Macintosh Document, Lotus WordPro Document, AbiWord Document*,
      Pocket Word*, WriteNow, 602 Text file, Broad Band eBook,
      # Apple's programs
      Apple iWork Pages, Apple iWork Keynote, Apple iWork Document, ClarisWorks Word*, ClarisWorks Drawing,
      ClarisWorks Painting, ClarisWorks/AppleWorks Word*, ClarisWorks/AppleWorks Drawing, ClarisWorks/AppleWorks Painting,
      AppleWorks Word*, AppleWorks Drawing, AppleWorks Painting, AppleWorks Presentation, MacDraw,
      # OpenDocument and its forerunners
      OpenDocument Text, OpenDocument Presentation, OpenDocument Graphics, OpenOffice Writer, OpenOffice Impress,
      OpenOffice Draw, StarOffice Writer, StarOffice Impress, StarOffice Draw,
      # Slides
      Microsoft PowerPoint Presentation*, Microsoft PowerPoint for*, Microsoft PowerPoint Show, Microsoft PowerPoint Template,
      Microsoft PowerPoint Design Template, Microsoft PowerPoint Macro-Enabled S*, Microsoft PowerPoint Macro-Enabled Template,
      Macro Enabled Microsoft PowerPoint, PPTX Strict*,
      # Drawings and layouts
      Microsoft Visio*, Microsoft Publisher, PageMaker Document*, PageMaker Mac Document, PageMaker PC Document,
      QuarkXPress Document, CorelDraw Drawing, CorelDraw Template, Corel Presentation Exchange File, Aldus FreeHand Drawing,
      Macromedia FreeHand*, Zoner Callisto Metafile, WordPerfect Graphics Metafile, Computer Graphics Metafile (Binary),
      Windows Metafile Image, Microsoft Windows Enhanced Metafile]
    command: document-to-pdfa
  - id: office-for-access
    purpose: access
    families: *documents
    command: document-for-access
  - id: office-thumbnails
    purpose: thumbnail
    families: *documents
    command: office-thumbnail
  - id: measure-documents
    purpose: measurement
    families: *documents
    command: measure-document

  - id: excel-to-ods
    purpose: preservation
    # Their access copy is the original.
    formats: [fmt/61-62, fmt/445, fmt/595, fmt/627, x-fmt/17]
    command: workbook-to-ods
  - id: old-workbooks-to-ods
    purpose: preservation
    families: &old-workbooks [
      Microsoft Excel 2.x*, Microsoft Excel 3.0*, Microsoft Excel 4.0*, Microsoft Excel 5.0*, Excel 95*,
      Microsoft Excel for Macintosh, Microsoft Multiplan, Lotus 1-2-3 Worksheet, Quattro Pro Spreadsheet*,
      Microsoft Works Spreadsheet*, ClarisWorks Spreadsheet, ClarisWorks/AppleWorks Spreadsheet, AppleWorks Spreadsheet,
      Apple iWork Numbers, OpenOffice Calc, StarOffice Calc]
    command: workbook-to-ods
  - id: old-workbooks-for-access
    purpose: access
    families: *old-workbooks
    command: workbook-to-ods
  - id: measure-workbooks
    purpose: measurement
    groups: [Spreadsheet]
    command: measure-workbook

commands:
  - id: document-to-pdfa
    tool: libreoffice
    description: Convert to PDF/A, with comments, notes, properties, embedded files and the stored values of fields
    usage: normalization
    timeout: 10m
    script-type: builtin
    script: office preservation
    output-location: out.pdf
    output-format: fmt/477
    verification: not-empty
    supersedes: office-to-pdfa
    may-change: [animation]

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
    description: Text with comments and notes, links, pictures, embedded files and parts, macros, properties and the preview
    usage: measurement
    script-type: builtin
    script: measure-document
  - id: measure-workbook
    description: Sheets, cells, formulas, stored values, comments, charts, objects, links and properties
    usage: measurement
    script-type: builtin
    script: measure-workbook

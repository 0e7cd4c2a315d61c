"""Judges PDFs with poppler and qpdf, and office files with their own XML, olefile, xlrd and small text extractors."""

import collections
import html
import io
import json
import os
import re
import zipfile

import olefile
import xlrd
from PIL import Image

import pictures
from readers import Loss, Unreadable, letters, missing_values, missing_words, run, text_of

EXTRACTORS = {".doc": ["antiword", "-m", "UTF-8.txt", "-w", "0"], ".ppt": ["catppt", "-d", "utf-8"], ".wps": ["wps2text"],
              ".wri": ["wps2text"], ".wp": ["wpd2text"], ".wpd": ["wpd2text"], ".rtf": ["unrtf", "--nopict", "--html"]}
OLE_PROPERTIES = ("title", "subject", "author", "keywords", "comments", "last_saved_by", "company", "manager", "category", "template")
PROPERTY = re.compile(r"<(?:\w+:)?(title|subject|creator|initial-creator|keywords?|description|lastModifiedBy|category|Company"
                      r"|Manager|Template|lpwstr|user-defined)(?: [^>]*)?>([^<]+)<")
PLACEHOLDERS = re.compile(r"(?i)click to edit.*|(second|third|fourth|fifth) level|default design")


def objects(path):
    listing = json.loads(text_of("qpdf", "--json=2", "--json-key=qpdf", path) or "null")
    if not listing:
        raise Unreadable
    return json.dumps(listing["qpdf"][1], ensure_ascii=False)


def page(path, number):
    png = run("pdftoppm", "-f", str(number), "-l", str(number), "-scale-to", "400", "-png", path)
    return Image.open(io.BytesIO(png)).convert("RGB") if png else None


def information(path):
    lines = text_of("pdfinfo", "-custom", "-isodates", path).splitlines()
    return [line.split(":", 1) for line in lines if ":" in line and not re.match(r"Producer|\w+Date", line)]


def links(path):
    return text_of("pdfinfo", "-url", path)


def pdf(source, copy, whole):
    yield from missing_words(text_of("pdftotext", source, "-"), text_of("pdftotext", copy, "-"))
    for number in range(1, 7):
        was, now = page(source, number), page(copy, number)
        if was and (not now or pictures.difference(was, now) > 0.005):
            yield Loss(f"the look of page {number}", "look")
    if not whole:
        return
    before, after = objects(source), objects(copy)
    for pattern, words in ((r'"/Subtype": "/Link"', "link"), (r'"/Subtype": "/Widget"', "form field"), (r'"/EF"', "attachment"),
                           (r'"/Subtype": "/(Text|FreeText|Highlight|Ink|Stamp|Sound|Movie|Screen|3D)"', "comment|sound"),
                           (r'"/Subtype": "/Image"', "picture"), (r'"/JavaScript"', "script"), (r'"/XFA"', "XFA"),
                           (r'"/ByteRange"', "signature"), (r'"/StructTreeRoot"', "tag"), (r'"/Type": "/OCG"', "layer")):
        if re.search(pattern, before) and not re.search(pattern, after):
            yield Loss("every " + words, words)
    if set(links(source).split()) - set(links(copy).split()):
        yield Loss("links", "link")
    yield from missing_values(information(source), (value for _, value in information(copy)))


def parts(path, pattern):
    with zipfile.ZipFile(path) as package:
        return [package.read(name).decode(errors="replace") for name in package.namelist() if re.fullmatch(pattern, name)]


def without_markup(xml):
    return html.unescape(re.sub(r"<[^>]*>", "", re.sub(r"</[\w:]*(p|h|t[cd])>|<[\w:]*(tab|br|s|line-break)\b[^>]*>", " ", xml)))


def properties(path):
    if zipfile.is_zipfile(path) and not olefile.isOleFile(path):
        return [(name, html.unescape(value)) for xml in parts(path, r"docProps/.*\.xml|meta\.xml")
                for name, value in PROPERTY.findall(xml)]
    if not olefile.isOleFile(path):
        return []
    with olefile.OleFileIO(path) as storage:
        found = storage.get_metadata()
    # Beyond ASCII its bytes are in a code page that olefile does not apply.
    return [(name, value.decode()) for name in OLE_PROPERTIES if isinstance(value := getattr(found, name), bytes) and value.isascii()]


def text_in(path, whole):
    if zipfile.is_zipfile(path) and not olefile.isOleFile(path):
        asides = r"|word/comments\.xml|ppt/notesSlides/[^/]+" if whole else ""
        xml = "".join(parts(path, r"word/(document|footnotes|endnotes)\.xml|ppt/slides/[^/]+|content\.xml" + asides))
        unseen = r"w:instrText|w:delInstrText|w:delText|wp:posOffset|wp:align|p:attrName|svg:desc|svg:title|wp14:\w+"
        unseen += "" if whole else "|office:annotation|presentation:notes|text:tracked-changes"
        return without_markup(re.sub(rf"(?s)<({unseen})\b[^>]*(?<!/)>.*?</\1>", " ", xml))
    extractor = EXTRACTORS.get(os.path.splitext(path)[1].lower())
    # These print notes and comments among the text.
    if not extractor or not whole:
        return ""
    text = text_of(*extractor, path)
    return without_markup(re.sub(r"(?s)<head>.*</head>|<!--.*?-->", "", text)) if "unrtf" in extractor else PLACEHOLDERS.sub("", text)


def embedded(path):
    if olefile.isOleFile(path):
        with olefile.OleFileIO(path) as storage:
            slides = storage.openstream("PowerPoint Document").read() if storage.exists("PowerPoint Document") else b""
            return b"WAVEfmt " in slides or any(names[0] == "ObjectPool" and len(names) > 2 for names in storage.listdir())
    return zipfile.is_zipfile(path) and any(re.search(r"/embeddings/|\.(wav|mp3|mp4|m4a|wmv|avi)$", name)
                                            for name in zipfile.ZipFile(path).namelist())


def overprinted(path):
    """Whether many words of a page lie on other words."""
    for sheet in text_of("pdftotext", "-l", "20", "-bbox", path, "-").split("<page ")[1:]:
        cells = collections.defaultdict(set)
        for left, top, right, bottom, word in re.findall(r'xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">(\w{4,})', sheet):
            for x in range(int(float(left) / 3) + 2, int(float(right) / 3) - 1):
                cells[x, int((float(top) + float(bottom)) / 6)].add(word)
        if len({word for words in cells.values() if len(words) > 1 for word in words}) > 10:
            return True
    return False


def document(source, copy, whole):
    text, stated = text_in(source, whole), properties(source)
    if not letters(text) and not stated:
        raise Unreadable
    shown = text_of("pdftotext", "-raw", copy, "-") + text_of("pdftotext", copy, "-")
    yield from missing_words(text, shown + objects(copy) if whole else shown)
    if overprinted(copy):
        yield Loss("its legibility, as words lie on each other", "overprint")
    if not whole:
        return
    yield from missing_values(stated, (value for _, value in information(copy)))
    if embedded(source) and not text_of("pdfdetach", "-list", copy).count("\n") > 1:
        yield Loss("an embedded file or sound", "embedded|sound")
    if zipfile.is_zipfile(source) and not olefile.isOleFile(source):
        xml = "".join(parts(source, r"(word|ppt/slides)/_rels/.*|content\.xml"))
        wanted = {letters(html.unescape(each).split("#")[0]) for each in
                  re.findall(r'(?:/hyperlink" Target|<text:a [^>]*href)="(http[^"%]*)', xml)}
        gone = [each for each in wanted if each not in letters(links(copy))]
        if gone:
            yield Loss(f"{len(gone)} links, such as {gone[0]}", "link")


def workbook(source, copy, whole):
    try:
        book = xlrd.open_workbook(source, logfile=io.StringIO())
    except (xlrd.XLRDError, xlrd.compdoc.CompDocError, NotImplementedError, AssertionError) as failure:
        raise Unreadable from failure
    if not zipfile.is_zipfile(copy) or not parts(copy, r"content\.xml"):
        raise Unreadable
    xml = parts(copy, r"content\.xml")[0]
    cells = [cell for sheet in book.sheets() if whole or not sheet.visibility for row in sheet.get_rows() for cell in row]
    yield from missing_words(" ".join(cell.value for cell in cells if cell.ctype == xlrd.XL_CELL_TEXT), without_markup(xml))
    numbers = {f"{float(value):.10g}" for value in re.findall(r'office:value="([^"]+)"', xml)}
    gone = {cell.value for cell in cells if cell.ctype == xlrd.XL_CELL_NUMBER and f"{cell.value:.10g}" not in numbers}
    if gone:
        yield Loss(f"{len(gone)} numbers, such as {min(gone)}", "cell")
    if whole:
        yield from missing_values(properties(source), (value for _, value in properties(copy)))

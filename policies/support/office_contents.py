"""What an open document holds that a PDF would lose or falsify. The report has the form of a measurement."""

import contextlib

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.uno import Exception as UnoException

KINDS = {"text.TextDocument": "writer", "sheet.SpreadsheetDocument": "calc",
         "presentation.PresentationDocument": "impress", "drawing.DrawingDocument": "draw"}
PLAIN_LINK = "Link without a look"
PAGE_FURNITURE = ("HeaderShape", "FooterShape", "DateTimeShape", "SlideNumberShape")
# Asking LibreOffice about each of its 150 own styles would take longer than converting a letter.
BUILT_IN_STYLES = set()


class Refusal(Exception):
    pass


def each(enumerable):
    items = enumerable.createEnumeration()
    while items.hasMoreElements():
        yield items.nextElement()


def members(container):
    return [container.getByIndex(i) for i in range(container.getCount())]


def iso(date):
    if date.Year < 1970 or not date.Month or not date.Day:
        return ""
    return f"{date.Year:04}-{date.Month:02}-{date.Day:02}T{date.Hours:02}:{date.Minutes:02}:{date.Seconds:02}"


def is_a(thing, service):
    return thing.supportsService("com.sun.star." + service)


def paragraphs(text):
    for part in each(text):
        if is_a(part, "text.TextTable"):
            for name in part.CellNames:
                yield from paragraphs(part.getCellByName(name))
        else:
            yield part


class Contents:
    def __init__(self, document):
        self.document = document
        self.kind = next(kind for service, kind in KINDS.items() if is_a(document, service))
        self.created = iso(document.DocumentProperties.CreationDate)
        self.modified = iso(document.DocumentProperties.ModificationDate)
        self.report = []
        self.hidden = []
        self.may_hide_a_heading = False

    def say(self, name, text, about=""):
        line = name + "+=" + " ".join(text.split()) + ("\t" + about if about else "")
        if text.strip() and line not in self.report:
            self.report.append(line)

    def pages(self):
        return members(self.document.DrawPages) if self.kind in ("impress", "draw") else []

    def shapes(self, holder):
        for shape in members(holder):
            yield from self.shapes(shape) if is_a(shape, "drawing.GroupShape") else [shape]

    def first_page_size(self):
        if self.kind == "writer":
            styles = self.document.StyleFamilies.getByName("PageStyles")
            page = styles.getByName(self.document.CurrentController.ViewCursor.PageStyleName or "Standard")
        elif self.kind == "calc":
            page = self.document.StyleFamilies.getByName("PageStyles").getByName(self.document.Sheets.getByIndex(0).PageStyle)
        else:
            page = self.pages()[0]
        return page.Width, page.Height

    def fix_live_fields(self):
        """A field that is still live has no stored value. It must not show today, or a path of the server."""
        if self.kind == "writer":
            for field in list(each(self.document.TextFields)):
                self.fix(field)
        masters = members(self.document.MasterPages) if self.pages() else []
        for page in self.pages() + [each.NotesPage for each in self.pages() if self.kind == "impress"]:
            if getattr(page, "IsDateTimeVisible", False) and not page.IsDateTimeFixed:
                page.IsDateTimeFixed, page.DateTimeText = True, self.last_saved()
        for shape in (shape for page in self.pages() + masters for shape in self.shapes(page)):
            if is_a(shape, "drawing.Text") and shape.String:
                fields = [portion.TextField for paragraph in each(shape) for portion in each(paragraph)
                          if portion.TextPortionType == "TextField"]
                for field in reversed(fields):
                    self.fix(field)

    def fit_page_to_picture(self):
        """LibreOffice opens a picture as a sheet of paper with the picture in its middle."""
        page = self.pages()[0]
        for shape in members(page)[:1]:
            size = shape.Size
            page.BorderLeft = page.BorderRight = page.BorderTop = page.BorderBottom = 0
            page.Width, page.Height = size.Width, size.Height
            shape.Position, shape.Size = uno.createUnoStruct("com.sun.star.awt.Point"), size

    def keep_links(self):
        """LibreOffice puts a link into a PDF only if it has a style, so it gets one that changes nothing."""
        if self.kind != "writer":
            return
        search = self.document.createSearchDescriptor()
        search.ValueSearch = False
        search.setSearchAttributes((PropertyValue(Name="HyperLinkURL", Value=""),))
        styles = self.document.StyleFamilies.getByName("CharacterStyles")
        plain = [link for link in members(self.document.findAll(search))
                 if not styles.hasByName(link.UnvisitedCharStyleName or "")]
        if plain and not styles.hasByName(PLAIN_LINK):
            styles.insertByName(PLAIN_LINK, self.document.createInstance("com.sun.star.style.CharacterStyle"))
        for link in plain:
            # The proof of the copy names a link that stays lost.
            with contextlib.suppress(UnoException):
                link.UnvisitedCharStyleName = link.VisitedCharStyleName = PLAIN_LINK

    def fix(self, field):
        if field is None or getattr(field, "IsFixed", False):
            return
        if is_a(field, "text.textfield.DateTime"):
            field.Anchor.String = self.last_saved() if getattr(field, "IsDate", True) else self.last_saved(time=True)
        elif is_a(field, "text.textfield.FileName"):
            field.Anchor.String = "[file name]"

    def last_saved(self, time=False):
        saved = self.modified or self.created
        self.say("remark", "an automatic date with no stored value shows "
                 + ("when the document was last saved" if saved else "as [date]"))
        return "[date]" if not saved else saved[11:16] if time else saved[:10]

    def notes(self):
        return [shape.String for page in self.pages() if self.kind == "impress" for shape in self.shapes(page.NotesPage)
                if not shape.ShapeType.endswith(PAGE_FURNITURE) and getattr(shape, "String", "").strip()]

    def comments(self):
        if self.kind == "writer":
            return [f"{field.Initials} {field.Author} {field.Content}" for field in each(self.document.TextFields)
                    if is_a(field, "text.textfield.Annotation")]
        found = []
        for page in self.pages():
            annotations = page.createAnnotationEnumeration()
            while annotations.hasMoreElements():
                annotation = annotations.nextElement()
                found.append(f"{annotation.Initials} {annotation.Author} {annotation.TextRange.String}")
        return found

    def hidden_slides(self):
        return [page for page in self.pages() if self.kind == "impress" and not page.Visible]

    def drop_hidden_slides(self):
        for page in self.hidden_slides():
            self.document.DrawPages.remove(page)
        # LibreOffice keeps the last slide, whatever it is told.
        if self.hidden_slides():
            raise Refusal("cannot: all its slides are hidden")

    def texts_on(self, page):
        for shape in self.shapes(page):
            if shape.ShapeType.endswith("TableShape"):
                table = shape.Model
                for row in range(table.RowCount):
                    yield " ".join(table.getCellByPosition(column, row).String for column in range(table.ColumnCount))
            else:
                yield getattr(shape, "String", "")

    def has_changes(self):
        return self.kind == "writer" and self.document.Redlines.hasElements()

    def changed_paragraphs(self):
        """With their deletions, as a reader of the file's own text may find them."""
        for change in each(self.document.Redlines) if self.has_changes() else []:
            if change.RedlineType == "Delete":
                # A change to a whole table or section has no range of text.
                with contextlib.suppress(UnoException, AttributeError):
                    start, end = change.RedlineStart, change.RedlineEnd
                    cursor = start.Text.createTextCursorByRange(start)
                    cursor.gotoStartOfParagraph(False)
                    cursor.gotoRange(end, True)
                    cursor.gotoEndOfParagraph(True)
                    yield cursor.String

    def accept_changes(self):
        """Leaves the text as its last author meant it to be read."""
        if not self.has_changes():
            return
        self.document.RedlineProtectionKey = uno.ByteSequence(b"")
        self.document.RecordChanges = False
        command = uno.createUnoStruct("com.sun.star.util.URL")
        command.Complete = command.Main = ".uno:AcceptAllTrackedChanges"
        command.Protocol, command.Path = ".uno:", "AcceptAllTrackedChanges"
        dispatch = self.document.CurrentController.Frame.queryDispatch(command, "", 0)
        if dispatch:
            dispatch.dispatch(command, (PropertyValue(Name="SynchronMode", Value=True),))
        if any(change.RedlineType == "Delete" for change in each(self.document.Redlines)):
            raise Refusal("cannot: LibreOffice could not take out its tracked deletions")

    def has_hidden_style(self):
        return any(
            value.Name == "CharHidden" and value.Value
            for family in ("CharacterStyles", "ParagraphStyles")
            for style in each(self.document.AutoStyles.getByName(family)) for value in style.getProperties()
        ) or any(style.CharHidden for family in ("CharacterStyles", "ParagraphStyles") for style in self.own_styles(family))

    def own_styles(self, family):
        styles = self.document.StyleFamilies.getByName(family)
        for name in styles.getElementNames():
            if (family, name) not in BUILT_IN_STYLES:
                style = styles.getByName(name)
                if style.isUserDefined():
                    yield style
                else:
                    BUILT_IN_STYLES.add((family, name))

    def hidden_text(self):
        if self.kind != "writer":
            return []
        sections = [section.Anchor.String for section in members(self.document.TextSections) if not section.IsVisible]
        # Reading every run of text is slow, and most documents have no hidden style at all.
        runs = [(paragraph, run.String)
                for paragraph in (paragraphs(self.document.Text) if self.has_hidden_style() else [])
                for run in each(paragraph) if run.CharHidden and run.String.strip()]
        self.may_hide_a_heading = bool(sections) or any(paragraph.OutlineLevel for paragraph, _ in runs)
        return sections + [text for _, text in runs]

    def report_omissions(self, whole):
        self.hidden = self.hidden_text()
        for text in self.hidden:
            self.say("withheld", text)
        if not whole:
            slides = [text for page in self.hidden_slides() for text in self.texts_on(page)]
            for text in self.comments() + self.notes() + slides + list(self.changed_paragraphs()):
                self.say("withheld", text)
        drawn = [shape for page in self.pages() for shape in self.shapes(page)]
        for shape in drawn + (members(self.document.DrawPage) if self.kind == "writer" else []):
            is_picture = is_a(shape, "text.TextGraphicObject") or is_a(shape, "drawing.GraphicObjectShape")
            if is_picture and getattr(shape.Graphic, "OriginURL", ""):
                self.say("lacks", "a picture that the source only links to", "pictures")

"""Draws each original beside its access copy, for a person to look at."""

import io
import os
import zipfile

from PIL import Image, ImageDraw

import media
import pictures
from readers import Unreadable

SIDE, LABEL, COLUMNS, ROWS = 150, 14, 5, 7
PREVIEWS = ("QuickLook/Thumbnail.jpg", "preview.jpg", "docProps/thumbnail.jpeg", "Thumbnails/thumbnail.png")


def preview(path):
    if not zipfile.is_zipfile(path):
        raise Unreadable
    with zipfile.ZipFile(path) as package:
        name = next((each for each in PREVIEWS if each in package.namelist()), None)
        return name and Image.open(io.BytesIO(package.read(name))).convert("RGB")


def view(path):
    for reader in (lambda: pictures.on_screen(pictures.load(path)), lambda: preview(path), lambda: media.frame(path)):
        try:
            return reader()
        except (Unreadable, OSError):
            continue
    return None


def contact_sheet(originals, output):
    """Returns the files that it wrote. An original that no reader here draws stays grey."""
    pairs = [(original, view(copy.path)) for original in originals for copy in original.copies if copy.purpose == "access"]
    pairs = [pair for pair in pairs if pair[1]]
    stem, suffix = os.path.splitext(output)
    written = []
    for first in range(0, len(pairs), COLUMNS * ROWS):
        rows = min(ROWS, -(-(len(pairs) - first) // COLUMNS))
        sheet = Image.new("RGB", (COLUMNS * (2 * SIDE + 10), rows * (SIDE + LABEL + 4)), "grey")
        for place, (original, shown) in enumerate(pairs[first:first + COLUMNS * ROWS]):
            left, top = place % COLUMNS * (2 * SIDE + 10), place // COLUMNS * (SIDE + LABEL + 4)
            label = os.path.basename(original.name)[:48].encode("ascii", "replace").decode()
            ImageDraw.Draw(sheet).text((left, top + 2), label, fill="yellow")
            for column, image in enumerate((view(original.path), shown)):
                if image:
                    scale = (SIDE - 2) / max(image.size)
                    sheet.paste(image.resize([max(1, round(side * scale)) for side in image.size]), (left + column * SIDE, top + LABEL))
        written.append(f"{stem}-{len(written) + 1}{suffix}" if written else output)
        sheet.save(written[-1])
    return written

"""Judges pictures with Pillow."""

import io
import warnings

import numpy
from PIL import Image, ImageCms, ImageOps

from readers import Loss, Unreadable, missing_values, run

SIDE = 48
OF_THE_PIXELS = {256, 257, 258, 259, 262, 273, 274, 277, 278, 279, 282, 283, 284, 296, 513, 514, 531, 34665, 34853, 40965}
warnings.simplefilter("ignore")


def load(path):
    try:
        if path.lower().endswith(".pdf"):
            return Image.open(io.BytesIO(run("pdftoppm", "-f", "1", "-l", "1", "-scale-to", "600", "-png", path)))
        with open(path, "rb") as file:
            image = Image.open(io.BytesIO(file.read()))
        # Of these Pillow reads only the preview or the base size, or swaps black and white.
        if image.format in ("EPS", "PCD", "XBM") or 330 in getattr(image, "tag_v2", {}):
            raise Unreadable
        image.getexif().get_ifd(34665)
        image.load()
        return image
    except (OSError, ValueError, SyntaxError) as failure:
        raise Unreadable from failure


def on_screen(image):
    """Upright, on white and in sRGB."""
    profile = image.info.get("icc_profile")
    if image.mode in ("F", "LAB") or (image.mode == "CMYK" and not profile):
        raise Unreadable
    image = ImageOps.exif_transpose(image)
    if image.mode.startswith("I"):
        values = numpy.asarray(image, dtype=float)
        image = Image.fromarray(numpy.where(values == image.info.get("transparency"), 255, values / 257).astype("uint8"))
    if image.mode != "CMYK":
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")
    if profile and profile[16:20] == {"RGB": b"RGB ", "CMYK": b"CMYK"}[image.mode]:
        image = ImageCms.profileToProfile(image, io.BytesIO(profile), ImageCms.createProfile("sRGB"), outputMode="RGB")
    return image.convert("RGB")


def difference(one, other):
    """The share of a coarse grid on which they differ clearly."""
    grid = [max(1, min(SIDE, a // 2, b // 2)) for a, b in zip(one.size, other.size)]
    one, other = (numpy.asarray(each.resize(grid, Image.BILINEAR), dtype=int) for each in (one, other))
    return (abs(one - other).max(axis=2) > 48).mean()


def tags(image):
    exif = image.getexif()
    return [(key, value) for key, value in {**exif, **exif.get_ifd(34665)}.items()
            if key not in OF_THE_PIXELS and isinstance(value, str)]


def picture(source, copy, whole):
    before, after = load(source), load(copy)
    if getattr(before, "tag_v2", {}).get(258) == (12,):
        raise Unreadable
    was, now = on_screen(before), on_screen(after)
    if not copy.endswith(".pdf") and now.width * now.height < was.width * was.height:
        yield Loss(f"pixels: {was.size} became {now.size}", "size")
    if not 1 / 4 < now.width * was.height / (now.height * was.width) < 4:
        yield Loss(f"its shape: {was.size} became {now.size}", "size")
    if difference(was, now) > 0.05:
        yield Loss(f"its look in {difference(was, now):.0%} of the picture", "look")
    if whole:
        if before.format != "PSD" and getattr(before, "n_frames", 1) > getattr(after, "n_frames", 1):
            yield Loss("frames", "pictures|animation")
        if before.info.get("icc_profile") and not after.info.get("icc_profile") and before.info["icc_profile"][16:20] == b"RGB " and before.mode[0] in "RP":
            yield Loss("the colour profile", "profile")
        yield from missing_values(tags(before), (value for _, value in tags(after)))

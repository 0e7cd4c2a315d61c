"""Reads a plain picture with Pillow: one page of JPEG, PNG or TIFF, in RGB or grey, with square pixels."""

import io
import warnings

from PIL import Image, ImageCms, ImageOps

LOOK_PIXELS = 256
SQUARE_ENOUGH = 0.02
ORIENTATION, X_RESOLUTION, Y_RESOLUTION, PHOTOSHOP_RESOLUTION = 274, 282, 283, 0x03ED
PHOTOMETRIC, SAMPLES, SUB_PICTURES, SAMPLE_FORMAT, WHOLE_NUMBERS = 262, 277, 330, 339, 1
GREY_MODES, COLOUR_MODES = ("1", "L", "LA", "I", "I;16"), ("P", "RGB", "RGBA")

# Pillow holds a whole picture, at four bytes a pixel. What it warns of is not plain.
Image.MAX_IMAGE_PIXELS = 400_000_000
warnings.simplefilter("error", Image.DecompressionBombWarning)
warnings.simplefilter("error", UserWarning)
# Without these, it loads the readers of all formats when it meets a TIFF.
from PIL import JpegImagePlugin, PngImagePlugin, TiffImagePlugin  # noqa: E402, F401


class NotPlain(Exception):
    pass


def require(condition, otherwise):
    if not condition:
        raise NotPlain(otherwise)


def decode(path, output):
    """Writes the first picture of a less common format as a PNG."""
    with Image.open(path, formats=("BMP", "CUR", "DCX", "ICO", "PCX", "PSD", "SGI", "SUN", "TGA", "XPM")) as image:
        (image if image.mode in GREY_MODES + COLOUR_MODES else image.convert("RGB")).save(output, "PNG", compress_level=1)
        return {"width": image.width, "height": image.height}


class PlainPicture:
    def __init__(self, path, drawn_before):
        self.path = path
        self.drawn_before = drawn_before
        self.image = Image.open(path, formats=("JPEG", "PNG", "TIFF"))

    def __enter__(self):
        image = self.image
        # Phones put previews after the picture, which makes a JPEG an MPO.
        self.format = "JPEG" if image.format == "MPO" else image.format
        require(self.format == "JPEG" or not getattr(image, "is_animated", False), "it holds several pictures")
        require(image.mode in GREY_MODES + COLOUR_MODES, "its colours are " + image.mode)
        tags = self.tags()
        if self.format == "TIFF":
            require(SUB_PICTURES not in tags, "it may be only the preview of another picture")
            require(tags.get(PHOTOMETRIC) in (0, 1, 2, 3, 6) and tags.get(SAMPLES, 1) in (1, 3)
                    and set(tags.get(SAMPLE_FORMAT, ())) <= {WHOLE_NUMBERS} and image.mode != "I",
                    "its samples are of an unusual kind")
        self.orientation = tags.get(ORIENTATION, 1) or 1
        require(self.orientation in (range(1, 9) if self.format == "JPEG" else [1]), "it is turned")
        require(all(x <= 0 or y <= 0 or abs(x / y - 1) < SQUARE_ENOUGH for x, y in self.resolutions(tags)),
                "its pixels are not square")
        self.width, self.height = image.size[::-1] if self.orientation > 4 else image.size
        self.dots = round(float(image.info.get("dpi", [0])[0]))
        profile = image.info.get("icc_profile") or b""
        self.profile = profile if profile[16:20] == (b"GRAY" if image.mode in GREY_MODES else b"RGB ") else None
        return self

    def __exit__(self, *unused):
        self.image.close()

    def tags(self):
        """Those of TIFF or EXIF alone. Pillow would also take an orientation from XMP, which viewers do not."""
        if self.format == "TIFF":
            return self.image.tag_v2
        if self.format == "PNG":
            # Its EXIF may follow the pixels, so this decodes them. One that was drawn is known to be upright.
            return {} if self.drawn_before else self.image.getexif()
        tags = Image.Exif()
        tags.load(self.image.info.get("exif", b""))
        return tags

    def resolutions(self, tags):
        info = self.image.info
        photoshop = info.get("photoshop", {}).get(PHOTOSHOP_RESOLUTION, {})
        stated = [info.get(key, (0, 0)) for key in ("dpi", "aspect", "jfif_density")]
        stated += [(tags.get(X_RESOLUTION, 0), tags.get(Y_RESOLUTION, 0)),
                   (photoshop.get("XResolution", 0), photoshop.get("YResolution", 0))]
        return [(float(x), float(y)) for x, y in stated]

    def draw(self, output):
        """Writes a small PPM: upright, on white, and in sRGB. Returns whether any of it is transparent."""
        image = self.image
        image.draft(image.mode, (LOOK_PIXELS // 2, LOOK_PIXELS // 2))
        clear = image.mode.endswith("A") or "transparency" in image.info
        grey = image.mode in GREY_MODES
        if image.mode.startswith("I"):
            require(not clear, "it has 16 bits and a transparent value")
            image = image.point(lambda value: value * (1 / 256))
        wanted = "RGBA" if clear else "L" if grey else "RGB"
        image = image if image.mode == wanted else image.convert(wanted)
        image = image.reduce(-(-max(image.size) // LOOK_PIXELS))
        see_through = clear and image.getextrema()[3][0] < 128
        if clear:
            image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("L" if grey else "RGB")
        if self.profile:
            image = ImageCms.profileToProfile(
                image, io.BytesIO(self.profile), ImageCms.createProfile("sRGB"), outputMode="RGB")
        image.info = {}
        image.getexif()[ORIENTATION] = self.orientation
        ImageOps.exif_transpose(image).save(output, "PPM")
        return see_through

"""Writes a plain picture as a JPEG for the screen, with libvips, a strip at a time."""

import contextlib
import ctypes
import os
import struct

THUMBNAIL_PIXELS = 100
QUALITY = 85
# The numbers of libvips's enumerations.
RANDOM, SEQUENTIAL = 0, 1
FAIL_ON_WARNING = 3
PERCEPTUAL = 0
ONLY_DOWN = 2
GREY, SRGB, USHORT = 1, 22, 2

os.environ["VIPS_CONCURRENCY"] = "1"
vips = ctypes.CDLL("libvips.so.42")
vips.vips_error_buffer.restype = ctypes.c_char_p
vips.vips_array_double_new.restype = ctypes.c_void_p
if vips.vips_init(b"serai"):
    raise OSError("libvips does not start")
# Its cache would answer for a file by the name, and names are used again.
vips.vips_cache_set_max(0)


def call(operation, *arguments, **options):
    words = [*arguments, *(each for option in options.items() for each in option), None]
    if getattr(vips, "vips_" + operation)(*(os.fsencode(each) if isinstance(each, str) else each for each in words)):
        said = vips.vips_error_buffer().decode(errors="replace")
        vips.vips_error_clear()
        raise OSError(said)


def write_jpeg(picture, output, small):
    """Upright, on white, in sRGB, and without what a camera wrote of place and owner."""
    with contextlib.ExitStack() as held:
        def then(operation, source, *arguments, **options):
            made = ctypes.c_void_p()
            call(operation, source, ctypes.byref(made), *arguments, **options)
            held.callback(vips.g_object_unref, made)
            return made

        turned = picture.orientation != 1
        reading = {"access": RANDOM if turned else SEQUENTIAL, "fail_on": FAIL_ON_WARNING}
        if small and picture.format == "JPEG":
            longest = max(picture.width, picture.height)
            reading["shrink"] = next(each for each in (8, 4, 2, 1) if each == 1 or longest >= 1.5 * each * THUMBNAIL_PIXELS)
        # The loader is named, because some that libvips might choose open other files.
        image = then(picture.format.lower() + "load", picture.path, **reading)
        if vips.vips_image_hasalpha(image):
            white = ctypes.c_double(65535 if vips.vips_image_get_format(image) == USHORT else 255)
            background = ctypes.c_void_p(vips.vips_array_double_new(ctypes.byref(white), 1))
            held.callback(vips.vips_area_unref, background)
            image = then("flatten", image, background=background, max_alpha=white)
        if turned:
            image = then("autorot", image)
        if small:
            image = then("thumbnail_image", image, THUMBNAIL_PIXELS, size=ONLY_DOWN, no_rotate=1)
        if picture.profile:
            image = then("icc_transform", image, "srgb", embedded=1, intent=PERCEPTUAL, depth=8)
        else:
            image = then("colourspace", image, GREY if vips.vips_image_get_bands(image) == 1 else SRGB)
        call("jpegsave", image, output, Q=QUALITY, strip=1)
    add_jfif_header(output, 0 if small else picture.dots)


def add_jfif_header(path, dots):
    """Before 8.15, libvips strips this with the metadata."""
    with open(path, "r+b") as file:
        jpeg = memoryview(file.read())
        if jpeg[6:11] != b"JFIF\0":
            unit, density = (1, dots) if 1 < dots < 65536 else (0, 1)
            file.seek(2)
            file.write(struct.pack(">HH5s3B2H2x", 0xFFE0, 16, b"JFIF", 1, 1, unit, density, density))
            file.write(jpeg[2:])

"""Judges recordings: tags with mutagen, MP3 with mpg123, and all else with FFmpeg run apart from Serai."""

import io
import json
import re

import mutagen
import numpy
from PIL import Image

import pictures
from readers import Loss, Unreadable, missing_values, run, text_of

RATE = 8000
OF_THE_ENCODING = re.compile(r"(?i)apic|covr|cover|picture|priv|tlen|chap|ctoc|itun(smpb|norm)|encoding params|pgap|cpil|tmpo"
                             r"|wmfsdk|isvbr|conformance|leaky|vbr peak|buffer av|wmadrc|aspectratio")


def probe(path):
    return json.loads(text_of("ffprobe", "-v", "error", "-of", "json", "-show_streams", "-show_format", path, needed=True))


def streams(listing, kind):
    return [each for each in listing["streams"] if each["codec_type"] == kind and not each["disposition"].get("attached_pic")]


def peaks(path, stream):
    """The peak of each channel."""
    if path.endswith(".mp3"):
        samples = numpy.frombuffer(run("mpg123", "-q", "-s", "-e", "f32", "--stereo", path), dtype="f4").reshape(-1, 2)
    else:
        samples = numpy.frombuffer(run("ffmpeg", "-v", "error", "-i", path, "-map", f"0:{stream['index']}", "-t", "600",
                                       "-ar", str(RATE), "-f", "f32le", "-"), dtype="f4").reshape(-1, stream["channels"] or 1)
    return abs(samples).max(axis=0) if len(samples) else numpy.zeros(1)


def frame(path):
    png = run("ffmpeg", "-v", "error", "-i", path, "-map", "0:V:0", "-frames:v", "1", "-f", "image2", "-c:v", "png", "-", needed=True)
    return Image.open(io.BytesIO(png)).convert("RGB")


def tags(path):
    try:
        found = getattr(mutagen.File(path), "tags", None) or {}
    except mutagen.MutagenError:
        found = {}
    for key, values in found.items():
        values = getattr(values, "genres", None) or getattr(values, "text", values)
        for value in values if isinstance(values, list) else [values]:
            text = value.decode(errors="replace") if isinstance(value, bytes) else value[0] if isinstance(value, tuple) else value
            if not OF_THE_ENCODING.search(key):
                yield from ((key, part) for part in str(text).split("\0"))


def recording(source, copy, whole):
    before, after = probe(source), probe(copy)
    sound = [each for each in streams(before, "audio") if each.get("codec_name")]
    if not sound and not streams(before, "video"):
        raise Unreadable
    for kind in ("audio", "video", "subtitle"):
        if len(streams(before, kind)) > len(streams(after, kind)):
            yield Loss(f"a stream of {kind}", "stream|track")
    for was, now in zip(sound, streams(after, "audio")):
        loud, kept = peaks(source, was), peaks(copy, now)
        if loud.max() > 0.01 and (kept.max() < loud.max() / 10 or (whole and len(kept) < len(loud) and not source.endswith(".mp3"))):
            yield Loss("its sound", "sound")
    if streams(before, "video") and streams(after, "video"):
        is_hdr = streams(before, "video")[0].get("color_transfer") in ("smpte2084", "arib-std-b67")
        if is_hdr and not whole:
            if streams(after, "video")[0].get("color_transfer") != "bt709":
                yield Loss("its colours on an ordinary screen", "colour")
        elif pictures.difference(frame(source), frame(copy)) > 0.05:
            yield Loss("the look of its first frame", "look")
    if whole:
        made = [("creation_time", value[:19].replace("T", " ")) for key, value in before["format"].get("tags", {}).items() if key == "creation_time"]
        kept = [value for _, value in tags(copy)] + [re.sub(r"(?<=\d)T(?=\d)", " ", value) for each in [after["format"], *after["streams"]]
                                                     for value in each.get("tags", {}).values()]
        yield from missing_values([*tags(source), *made], kept)

"""What all judges share."""

import collections
import re
import subprocess
import unicodedata
from typing import NamedTuple


class Unreadable(Exception):
    """No reader here opens the original."""


class Loss(NamedTuple):
    what: str
    named_by: str  # an expression that a finding about this loss would match


def run(*words, needed=False):
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, timeout=600)
    if needed and (done.returncode or not done.stdout):
        raise Unreadable
    return done.stdout


def text_of(*words, needed=False):
    return run(*words, needed=needed).decode(errors="replace")


def letters(text):
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", str(text)).casefold())


def missing_words(before, after):
    """Layout may break a word, so it is looked for among all the letters of the copy."""
    words = collections.Counter(re.findall(r"[^\W\d_]{4,}", unicodedata.normalize("NFKC", before).casefold()))
    kept = letters(after)
    gone = [word for word in words if word not in kept and word[::-1] not in kept]
    if len(gone) > len(words) / 200:
        yield Loss(f"{len(gone)} of {len(words)} words, such as {' '.join(gone[:8])}", "word|text")


def missing_values(before, after):
    kept = letters(" ".join(map(str, after)))
    gone = {name: str(value)[:40] for name, value in before if letters(value) not in kept}
    if gone:
        yield Loss(f"the metadata {gone}", "metadata|properties")

"""Ingests folders, pairs each original with its copies, and prints what the copies lost."""

import argparse
import collections
import os
import re
import shutil
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor

import documents
import media
import pictures
from package import ingest
from readers import Unreadable
from sheet import contact_sheet

FAMILIES = {
    "PDF": (r"Acrobat PDF|^PDF", documents.pdf),
    "Workbooks": (r"Excel|Spreadsheet|Lotus 1-2-3|Quattro|Numbers| Calc", documents.workbook),
    "Documents": (r"Word|Rich Text|OpenDocument|OpenOffice|StarOffice|Power[Pp]oint|Publisher|Visio|iWork|Works|Write", documents.document),
    "Drawings": (r"Metafile|Vector|Post[Ss]cript|Illustrator", None),
    "Mail": (r"Outlook|[Mm]ail|MHTML|MBOX", None),
}
COLUMNS = ("files", "copies", "faithful", "partial", "not compared", "judged", "silent losses", "warnings")
NAMES_A_LOSS = ("copy-partial", "copy-remark", "hidden-content-removed")


def family_of(original):
    for name, (pattern, judge) in FAMILIES.items():
        if re.search(pattern, original.format):
            return name, judge
    kinds = {os.path.splitext(copy.path)[1] for copy in original.copies}
    if kinds & {".mkv", ".mp4"}:
        return "Video", media.recording
    if kinds & {".wav", ".mp3"}:
        return "Sound", media.recording
    if kinds & {".tif", ".jpg"} or re.search(r"Image|Graphics|Bitmap|WebP|JPEG", original.format):
        return "Pictures", pictures.picture
    return "Others", None


def losses_of(original):
    """For each copy its losses, or None if no reader here opens the original."""
    judge = family_of(original)[1]
    found = []
    for copy in original.copies:
        try:
            found.append(judge and list(judge(original.path, copy.path, copy.purpose == "preservation")))
        except Exception as failure:
            if not isinstance(failure, Unreadable):
                print(f"Not judged: {original.name}: {failure!r}", file=sys.stderr)
            found.append(None)
    return found


def is_named(loss, original):
    """A finding about something else does not count."""
    said = " ".join(finding["message"] + " " + finding.get("detail", "") for finding in original.findings
                    if finding["code"] in NAMES_A_LOSS)
    return re.search(loss.named_by + "|was not compared", said, re.IGNORECASE)


def report(originals, warnings_of_transfers, verbose):
    table = collections.defaultdict(collections.Counter)
    with ProcessPoolExecutor() as pool:
        judged = list(pool.map(losses_of, originals))
    for original, losses in zip(originals, judged):
        row = table[family_of(original)[0]]
        row["files"] += 1
        for finding in original.findings:
            row["warnings"] += finding["severity"] == "warning"
            if verbose and (finding["severity"] == "warning" or finding["code"].startswith("copy-")):
                print(f"{finding['severity']}: {original.name}: {finding['message']} [{finding.get('detail', '')[:300]}]")
        for copy, lost in zip(original.copies, losses):
            row["copies"] += 1
            row[copy.verdict] += 1
            row["judged"] += lost is not None
            silent = [loss for loss in lost or [] if not is_named(loss, original)]
            row["silent losses"] += bool(silent)
            for loss in silent:
                print(f"SILENT: {original.name}: the {copy.purpose} copy ({copy.verdict}) lost {loss.what}")
    if warnings_of_transfers:
        table["Whole transfers"]["warnings"] = warnings_of_transfers
    total = sum(table.values(), collections.Counter())
    print(f"{'':16}" + "".join(f"{column:>{len(column) + 2}}" for column in COLUMNS))
    for name, row in sorted(table.items()) + [("All", total)]:
        print(f"{name:16}" + "".join(f"{row[column]:>{len(column) + 2}}" for column in COLUMNS))
    for purpose in ("preservation", "access"):
        verdicts = [copy.verdict for original in originals for copy in original.copies if copy.purpose == purpose]
        print(f"{verdicts.count('faithful')} of {len(verdicts)} {purpose} copies are faithful.")
    print(f"{total['faithful'] / max(1, total['copies']):.0%} of all copies are faithful. "
          f"There are {100 * total['warnings'] / max(1, total['files']):.1f} warnings for 100 files.")
    return total["silent losses"]


def main():
    parser = argparse.ArgumentParser(prog="bin/judge-copies", description=__doc__)
    parser.add_argument("serai", help=argparse.SUPPRESS)
    parser.add_argument("folders", nargs="+", metavar="FOLDER")
    parser.add_argument("--sheet", metavar="FILE.png", help="draw each original beside its access copy")
    parser.add_argument("--keep", metavar="HOME", help="keep Serai's home there, and judge it again if it exists")
    parser.add_argument("--all", action="store_true", help="also print each warning, and each finding about a copy")
    options = parser.parse_args()
    for folder in options.folders:
        if not os.path.isdir(folder):
            parser.error(f"{folder} is no folder")
    home = options.keep or tempfile.mkdtemp(prefix="judge")
    try:
        originals, others = ingest(options.serai, options.folders, home)
        for finding in others if options.all else []:
            print(f"warning: {finding['message']}")
        silent = report(originals, len(others), options.all)
        if options.sheet:
            print("Drew", ", ".join(contact_sheet(originals, options.sheet)))
    finally:
        if not options.keep:
            shutil.rmtree(home, ignore_errors=True)
    return 1 if silent else 0


if __name__ == "__main__":
    sys.exit(main())

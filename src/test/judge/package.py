"""Runs Serai, and reads from its METS and its DIP what it made of each original."""

import filecmp
import glob
import json
import os
import re
import subprocess
import sys
import urllib.parse
from typing import NamedTuple
from xml.etree import ElementTree

HREF = "{http://www.w3.org/1999/xlink}href"


class Copy(NamedTuple):
    purpose: str
    path: str
    verdict: str


class Original(NamedTuple):
    name: str
    path: str
    format: str
    copies: list
    findings: list


def ingest(serai, folders, home):
    """Returns the originals, and the warnings that are about none of them."""
    os.makedirs(home, exist_ok=True)
    originals, others = [], []
    for number, folder in enumerate(folders):
        result = os.path.join(home, f"result-{number}.json")
        if not os.path.exists(result):
            run = subprocess.run([serai, "ingest", folder, "--home", home, "--json"], stdout=subprocess.PIPE, text=True)
            if run.returncode:
                sys.exit(f"Serai did not store {folder}: {run.stdout[:2000]}")
            with open(result, "w") as out:
                out.write(run.stdout)
        with open(result) as text:
            summary = json.load(text)
        found = list(read(summary))
        names = {each.name for each in found}
        originals += found
        others += [each for each in summary["findings"] if each["severity"] == "warning" and each.get("file") not in names]
    return originals, others


def verdict(section, purpose):
    notes = [event.findtext(".//{*}eventOutcomeDetailNote") for event in section.findall(".//{*}event")
             if event.findtext("{*}eventType") == "verification" and f'purpose="{purpose}"' in event.findtext(".//{*}eventDetail")
             and "remove-hidden-content" not in event.findtext(".//{*}eventDetail")]
    return next((note.split(":")[0] for note in notes if not note.startswith("wrong")), None)


def read(summary):
    data = os.path.join(summary["aip"], "data")
    mets = ElementTree.parse(glob.glob(glob.escape(data) + "/METS.*.xml")[0])
    sections = {section.get("ID"): section for section in mets.findall("{*}amdSec")}
    groups = {group.get("USE"): list(group) for group in mets.findall(".//{*}fileGrp")}
    preserved = {file.get("GROUPID"): file for file in groups.get("preservation", [])}
    access = {os.path.basename(path)[:36]: path for path in glob.glob(glob.escape(summary["dip"]) + "/*/*")
              if "/thumbnails/" not in path}

    def path_of(file):
        return os.path.join(data, urllib.parse.unquote(file[0].get(HREF)))

    for file in groups.get("original", []):
        section, path = sections[file.get("ADMID").split()[0]], path_of(file)
        name = re.sub(r"^%\w+%", "", section.findtext(".//{*}object/{*}originalName"))
        copies = []
        kept = preserved.get(file.get("GROUPID"))
        if kept is not None:
            copies.append(Copy("preservation", path_of(kept), verdict(sections[kept.get("ADMID")], "preservation")))
        shown = access.get(section.findtext(".//{*}objectIdentifierValue"))
        # An original that stands as its own access copy is no copy to judge.
        if shown and not filecmp.cmp(shown, path, shallow=False):
            same = copies and filecmp.cmp(shown, copies[0].path, shallow=False)
            copies.append(Copy("access", shown, verdict(section, "access") or (same and copies[0].verdict) or None))
        yield Original(name, path, section.findtext(".//{*}formatName") or "", [copy for copy in copies if copy.verdict],
                       [each for each in summary["findings"] if each.get("file") == name])

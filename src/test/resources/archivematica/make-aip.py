"""Builds an AIP as Archivematica lays it out, around a METS of its making.

    make-aip.py METS STORE ALGORITHM SUFFIX

The files that the METS lists are not at hand, so each is made up, and the METS gets its digest and
size. Prints the path of the AIP.
"""

import hashlib
import re
import shutil
import subprocess
import sys
from pathlib import Path

from PIL import Image

source, store, algorithm, suffix = sys.argv[1:]
mets = Path(source).read_text("utf-8")
name = re.search(r'<mets:div TYPE="Directory" LABEL="([^"]*)"', mets)[1]
uuid = name[-36:]
folder = Path(store, *re.findall("....", uuid.replace("-", "")))
bag = folder / name


def write(path: str, text: str) -> None:
    (bag / path).parent.mkdir(parents=True, exist_ok=True)
    (bag / path).write_text(text, "utf-8")


def digest(file: Path) -> str:
    return hashlib.new(algorithm, file.read_bytes()).hexdigest()


def manifest(files: list[Path]) -> str:
    return "".join(f"{digest(file)}  {file.relative_to(bag)}\n" for file in files if file.is_file())


for section, href in re.findall(r'ADMID="(\w+)">\s*<mets:FLocat xlink:href="([^"]*)"', mets):
    file = bag / "data" / href
    write(f"data/{href}", "<made-up/>\n")
    if file.suffix != ".xml":
        Image.linear_gradient("L").convert("RGB").save(file)
    head, tail = mets.split(f'<mets:amdSec ID="{section}">')
    for element, value in dict(messageDigestAlgorithm=algorithm, messageDigest=digest(file), size=file.stat().st_size).items():
        tail = re.sub(f"(<premis:{element}>)[^<]*", rf"\g<1>{value}", tail, count=1)
    mets = f'{head}<mets:amdSec ID="{section}">{tail}'

write(f"data/METS.{uuid}.xml", mets)
write("data/README.html", "<p>Made by another program.</p>\n")
write("data/logs/fileFormatIdentification.log", "A log.\n")
write("bagit.txt", "BagIt-Version: 0.97\nTag-File-Character-Encoding: UTF-8\n")
write("bag-info.txt", f"External-Identifier: {uuid}\n")
write(f"manifest-{algorithm}.txt", manifest(sorted((bag / "data").rglob("*"))))
write(f"tagmanifest-{algorithm}.txt", manifest(sorted(bag.glob("*.txt"))))
if suffix:
    subprocess.run(["7z", "a", "-bso0", name + suffix, name], cwd=folder, check=True)
    shutil.rmtree(bag)
print(folder / (name + suffix))

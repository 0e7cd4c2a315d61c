"""Keeps one confined LibreOffice running, and converts one document at a time with it.

Each line of input is a request in JSON: input, output, make (preservation, access, thumbnail,
workbook, or nothing to warm up), and the folders to open it in. Each is answered by a line of JSON:
error, or created, modified, report, hiddenText, and hasRemarks if it holds what an access copy leaves out.
"""

import contextlib
import glob
import json
import os
import secrets
import select
import shutil
import signal
import subprocess
import sys
import tempfile
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

from office_contents import Contents, Refusal

SUPPORT = os.path.dirname(os.path.abspath(__file__))
FILES_PER_START = 200
IDLE_SECONDS = 300
START_SECONDS = 90
NEVER = 0  # for running macros, and for updating links
THUMBNAIL_PIXELS = 98  # LibreOffice rounds up, and 100 is the most
PDF_A_2 = 2


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


@contextlib.contextmanager
def private_pipe():
    """LibreOffice makes its socket in /tmp, open to all. This name puts it in a folder of our own.

    The user's id is part of the path only on the side that can look the user up.
    """
    name = "serai" + secrets.token_hex(8)
    folder, link = f"/tmp/OSL_PIPE_{name}", f"/tmp/OSL_PIPE_{os.getuid()}_{name}"
    os.mkdir(folder, 0o700)
    os.symlink(folder, link)
    try:
        yield name + "/office"
    finally:
        os.remove(link)
        shutil.rmtree(folder)


def remove_sockets(session):
    """Through its other socket, any user could hand the running LibreOffice a command line."""
    held = set()
    for process in glob.glob("/proc/[0-9]*"):
        with contextlib.suppress(OSError):
            if os.getsid(int(os.path.basename(process))) == session:
                for file in glob.glob(process + "/fd/*"):
                    with contextlib.suppress(OSError):
                        held.add(os.readlink(file))
    with open("/proc/net/unix", errors="replace") as sockets:
        for fields in map(str.split, sockets):
            if f"socket:[{fields[6]}]" in held and "SingleOfficeIPC" in fields[-1]:
                with contextlib.suppress(FileNotFoundError):
                    os.remove(fields[-1])


def mark_as_used(profile):
    """LibreOffice would start twice on a profile that its own build has not used before."""
    versions = os.path.join(os.path.dirname(os.path.realpath(shutil.which("soffice") or "")), "versionrc")
    with contextlib.suppress(OSError), open(versions, encoding="utf-8", errors="replace") as lines:
        for build in (line.strip().split("=", 1)[1] for line in lines if line.startswith("buildid=")):
            os.makedirs(os.path.join(profile, "extensions"), exist_ok=True)
            with open(os.path.join(profile, "extensions/buildid"), "w", encoding="utf-8") as mark:
                mark.write(build)


class Office:
    """LibreOffice can read only its own folder, which holds one document at a time."""

    def __init__(self):
        self.folder = tempfile.mkdtemp(prefix="office")
        self.converted = 0
        # LibreOffice would take $(name) in the path of its profile for a variable, and crash.
        self.home = tempfile.mkdtemp(prefix="serai-office", dir="/tmp") if "$" in self.folder else self.folder
        profile = os.path.join(self.home, "config/libreoffice/4/user")
        os.makedirs(profile)
        shutil.copy(os.path.join(SUPPORT, "office-settings.xcu"), os.path.join(profile, "registrymodifications.xcu"))
        mark_as_used(profile)
        with private_pipe() as pipe:
            self.process = subprocess.Popen(
                ["perl", os.path.join(SUPPORT, "confine.pl"), ".", "soffice", "--headless", "--norestore",
                 "--nolockcheck", "--nodefault", f"--accept=pipe,name={pipe};urp;"],
                cwd=self.folder, stdin=subprocess.DEVNULL, stdout=sys.stderr, start_new_session=True,
                env=dict(os.environ, HOME=self.home, TMPDIR=self.home, XDG_CONFIG_HOME=self.home + "/config"))
            self.desktop = self.connect(pipe)
        remove_sockets(self.process.pid)

    def connect(self, pipe):
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
        deadline = time.monotonic() + START_SECONDS
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            except NoConnectException:
                time.sleep(0.02)
                continue
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        self.kill()
        raise RuntimeError("it did not start")

    def stop(self):
        try:
            self.desktop.terminate()
            self.process.wait(5)
        except Exception as failure:
            print(f"LibreOffice did not stop by itself: {failure}", file=sys.stderr)
        self.kill()

    def kill(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
        shutil.rmtree(self.home, ignore_errors=True)
        shutil.rmtree(self.folder, ignore_errors=True)

    def warm_up(self):
        """Most of LibreOffice is loaded only with its first document."""
        document = self.desktop.loadComponentFromURL("private:factory/swriter", "_blank", 0, properties(Hidden=True))
        try:
            document.Text.String = "a"
            return export(document, "preservation", uno.systemPathToFileUrl(os.path.join(self.folder, "warm.pdf")))
        finally:
            document.close(True)

    def convert(self, request):
        if request["make"] == "nothing":
            return self.warm_up()
        self.converted += 1
        with tempfile.TemporaryDirectory(dir=self.folder) as folder:
            place = os.path.join(folder, request["folders"])
            os.makedirs(place)
            source = shutil.copyfile(request["input"], os.path.join(place, os.path.basename(request["input"])))
            made = os.path.join(place, "made")
            document = self.desktop.loadComponentFromURL(
                uno.systemPathToFileUrl(source), "_blank", 0,
                properties(Hidden=True, MacroExecutionMode=NEVER, UpdateDocMode=NEVER))
            if document is None:
                raise Refusal("cannot: LibreOffice cannot open it; it may be damaged, or need a password")
            try:
                answer = export(document, request["make"], uno.systemPathToFileUrl(made))
            finally:
                document.close(True)
            shutil.move(made, request["output"])
            return answer


def export(document, make, url):
    contents = Contents(document)
    # LibreOffice takes what it cannot read for plain text, and would print its bytes.
    reader = next((each.Value for each in document.getArgs() if each.Name == "FilterName"), "")
    if reader.startswith("Text"):
        raise Refusal("cannot: LibreOffice does not know this variant of its format")
    if make == "workbook":
        if contents.kind != "calc":
            raise Refusal("cannot: LibreOffice does not read it as a workbook")
        document.storeToURL(url, properties(FilterName="calc8"))
        return {"created": "", "modified": "", "report": [], "hiddenText": ""}
    if reader.startswith(("WMF", "EMF")):
        contents.fit_page_to_picture()
    contents.fix_live_fields()
    whole = make == "preservation"
    if make == "thumbnail":
        contents.accept_changes()
        contents.drop_hidden_slides()
        width, height = contents.first_page_size()
        scale = THUMBNAIL_PIXELS / max(width, height, 1)
        kind, options = "jpg", properties(
            PixelWidth=max(1, int(width * scale)), PixelHeight=max(1, int(height * scale)), Quality=85)
    else:
        contents.keep_links()
        contents.report_omissions(whole)
        if not whole:
            contents.accept_changes()
        kind, options = "pdf", properties(
            ExportNotes=whole, ExportNotesPages=whole and bool(contents.notes()), SelectPdfVersion=PDF_A_2,
            UseTaggedPDF=True, UseLosslessCompression=True, ReduceImageResolution=False, ExportHiddenSlides=whole,
            # A bookmark repeats its heading, with the words that are hidden.
            ExportBookmarks=whole or not contents.may_hide_a_heading, ExportFormFields=False)
    document.storeToURL(url, properties(
        FilterName=f"{contents.kind}_{kind}_Export",
        FilterData=uno.Any("[]com.sun.star.beans.PropertyValue", options)))
    return {"created": contents.created, "modified": contents.modified, "report": contents.report,
            "hiddenText": "\n".join(contents.hidden).strip(),
            "hasRemarks": whole and bool(contents.comments() or contents.notes() or contents.hidden_slides()
                                         or contents.has_changes() or contents.may_hide_a_heading)}


def main():
    office = None
    while True:
        if office and (office.converted >= FILES_PER_START or not select.select([sys.stdin], [], [], IDLE_SECONDS)[0]):
            office.stop()
            office = None
        line = sys.stdin.readline()
        if not line:
            break
        try:
            office = office or Office()
            answer = office.convert(json.loads(line))
        except Refusal as refusal:
            answer = {"error": str(refusal)}
        except Exception as failure:
            answer = {"error": f"LibreOffice failed: {failure}"}
            if office:
                office.stop()
                office = None
        print(json.dumps(answer), flush=True)
    if office:
        office.stop()


main()

"""DOC, RTF and ODT, which LibreOffice turns into DOCX."""

from __future__ import annotations

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from checker.base.archive import ENCRYPTED
from checker.base.errors import refusal
from checker.base.files import read_bytes
from checker.base.text import say
from checker.notes.document import Document
from checker.notes.readers import MAX_NOTE_BYTES
from checker.notes.readers.word import read_docx
from checker.notes.readers.word.compound import read_streams
from checker.notes.readers.word.package import DAMAGED, NOT_A_DOCUMENT, TOO_LARGE, Package

TIMEOUT_SECONDS = 90

# Named, so that LibreOffice does not guess another format or read a damaged file as plain text.
_FILTERS = {"doc": "MS Word 97", "rtf": "Rich Text Format", "odt": "writer8"}
_DOC_FLAGS_BYTE, _DOC_IS_ENCRYPTED = 11, 0x01
_SETTINGS = (
    # LibreOffice's own reading of MathType drops parts without a sign, so the objects are passed on as they are.
    ("Common/Filter/Microsoft/Import", "MathTypeToMath", "false"),
    ("Common/Security/Scripting", "DisableMacrosExecution", "true"),
    ("Common/Security/Scripting", "BlockUntrustedRefererLinks", "true"),
)


def read_doc(data: bytes) -> Document:
    streams = read_streams(data, "WordDocument", "EncryptedPackage")
    if streams is None:
        raise refusal(DAMAGED)
    if not streams:
        raise refusal(NOT_A_DOCUMENT)
    flags = streams.get("WordDocument", b"")[_DOC_FLAGS_BYTE : _DOC_FLAGS_BYTE + 1]
    if "EncryptedPackage" in streams or int.from_bytes(flags) & _DOC_IS_ENCRYPTED:
        raise refusal(ENCRYPTED)
    return _read_converted(data, "doc")


def read_rtf(data: bytes) -> Document:
    return _read_converted(data, "rtf")


def read_odt(data: bytes) -> Document:
    package = Package(data)
    if not package.read("mimetype").startswith(b"application/vnd.oasis.opendocument.text"):
        raise refusal(NOT_A_DOCUMENT)
    if b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise refusal(ENCRYPTED)
    if sum(entry.file_size for entry in package.archive.infolist()) > 2 * MAX_NOTE_BYTES:
        raise refusal(TOO_LARGE)
    package.xml("content.xml")  # refuses an XML bomb before LibreOffice meets it
    return _read_converted(data, "odt")


def find_libreoffice() -> str | None:
    """Its installers for Windows and macOS do not add it to PATH."""
    folders = [Path(root, "LibreOffice", "program") for root in _program_folders()]
    folders += [root / "Applications/LibreOffice.app/Contents/MacOS" for root in (Path("/"), Path("~"))]
    folders += sorted(Path("/opt").glob("libreoffice*/program"), reverse=True)
    known = os.pathsep.join(map(os.path.expanduser, folders))
    return shutil.which("soffice") or shutil.which("libreoffice") or shutil.which("soffice", path=known)


def _program_folders() -> list[str]:
    return [os.environ[name] for name in ("PROGRAMFILES", "PROGRAMW6432", "PROGRAMFILES(X86)") if name in os.environ]


def _read_converted(data: bytes, kind: str) -> Document:
    program = find_libreoffice()
    if program is None:
        raise refusal(
            say(
                "для чтения {kind} нужен LibreOffice; установите его или сохраните файл в Word как DOCX",
                "reading {kind} needs LibreOffice; install it, or save the file as DOCX in Word",
                kind=kind.upper(),
            )
        )
    with tempfile.TemporaryDirectory(prefix="osnova-", ignore_cleanup_errors=True) as scratch:
        source = Path(scratch).resolve() / f"note.{kind}"
        source.write_bytes(data)
        profile = _private_profile(source.parent)
        options = ["--headless", "--norestore", f"--infilter={_FILTERS[kind]}", "--convert-to", "docx:MS Word 2007 XML"]
        finished = _run([program, f"-env:UserInstallation={profile}", *options, "--outdir", scratch, str(source)])
        result = source.with_suffix(".docx")
        if not finished or not result.exists():
            raise refusal(
                say(
                    "LibreOffice не смог прочитать этот {kind}; сохраните файл в Word как DOCX",
                    "LibreOffice could not read this {kind}; save the file as DOCX in Word",
                    kind=kind.upper(),
                )
            )
        return replace(read_docx(read_bytes(result, MAX_NOTE_BYTES)), format=kind)


def _private_profile(folder: Path) -> str:
    """With a profile of its own, a run neither joins an open LibreOffice nor waits for another run."""
    user = folder / "profile" / "user"
    user.mkdir(parents=True)
    items = "".join(
        f'<item oor:path="/org.openoffice.Office.{path}"><prop oor:name="{name}"><value>{setting}</value></prop></item>'
        for path, name, setting in _SETTINGS
    )
    registry = f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>'
    (user / "registrymodifications.xcu").write_text(registry, encoding="utf-8")
    return user.parent.as_uri()


def _run(command: list[str]) -> bool:
    """Whether it started and ended in time."""
    silent = subprocess.DEVNULL
    try:
        process = subprocess.Popen(command, stdin=silent, stdout=silent, stderr=silent, start_new_session=True)
    except OSError:
        return False
    try:
        process.wait(TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        return False
    finally:
        if process.poll() is None:
            _end_with_children(process.pid)
            process.wait()
    return True


def _end_with_children(pid: int) -> None:
    """soffice is only a launcher: the work is done by its child."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True, check=False)
    else:
        with suppress(ProcessLookupError):
            os.killpg(pid, signal.SIGKILL)

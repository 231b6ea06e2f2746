"""The files of one submission that may hold the work, nested zips unpacked."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from checker.base.errors import InputError, refusal
from checker.base.files import read_bytes
from checker.base.text import Text, say
from checker.grading.archives import name_parts, open_archive, read_member
from checker.grading.submissions import Entry, is_litter
from checker.notes.readers import MAX_NOTE_BYTES, NOTE_SUFFIXES
from checker.record.load import RECORD_SUFFIXES

MAX_DEPTH = 3  # of zips inside a submission
MAX_FILES = 1000
MAX_CANDIDATES = 10
# In the order in which they are preferred. The archives that cannot be opened are there to be named.
_SUFFIXES = (*RECORD_SUFFIXES, *NOTE_SUFFIXES, ".rar", ".7z", ".gz")


class Candidate(NamedTuple):
    name: str
    read: Callable[[], bytes]  # raises InputError


def candidates(entries: list[Entry]) -> list[Candidate]:
    """A note and its own PDF are one candidate. Raises InputError where there are none, or too many."""
    files: list[Candidate] = []
    for file in (file for entry in entries for file in _unpacked(Candidate(entry.name, partial(_read, entry)), 0)):
        files.append(file)
        if len(files) > MAX_FILES:
            raise refusal(say("в работе больше {n} файлов", "the submission has over {n} files", n=MAX_FILES))
    wanted = [file for file in files if _suffix(file.name) in (*_SUFFIXES, ".zip")]
    sources = {_stem(file.name) for file in wanted if _suffix(file.name) in (".docx", ".docm", ".tex", ".md")}
    wanted = [file for file in wanted if not (_suffix(file.name) == ".pdf" and _stem(file.name) in sources)]
    if not files:
        raise refusal(Text("ничего не сдано", "nothing was handed in"))
    if not wanted:
        names = ", ".join(file.name for file in files[:3]) + (", …" if len(files) > 3 else "")
        raise refusal(say("нет ни записки, ни записи расчёта; сдано: {n}", "no note and no record among: {n}", n=names))
    if len(wanted) > MAX_CANDIDATES:
        raise refusal(say("запиской может быть любой из {n} файлов", "any of {n} files may be the note", n=len(wanted)))
    return sorted(wanted, key=lambda file: ((*_SUFFIXES, ".zip").index(_suffix(file.name)), file.name))


def _suffix(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def _stem(name: str) -> str:
    return PurePosixPath(name).stem.lower()


@lru_cache(maxsize=1)
def _class_archive(path: Path) -> zipfile.ZipFile:
    """Kept open: reading its directory anew for each student would cost the square of their number."""
    return open_archive(path)


def _read(entry: Entry) -> bytes:
    if entry.member is None:
        return read_bytes(entry.path, MAX_NOTE_BYTES)
    archive = _class_archive(entry.path)
    return read_member(archive, archive.infolist()[entry.member], MAX_NOTE_BYTES)


def _unpacked(file: Candidate, depth: int) -> Iterator[Candidate]:
    """A zip that cannot be opened stays a candidate, so that it is reported and not overlooked."""
    if _suffix(file.name) != ".zip":
        yield file
        return
    try:
        if depth == MAX_DEPTH:
            raise refusal(Text("архивы вложены слишком глубоко", "the archives are nested too deeply"))
        archive = open_archive(io.BytesIO(file.read()))
    except InputError as error:
        yield Candidate(file.name, partial(_raise, error))
        return
    for member in archive.infolist():
        parts = name_parts(member)
        if not member.is_dir() and not is_litter(parts):
            read = partial(read_member, archive, member, MAX_NOTE_BYTES)
            yield from _unpacked(Candidate("/".join((file.name, *parts)), read), depth + 1)


def _raise(error: InputError) -> bytes:
    raise error

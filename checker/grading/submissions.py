"""Who handed in what: sorting the files of a folder or a zip by student, without reading them."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from checker.audit.waivers import SUFFIX as WAIVERS_SUFFIX
from checker.base.errors import InputError, refusal
from checker.base.text import Text
from checker.grading.archives import name_parts, open_archive, readable_name
from checker.grading.outputs import MANIFEST

_MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>\d{1,12})_assignsubmission_(?:[a-z0-9]+?)(?:_(?P<rest>.*))?")
_LITTER = ("__macosx", "thumbs.db", "desktop.ini")


class Entry(NamedTuple):
    name: str  # within the student's submission
    path: Path  # of the file, or of the zip that holds it
    member: int | None = None  # its place in that zip


class Submission(NamedTuple):
    student: str
    participant: str  # Moodle's id; empty where the files are not Moodle's
    entries: list[Entry]

    @property
    def order(self) -> tuple[str, int]:
        name = self.student.casefold().replace("ё", "е")
        return re.sub(r"\d+", lambda number: number[0].zfill(12), name), int(self.participant or 0)


class _Found(NamedTuple):
    parts: tuple[str, ...]
    entry: Entry | None  # None for a folder


def is_litter(parts: Sequence[str]) -> bool:
    """What systems and editors leave behind, and waivers, which are not for a student to give."""
    hidden = any(part.startswith((".", "~$")) or part.lower() in _LITTER for part in parts)
    return hidden or not parts or parts[-1].lower().endswith(WAIVERS_SUFFIX)


def find_submissions(source: Path, others: Collection[Path] = ()) -> list[Submission]:
    """In the order of the students' names. `others` are the instructor's own files and folders."""
    if not source.exists():
        raise refusal(Text("нет такой папки или архива", "no such folder or archive"), path=source)
    listing = _in_folder(source, {path.resolve() for path in others}) if source.is_dir() else _in_zip(source)
    found = [item for item in listing if not is_litter(item.parts)]
    if len(found) == 1 and (only := found[0].entry) and only.member is None and only.path.suffix.lower() == ".zip":
        return find_submissions(only.path)  # a folder with the download in it
    shared = _shared_depth(found)
    students: dict[tuple[str, str], Submission] = {}
    for parts, entry in sorted(found, key=lambda item: item.parts):
        student, participant, name = _owner(parts, shared, entry is None)
        if student or participant:
            key = (participant, "" if participant else student)
            submission = students.setdefault(key, Submission(student, participant, []))
            submission.entries.extend([entry._replace(name=name)] if entry else [])
    submissions = list(students.values())
    if any(submission.participant for submission in submissions):  # then the other folders only hold Moodle's
        submissions = [s for s in submissions if s.participant or s.entries]
    if not submissions:
        raise refusal(Text("здесь нет ни одной работы", "there are no submissions here"), path=source)
    return sorted(submissions, key=lambda submission: submission.order)


def _in_folder(root: Path, others: set[Path]) -> Iterator[_Found]:
    for folder, folders, files in os.walk(root.resolve()):
        here = Path(folder)
        folders[:] = [name for name in folders if not {here / name} & others and not (here / name / MANIFEST).exists()]
        parts = tuple(map(readable_name, here.relative_to(root.resolve()).parts))
        for name in folders:
            yield _Found((*parts, readable_name(name)), None)
        for name in (name for name in files if here / name not in others):
            yield _Found((*parts, readable_name(name)), Entry(name, here / name))


def _in_zip(path: Path) -> Iterator[_Found]:
    try:
        with open_archive(path) as archive:
            members = archive.infolist()
    except InputError as error:
        raise refusal(error.problems[0].message, path=path) from None
    if any(member.filename in ("[Content_Types].xml", "mimetype") for member in members):
        message = Text(
            "это один документ, а нужна папка или архив с работами; для одной работы есть osnova check",
            "this is one document, not a folder or an archive of submissions; osnova check takes one file",
        )
        raise refusal(message, path=path)
    for index, member in enumerate(members):
        is_folder = member.orig_filename.endswith(("/", "\\"))
        yield _Found(name_parts(member), None if is_folder else Entry("", path.absolute(), index))


def _shared_depth(found: list[_Found]) -> int:
    """How many folders wrap the whole class."""
    paths = [item.parts[:-1] if item.entry else item.parts for item in found]
    deepest = max(paths, key=len, default=())
    for depth, name in enumerate(deepest):
        if any(parts[depth] != name if len(parts) > depth else entry for parts, entry in found):
            return depth
    return len(deepest)


def _owner(parts: tuple[str, ...], shared: int, is_folder: bool) -> tuple[str, str, str]:
    """The student, their participant id, and the file's own name. Outside Moodle a file or a folder is a student."""
    for depth, part in enumerate(parts):
        if match := _MOODLE.fullmatch(part):
            name = "/".join(filter(None, (match["rest"], *parts[depth + 1 :])))
            return match["name"], str(int(match["id"])), name
    own = parts[shared:]
    if len(own) == 1 and not is_folder:
        return PurePosixPath(own[0]).stem, "", own[0]
    return own[0] if own else "", "", "/".join(own[1:])

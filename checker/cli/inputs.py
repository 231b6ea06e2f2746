"""From the names on the command line to files, and from those to the names of what is written for them."""

from __future__ import annotations

import glob
import os
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from pathlib import Path

from checker.audit import waivers
from checker.base.errors import refusal
from checker.base.text import Text, say
from checker.notes.readers import NOTE_SUFFIXES
from checker.record.load import RECORD_SUFFIXES

_OURS = ".osnova-"  # in the name of each file that `check` names itself
_LOCKS_AND_HIDDEN = ("~$", ".", "__MACOSX")


def expand(arguments: Iterable[Path]) -> list[Path]:
    """A folder gives its notes and records at any depth. The Windows shell leaves wildcards to the program."""
    found: list[Path] = []
    for argument in arguments:
        for path in _matches(argument) or [argument]:
            found += _inside(path) if path.is_dir() else [path]
    # A shell's own *.yaml takes in the waivers too.
    waiver_files = {f"{path}{waivers.SUFFIX}" for path in found}
    return [path for path in found if str(path) not in waiver_files]


def only_match(argument: Path) -> Path:
    """For a command that takes one input."""
    first, *others = _matches(argument) or [argument]
    if others:
        ru, en = "подходит несколько файлов ({n}), а нужен один", "{n} files match, but one is needed"
        raise refusal(say(ru, en, n=len(others) + 1), path=argument)
    return first


def _matches(argument: Path) -> list[Path]:
    pattern = glob.escape(str(argument)).replace("[*]", "*").replace("[?]", "?")
    if pattern == glob.escape(str(argument)) or os.path.lexists(argument):
        return []
    return [path for path in map(Path, sorted(glob.glob(pattern, recursive=True))) if _is_input(path.name)]  # noqa: PTH207


def _inside(folder: Path) -> list[Path]:
    found: list[Path] = []
    for parent, folders, names in os.walk(folder):
        folders[:] = filter(_is_input, folders)
        wanted = [name for name in names if name.lower().endswith(NOTE_SUFFIXES + RECORD_SUFFIXES) and _is_input(name)]
        found += filter(Path.is_file, map(Path(parent).joinpath, wanted))
    if not found:
        raise refusal(Text("в папке нет ни записок, ни записей", "the folder has no notes or records"), path=folder)
    return sorted(found, key=lambda path: path.parts)


def _is_input(name: str) -> bool:
    return not (name.startswith(_LOCKS_AND_HIDDEN) or name.endswith(waivers.SUFFIX) or _OURS in name)


def free_names(paths: Sequence[Path], folder: Path | None, label: str, suffix: str | None) -> Iterator[Path]:
    """A name for each input's result that replaces nothing: a reviewer may have written in the last marked-up copy.

    With no `folder` it stands beside the input, and with no `suffix` it keeps the input's.
    """
    taken = set()
    # Every student's file may be note.docx, in a folder with the student's name.
    scattered = folder and len({path.parent for path in paths}) > 1
    for path in paths:
        stem = f"{path.parent.name} - {path.stem}" if scattered and path.parent.name.strip(".") else path.stem
        for number in count(1):
            name = f"{stem}{_OURS}{label}{f'-{number}' if number > 1 else ''}{suffix or path.suffix}"
            target = (folder or path.parent) / name
            if str(target).lower() not in taken and not os.path.lexists(target):
                taken.add(str(target).lower())
                yield target
                break

"""The output folder. Only a file that an earlier run wrote, and that nobody has changed since, is ever replaced."""

from __future__ import annotations

import hashlib
import itertools
import json
import shutil
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from checker.base.errors import refusal
from checker.base.files import write_atomically
from checker.base.text import say

MANIFEST = ".osnova-grade.json"


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """A scratch folder on the same disk, so that an interrupted run leaves the earlier results whole."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(prefix=".osnova-", dir=folder)).absolute()
        try:
            yield scratch
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
    except OSError as error:
        message = say("в папку не удаётся записать: {why}", "cannot write to the folder: {why}", why=error.strerror)
        raise refusal(message, path=folder) from None


def publish(files: list[Path], folder: Path, inputs: Collection[Path]) -> dict[str, Path]:
    """Move the files into the folder. One whose name is taken becomes "name (2)". Gives the place of each by name."""
    earlier = [path for path in _unchanged(folder) if not any(path.samefile(source) for source in inputs)]
    for path in earlier:
        with suppress(OSError):  # open in Excel: it stays, and the new one takes another name
            path.unlink()
    places = {}
    for file in files:
        names = itertools.chain([file.name], (f"{file.stem} ({n}){file.suffix}" for n in itertools.count(2)))
        places[file.name] = file.replace(next(folder / name for name in names if not (folder / name).exists()))
    ours = {path.name: _checksum(path) for path in (*earlier, *places.values()) if path.exists()}
    write_atomically(folder / MANIFEST, json.dumps(ours, indent=2).encode())
    return places


def _unchanged(folder: Path) -> list[Path]:
    try:
        known = dict(json.loads((folder / MANIFEST).read_bytes()))
    except (OSError, ValueError, TypeError):
        return []
    return [
        path
        for path in folder.iterdir()
        if path.name in known and path.is_file() and known[path.name] == _checksum(path)
    ]


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()

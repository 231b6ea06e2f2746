"""The samples that the page offers."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from checker.base.errors import InputError
from checker.base.resources import SAMPLES
from checker.notes.readers import NOTE_SUFFIXES
from checker.record.load import is_record
from checker.record.public import load_record


class Sample(NamedTuple):
    path: Path
    title: str = ""


def find_samples() -> list[Sample]:
    """Notes come first: they are what most visitors bring."""
    paths = sorted(SAMPLES.glob("*.*"), key=lambda path: (path.stem, path.suffix))
    notes = [Sample(path) for path in paths if path.suffix in NOTE_SUFFIXES]
    return notes + [sample for path in paths if is_record(path.name) and (sample := _record(path))]


def _record(path: Path) -> Sample | None:
    try:
        return Sample(path, load_record(path).title)
    except InputError:  # a file of another kind, such as a course file
        return None

"""The record as Python programs get it: a pydantic model that they can edit, dump and validate.

A check does not come through here, since importing pydantic takes several times as long as the check.
"""

from __future__ import annotations

from os import PathLike
from pathlib import Path

from pydantic import BaseModel

from checker.base.errors import InputError, Problem
from checker.base.files import read_bytes
from checker.record.load import MAX_RECORD_BYTES, read_record
from checker.record.model import Item, Record, Written


class RecordModel(BaseModel):
    path: str = ""
    title: str = ""
    norms: list[Written] = []
    content: Item
    problems: list[Problem] = []

    def plain(self) -> Record:
        return Record(self.path, self.title, self.norms, self.content, self.problems)


def load_record(path: str | PathLike[str]) -> RecordModel:
    """Read a record without checking it. Raises InputError where the file is not a well-formed record."""
    record = read_record(read_bytes(Path(path), MAX_RECORD_BYTES), str(path))
    if record.problems:
        raise InputError(*record.problems)
    return RecordModel.model_validate(record, from_attributes=True)

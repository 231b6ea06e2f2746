"""A record from a file of any supported format."""

from __future__ import annotations

from os import PathLike
from pathlib import Path, PurePath

from checker.base.errors import InputError
from checker.base.files import MEGABYTE, decode, read_bytes
from checker.record.model import Record
from checker.record.yaml_reader import read_yaml

RECORD_SUFFIXES = (".yaml", ".yml", ".json")
MAX_RECORD_BYTES = 5 * MEGABYTE


def is_record(name: str) -> bool:
    return PurePath(name).suffix.lower() in RECORD_SUFFIXES


def read_record(data: bytes, name: str) -> Record:
    return read_yaml(decode(data), name)


def load_record(path: str | PathLike[str]) -> Record:
    """Read a record without checking it. Raises InputError where the file is not a well-formed record."""
    record = read_record(read_bytes(Path(path), MAX_RECORD_BYTES), str(path))
    if record.problems:
        raise InputError(*record.problems)
    return record

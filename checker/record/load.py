"""A record from a file of any supported format."""

from __future__ import annotations

from os import PathLike
from pathlib import Path, PurePath

from checker.base.errors import InputError
from checker.base.files import MEGABYTE, decode, read_bytes
from checker.record.model import Record
from checker.record.yaml_reader import read_yaml

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls")  # the last, to be told how to save it anew
RECORD_SUFFIXES = (".yaml", ".yml", ".json", *WORKBOOK_SUFFIXES)
MAX_RECORD_BYTES = 5 * MEGABYTE


def is_record(name: str) -> bool:
    return PurePath(name).suffix.lower() in RECORD_SUFFIXES


def read_record(data: bytes, name: str) -> Record:
    if _is_workbook(name):
        from checker.record.excel.reader import read_workbook

        return read_workbook(data, name)
    return read_yaml(decode(data), name)


def source_lines(data: bytes, name: str) -> list[str]:
    """The record as lines of text, as Location.line counts them."""
    if _is_workbook(name):
        from checker.record.excel.reader import workbook_lines

        return workbook_lines(data)
    return decode(data).split("\n")


def _is_workbook(name: str) -> bool:
    return PurePath(name).suffix.lower() in WORKBOOK_SUFFIXES


def load_record(path: str | PathLike[str]) -> Record:
    """Read a record without checking it. Raises InputError where the file is not a well-formed record."""
    record = read_record(read_bytes(Path(path), MAX_RECORD_BYTES), str(path))
    if record.problems:
        raise InputError(*record.problems)
    return record

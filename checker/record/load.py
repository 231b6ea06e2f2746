"""A record from a file of any supported format."""

from __future__ import annotations

from pathlib import PurePath

from checker.base.files import MEGABYTE, decode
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

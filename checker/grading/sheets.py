"""Tables as XLSX and CSV, in which whatever a student typed stays text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import Any, NamedTuple

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from checker.base.text import decimal

_UNFIT = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_MAX_CELL = 4000
_MAX_WIDTH = 90
_MAX_LINES = 4
_LINE_HEIGHT = 15  # points
# A formula; or digits that Excel would turn into a date, or strip of their leading zero.
_NOT_TEXT_TO_EXCEL = re.compile(r"\s*[=+\-@]|(?:0\d+|\d+[-./]\d+(?:[-./]\d+)?)$")
_BOLD, _SHADED = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor="E8EDF2")
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_CENTRED = Alignment(horizontal="center", vertical="top")


class Sheet(NamedTuple):
    title: str
    table: pd.DataFrame


def _rows(table: pd.DataFrame) -> Iterator[list[Any]]:
    for row in (tuple(table.columns), *table.itertuples(index=False, name=None)):
        yield [_UNFIT.sub(" ", value)[:_MAX_CELL] or None if isinstance(value, str) else value for value in row]


def csv_bytes(sheet: Sheet) -> bytes:
    """As a Russian Excel opens it by a double click: a byte-order mark, semicolons and the decimal comma."""
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(map(_csv_cell, row) for row in _rows(sheet.table))
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(value: object) -> object:
    if isinstance(value, str):
        return ("'" if _NOT_TEXT_TO_EXCEL.match(value) else "") + value.replace("\n", " | ")
    return decimal(value, 12).ru if isinstance(value, float) else value


def xlsx_bytes(sheets: Sequence[Sheet]) -> bytes:
    workbook = Workbook(write_only=True)
    for title, table in sheets:
        page = workbook.create_sheet(title)
        header, *rows = _rows(table)
        _fit(page, header, rows)
        page.freeze_panes = "B2"
        page.auto_filter.ref = f"A1:{get_column_letter(len(header))}{len(rows) + 1}"
        cells = [_cell(page, name) for name in header]
        for cell in cells:
            cell.font, cell.fill = _BOLD, _SHADED
        page.append(cells)
        for row in rows:
            page.append([None if value is None else _cell(page, value) for value in row])
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def _fit(page: Any, header: list[str], rows: list[list[Any]]) -> None:
    """A spreadsheet does not size its columns, nor always its rows, when it opens a file."""
    widths = []
    for index, name in enumerate(header):
        lines = [line for row in rows if row[index] is not None for line in str(row[index]).split("\n")]
        widths.append(min(max(map(len, [*lines, *name.split(), name[: len(name) // 2]])), _MAX_WIDTH))
        page.column_dimensions[get_column_letter(index + 1)].width = widths[-1] * 1.1 + 3
    for number, row in enumerate([header, *rows], 1):
        texts = [(value.split("\n"), width) for value, width in zip(row, widths, strict=True) if isinstance(value, str)]
        needed = max((sum(len(wrap(line, width)) for line in text) for text, width in texts), default=1)
        page.row_dimensions[number].height = _LINE_HEIGHT * min(needed, _MAX_LINES)


def _cell(page: Any, value: Any) -> Cell:
    cell = WriteOnlyCell(page, value)
    cell.alignment = _WRAPPED if isinstance(value, str) else _CENTRED
    if isinstance(value, str):
        cell.data_type, cell.number_format = "s", "@"  # the format keeps it text when someone edits the cell
    return cell

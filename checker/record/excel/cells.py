"""The cells of a workbook, as the text that their author sees."""

from __future__ import annotations

import io
import re
import warnings
from contextlib import closing
from decimal import ROUND_HALF_UP, Decimal, localcontext
from typing import Any, NamedTuple

from openpyxl import load_workbook
from openpyxl.worksheet.cell_range import CellRange

from checker.base.archive import Archive
from checker.base.errors import InputError, refusal
from checker.base.files import MEGABYTE
from checker.base.text import Text, say
from checker.numbers.units import read_unit
from checker.record.yaml_nodes import plain_spaces

MAX_UNPACKED_BYTES = 20 * MEGABYTE
MAX_CELLS = 2_000_000  # with the empty ones that stand before a filled one
_GENERAL_DIGITS, _STORED_DIGITS = 10, 15
_MAX_DECIMALS = 30  # Excel's own limit
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_PLACES = re.compile(r"\.(0*)([#?]*)")
_DAMAGED = Text(
    "файл повреждён или это не книга Excel; откройте его в Excel и сохраните заново как XLSX",
    "the file is damaged or is no workbook; open it in Excel and save it again as XLSX",
)
_OLD_OR_LOCKED = Text(
    "книга защищена паролем или сохранена в старом формате XLS; сохраните её как XLSX без пароля",
    "the workbook has a password or is in the old XLS format; save it as XLSX with no password",
)
_DATE = Text(
    "Excel превратил это значение в дату или время; задайте ячейке текстовый формат и введите его заново",
    "Excel has turned this value into a date or a time; format the cell as text and type it again",
)
_NOT_CALCULATED = Text(
    "у формулы нет сохранённого значения; откройте книгу в Excel и сохраните её",
    "the formula has no saved value; open the workbook in Excel and save it",
)


class Cell(NamedTuple):
    shown: str
    stored: str  # with the digits that the cell's format hides
    fault: Text | None = None  # why it cannot serve as a value


class Sheet(NamedTuple):
    name: str
    rows: dict[int, dict[int, Cell]]  # only filled cells, by row and column from 1
    merged: dict[tuple[int, int], tuple[int, int]]  # the last row and column of each merged range, by its first


def read_sheets(data: bytes) -> list[Sheet]:
    """Those whose names begin with _ or # are the author's own business."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(_OLD_OR_LOCKED)
    Archive(data, _DAMAGED, MAX_UNPACKED_BYTES).vet()
    try:
        with warnings.catch_warnings(action="ignore"):  # of features that openpyxl would not write back
            return _read(data)
    except InputError:
        raise
    except Exception as error:  # openpyxl has no one exception for a damaged file
        raise refusal(_DAMAGED) from error


def _read(data: bytes) -> list[Sheet]:
    # openpyxl gives either a formula or its value, so the book is read both ways.
    values, formulas = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=cached, keep_links=False) for cached in (True, False)
    )
    sheets, budget = [], MAX_CELLS
    with closing(values), closing(formulas):
        pairs: list[tuple[Any, Any]] = list(zip(values.worksheets, formulas.worksheets, strict=True))
        for sheet, twin in pairs:
            if sheet.title.startswith(("_", "#")):
                continue
            sheet.reset_dimensions()  # the stated size is often wrong
            twin.reset_dimensions()
            rows = {}
            for number, (row, sources) in enumerate(zip(sheet.rows, twin.rows, strict=True), 1):
                budget -= len(row) + 1
                if budget < 0:
                    raise refusal(say("в книге больше {n} ячеек", "the workbook has over {n} cells", n=MAX_CELLS))
                cells = (_cell(cell, source) for cell, source in zip(row, sources, strict=True))
                if filled := {column: cell for column, cell in enumerate(cells, 1) if cell.shown}:
                    rows[number] = filled
            sheets.append(Sheet(plain_spaces(sheet.title).strip(), rows, _merged(sheet)))
    return sheets


def _merged(sheet: Any) -> dict[tuple[int, int], tuple[int, int]]:
    """openpyxl reports these only in the mode that makes an object of every cell that they cover."""
    with sheet._get_source() as source:
        ranges = [CellRange(reference.decode()) for reference in _MERGED.findall(source.read())]
    return {(r.min_row, r.min_col): (r.max_row, r.max_col) for r in ranges}


_EMPTY = Cell("", "")


def _cell(cell: Any, source: Any) -> Cell:
    value = cell.value
    if value is None:
        lost = source.data_type == "f" and cell.data_type == "n"  # a formula that gives "" has another type
        return Cell("=…", "=…", _NOT_CALCULATED) if lost else _EMPTY
    if cell.data_type == "e":
        return Cell(value, value, say("формула даёт ошибку {e}", "the formula gives the error {e}", e=value))
    if isinstance(value, bool | str):
        text = plain_spaces(value).strip() if isinstance(value, str) else str(value).lower()
        return Cell(text, text)
    if isinstance(value, int | float):
        return number_cell(value, cell.number_format)
    text = str(value).removesuffix(" 00:00:00")
    return Cell(text, text, _DATE)


def number_cell(value: float, number_format: str) -> Cell:
    """630 in the format 0.0 is «630,0»; 0.184 in 0% is «18 %»; a unit that the format adds is kept."""
    first_section = number_format.split(";")[0]
    pattern = _LITERAL.sub("", first_section)
    literal = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(first_section)).strip()
    unit = " %" if "%" in pattern else f" {literal}" if literal and read_unit(literal) else ""
    stored = Decimal(f"{value:.{_STORED_DIGITS}g}").scaleb(2 if "%" in pattern else 0)
    least = 0
    if not any(digit in pattern for digit in "0#") or "/" in pattern:  # General, text, or a fraction
        shown = Decimal(f"{stored:.{_GENERAL_DIGITS}g}").normalize()
    else:
        places = _PLACES.search(pattern)
        exponent = stored.adjusted() if stored and "E" in pattern.upper() else 0
        least, optional = (min(len(run), _MAX_DECIMALS) for run in places.groups()) if places else (0, 0)
        least -= exponent
        with localcontext(prec=400):  # enough for the largest double
            shown = stored.quantize(Decimal(1).scaleb(-least - optional), ROUND_HALF_UP)
    return Cell(_digits(shown, least) + unit, _digits(stored, least) + unit)


def _digits(number: Decimal, least_decimals: int) -> str:
    whole, _, decimals = f"{number:f}".partition(".")
    decimals = decimals.rstrip("0").ljust(least_decimals, "0")
    return f"{whole},{decimals}" if decimals else whole

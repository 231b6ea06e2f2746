"""A list of subjects written as a table: a header of `name, unit` cells, then a row a subject."""

from __future__ import annotations

import re
from collections.abc import Sequence

from checker.base.errors import Location, Problem
from checker.base.text import Text, say
from checker.numbers.units import read_unit
from checker.record.model import Item, Written

_BLANK = "-–—− \t\n\u00a0"
_RULE = re.compile(r"[-–—=:|+\s]*")
_HEADER = re.compile(r"(.+?)\s*(?:,\s*([^,]+)|[(\[]([^()\[\]]+)[)\]])")


def is_blank(text: str) -> bool:
    return not text.strip().strip(_BLANK)


def split_header(cell: str) -> tuple[str, str]:
    """`h, м` or `h (м)` gives the key and the unit."""
    match = _HEADER.fullmatch(cell)
    if match and (match[2] or read_unit(match[3])):
        return match[1], match[2] or match[3]
    return cell, ""


def read_rows(rows: Sequence[Sequence[Written]], problems: list[Problem]) -> list[Item]:
    """Empty rows, and titles above the header, are passed over."""
    filled = [row for row in rows if any(not is_blank(cell.text) for cell in row)]
    wide = [i for i, row in enumerate(filled) if sum(bool(cell.text) for cell in row) > 1]
    if not filled:
        return []
    first = wide[0] if wide else 0
    header = [split_header(cell.text) for cell in filled[first]]
    keys = [key for key, _ in header]
    for (key, _), cell in zip(header, filled[first], strict=True):
        if key and keys.count(key) > 1:
            problems.append(
                Problem(say("столбец «{k}» повторяется", "column '{k}' stands twice", k=key), cell.location)
            )
    items = []
    for row in filled[first + 1 :]:
        item = Item(row[0].location._replace(span=None))
        for index, cell in enumerate(row):
            if is_blank(cell.text):
                continue
            if index >= len(header) or not keys[index]:
                problems.append(Problem(Text("у ячейки нет заголовка", "this cell has no header"), cell.location))
            else:
                item.values[keys[index]] = [Written(cell.text, cell.location, header[index][1])]
        items.append(item)
    return items


def read_text_table(text: str, first_line: int, lines: Sequence[str], problems: list[Problem]) -> list[Item]:
    """`first_line` is the number of the table's first line among the file's `lines`."""
    separator = "|" if "|" in text else "\t"
    rows = []
    for number, line in enumerate(text.split("\n"), first_line):
        if _RULE.fullmatch(line) or line.lstrip().startswith("#"):
            continue
        excerpt = lines[number - 1] if number <= len(lines) and lines[number - 1].endswith(line) else line
        start, row = len(excerpt) - len(line), []
        for cell in line.split(separator):
            value = cell.strip()
            left = start + len(cell) - len(cell.lstrip())
            row.append(Written(value, Location(number, excerpt, (left, left + len(value)))))
            start += len(cell) + 1
        rows.append(row)
    _refuse_short_rows(rows, separator, problems)
    return read_rows(rows, problems)


def _refuse_short_rows(rows: list[list[Written]], separator: str, problems: list[Problem]) -> None:
    """A lost bar would move every later cell into the wrong column. Editors do trim trailing tabs."""
    header = next((row for row in rows if len(row) > 1), None)
    if header is None or separator != "|":
        return
    width = len(header) - (not header[-1].text)
    for row in rows[rows.index(header) + 1 :]:
        if len(row) < width:
            message = say(
                "в строке ячеек {n}, а в заголовке {w}; пустые ячейки тоже отделяют знаком |",
                "the row has {n} cells and the header {w}; empty cells need their | too",
                n=len(row),
                w=width,
            )
            problems.append(Problem(message, row[0].location._replace(span=None)))

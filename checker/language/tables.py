"""Reading a table's CSV file."""

from __future__ import annotations

import csv
import math
from pathlib import Path

from checker.base.errors import Location, refusal
from checker.base.files import MEGABYTE, decode, read_bytes
from checker.base.text import Text, say
from checker.engine import tables
from checker.language.names import fold_mark
from checker.language.rulebook import Table, TableKey
from checker.language.syntax import Declaration
from checker.language.types import read_type
from checker.numbers.printed import read_number

_Cells = list[tuple[list[tables.Key], tables.Cell]]


def load_table(table: Table, declaration: Declaration, folder: Path) -> None:
    """The first columns are the `by` keys. The rest are named in `gives`, or are the values of the `across` key."""
    properties = declaration.properties
    keys = properties.get("by", []) + properties.get("across", [])
    gives = [column for line in properties.get("gives", []) for column in line]
    if "file" not in properties or not keys or not gives or ("across" in properties and len(gives) > 1):
        raise declaration.place.fault(
            Text(
                "таблице нужны file, by и gives; с across столбец в gives один",
                "a table needs file, by and gives; with across it gives one value",
            )
        )
    table.keys = [TableKey(name, *read_type(written, ())) for name, written, _ in keys]
    table.columns = {name: TableKey(name, *read_type(written, ())) for name, written in gives}
    table.has_words = any(key.type.base != "number" for key in table.keys)
    matches = [
        match or tables.INTERPOLATED if key.type.base == "number" else tables.EXACT
        for key, (_, _, match) in zip(table.keys, keys, strict=True)
    ]
    if any(column.type.base != "number" for column in table.columns.values()) and tables.INTERPOLATED in str(matches):
        raise declaration.place.fault(Text("слова не интерполируются", "words cannot be interpolated"))
    path = folder / declaration.one("file")
    if path.suffix != ".csv" or not path.is_file():
        raise declaration.place.fault(say("нет таблицы CSV {p}", "no CSV file {p}", p=path))
    cells = _read(table, path, len(properties.get("by", [])))
    table.cells = {name: tables.build(column, matches) for name, column in cells.items()}
    for name, *at, wrong in properties.get("misprint", []):
        if (
            name not in cells
            or len(at) != len(keys)
            or wrong.op != "number"
            or any(n.op not in ("number", "word") for n in at)
        ):
            raise wrong.place.fault(Text("в таблице нет такой ячейки", "the table has no such cell"))
        cells[name].append(([n.value[0] if n.op == "number" else fold_mark(n.value) for n in at], wrong.value[0]))
        table.misprints[name] = tables.Misprints(table.cells[name], tables.build(cells[name], matches))


def _read(table: Table, path: Path, leading: int) -> dict[str, _Cells]:
    lines = decode(read_bytes(path, 2 * MEGABYTE)).split("\n")
    rows = list(csv.reader(lines, delimiter=";" if ";" in lines[0] else ","))
    header = [cell.strip() for cell in rows[0]]
    across = leading < len(table.keys)
    if not across and (lost := sorted(table.columns.keys() - set(header))):
        raise refusal(say("нет столбца «{n}»", "no column '{n}'", n=lost[0]), Location(1, lines[0]), path)

    def read(text: str, key: TableKey, line: int) -> tables.Cell:
        if key.type.base != "number":
            return text
        if text in ("inf", "-inf"):
            return math.copysign(math.inf, -1 if text[0] == "-" else 1)
        if printed := read_number(text):
            return printed.value * key.unit.scale
        raise refusal(say("«{t}» — не число", "'{t}' is not a number", t=text), Location(line, lines[line - 1]), path)

    def key_of(text: str, key: TableKey, line: int) -> tables.Key:
        value = read(text.strip(), key, line)
        return fold_mark(value) if isinstance(value, str) else value

    cells: dict[str, _Cells] = {name: [] for name in table.columns}
    for line, row in enumerate(rows[1:], 2):
        if not any(row):
            continue
        keys = [key_of(text, key, line) for text, key in zip(row[:leading], table.keys, strict=False)]
        for title, text in zip(header[leading:], map(str.strip, row[leading:]), strict=False):
            column = next(iter(table.columns.values())) if across else table.columns.get(title)
            if text and column:
                last = [key_of(title, table.keys[-1], 1)] if across else []
                cells[column.name].append((keys + last, read(text, column, line)))
    return cells

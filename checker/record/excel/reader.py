"""A record from a workbook. A sheet's name is a key of the record, or of a subject where the sheet is its table."""

from __future__ import annotations

import re
from itertools import accumulate

from checker.base.errors import Location, Problem, refusal, suggest
from checker.base.text import Text, say
from checker.record.bind import NAME_KEYS
from checker.record.excel import headings
from checker.record.excel.cells import Sheet, read_sheets
from checker.record.excel.layout import SheetReader
from checker.record.excel.vocabulary import Vocabulary
from checker.record.model import MAX_VALUES, Item, Record, Written, make_record

_UNNAMED = re.compile(r"(?:Лист|Sheet|Аркуш) ?\d*", re.IGNORECASE)
_NAME_IT = Text(
    "назовите лист по его содержимому: «слои», «фундаменты», «площадка»…; черновик начните со знака _",
    "name the sheet for what it holds: layers, footings, site…; begin a scratch sheet's name with _",
)
_WHOSE = Text(
    "неясно, чья это таблица: впишите название фундамента или слоя в столбец «для»",
    "whose table is this? Write the name of its footing or layer in a column headed 'of'",
)


def read_workbook(data: bytes, path: str) -> Record:
    sheets = read_sheets(data)
    if sum(len(cells) for sheet in sheets for cells in sheet.rows.values()) > MAX_VALUES:
        raise refusal(say("в записи больше {n} значений", "the record has over {n} values", n=MAX_VALUES))
    problems: list[Problem] = []
    starts = accumulate((1 + len(sheet.rows) for sheet in sheets), initial=1)
    filled = [(sheet, line) for sheet, line in zip(sheets, starts, strict=False) if sheet.rows]
    front = Item()
    for sheet, line in filled:
        if _is_front(sheet):
            for item in SheetReader(sheet, line + 1, Vocabulary(), problems).items(is_front=True):
                front.values |= {key: values for key, values in item.values.items() if key != "name"}
    record = make_record(front, path, problems)
    root, vocabulary = record.content, Vocabulary([written.text for written in record.norms])
    for sheet, line in filled:
        if _is_prose(sheet, vocabulary):
            continue
        if _UNNAMED.fullmatch(sheet.name):
            record.problems.append(Problem(_NAME_IT, Location(line, cell=f"{sheet.name}!A1")))
        elif not _is_front(sheet) and (items := SheetReader(sheet, line + 1, vocabulary, record.problems).items()):
            root.lists[sheet.name] = items
    for name in list(root.lists):
        _nest(root, name, vocabulary, record.problems)
    return record


def _is_prose(sheet: Sheet, vocabulary: Vocabulary) -> bool:
    """Such as a title page: one cell a row, and no key in it or in its name."""
    texts = [cell.shown for cells in sheet.rows.values() for cell in cells.values()]
    return len(texts) == len(sheet.rows) and not any(map(vocabulary.is_key, [sheet.name, *texts]))


def _is_front(sheet: Sheet) -> bool:
    return headings.heading_of(sheet.name) == headings.RECORD


def workbook_lines(data: bytes) -> list[str]:
    """Each sheet's name and then its filled rows: the lines that Location.line counts."""
    return [
        line
        for sheet in read_sheets(data)
        for line in (
            f"[{sheet.name}]",
            *(" | ".join(" ".join(cell.shown.split()) for cell in cells.values()) for cells in sheet.rows.values()),
        )
    ]


def _nest(root: Item, table: str, vocabulary: Vocabulary, problems: list[Problem]) -> None:
    """If the sheet is a table of other subjects, hand each row to the one that it, or a row above it, names."""
    rows = root.lists[table]
    names = [_take_owner(row) for row in rows]
    fitting = [item for sheet, items in root.lists.items() if vocabulary.may_hold(sheet, table) for item in items]
    if not any(names) and (not fitting or vocabulary.is_section(table)):
        return
    del root.lists[table]
    candidates = fitting or [item for items in root.lists.values() for item in items]
    owner = fitting[0] if len(fitting) == 1 else None
    if not owner and not names[0]:
        problems.append(Problem(_WHOSE, rows[0].location))
    for row, name in zip(rows, names, strict=True):
        if name:
            owner = _find(name, candidates, problems)
        if owner and row.values:
            owner.lists.setdefault(table, []).append(row)


def _take_owner(row: Item) -> Written | None:
    key = next((key for key in row.values if headings.heading_of(key) == headings.OWNER), None)
    return row.values.pop(key)[0] if key else None


def _find(name: Written, candidates: list[Item], problems: list[Problem]) -> Item | None:
    named = [(w[0].text, item) for item in candidates for key, w in item.values.items() if key.lower() in NAME_KEYS]
    found = [item for text, item in named if text.lower() == name.text.lower()]
    if len(found) == 1:
        return found[0]
    if found:
        message = say("название «{n}» встречается дважды", "the name '{n}' stands twice", n=name.text)
    else:
        hint = suggest(name.text, (text for text, _ in named))
        message = say("в книге нет «{n}»{h}", "the workbook has no '{n}'{h}", n=name.text, h=hint)
    problems.append(Problem(message, name.location))
    return None

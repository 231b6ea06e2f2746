"""The class's tables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import pandas as pd

from checker.base.text import Lang, Text, join
from checker.grading.coincidences import Pair, evidence
from checker.grading.marking import Mistake, Result, Row
from checker.grading.model import Course
from checker.grading.sheets import Sheet
from checker.numbers.printed import read_number

_STUDENT = Text("Студент", "Student")
_PARTICIPANT = Text("Участник Moodle", "Moodle participant")
_MARK = Text("Оценка", "Mark")
_FILE = Text("Файл", "File")
_CONCERN = Text("На что посмотреть", "To look at")


def _sheet(title: Text, header: Sequence[Text], rows: Sequence[Sequence[object]], lang: Lang) -> Sheet:
    return Sheet(title.to(lang), pd.DataFrame(rows, columns=[text.to(lang) for text in header], dtype=object))


def _number(text: str | None) -> float | str | None:
    """So that Excel can average the marks and sort the ids."""
    printed = read_number(text or "")
    return printed.value if printed else text or None


def _concerns(result: Result, lang: Lang) -> str:
    return join("\n", (concern.text for concern in result.concerns)).to(lang)


def marks_sheet(rows: Sequence[Row], course: Course, lang: Lang) -> Sheet:
    """A section that was not asked of a student is blank, as is every score of work with no mark."""
    asked = {name for row in rows for name, _ in row.result.sections}
    sections = [section.name for section in course.sections if section.name in asked]
    header = [
        *(_STUDENT, _PARTICIPANT, _MARK, Text("Балл из 100", "Score of 100")),
        *(join(", ", (name, "%")) for name in sections),
        *(Text("Ошибок", "Errors"), Text("Предупреждений", "Warnings"), Text("Проверено, %", "Checked, %")),
        *(Text("Шифр", "Record book"), _FILE, _CONCERN, Text("За что снято", "Points lost")),
    ]
    cells = [
        [
            *(student, _number(participant), _number(result.mark), result.points),
            *map(dict(result.sections).get, sections),
            *(result.errors, result.warnings, round(result.checked * 100), result.record_book, result.file),
            *(_concerns(result, lang), "\n".join(result.losses) if result.mark else ""),
        ]
        for student, participant, result in rows
    ]
    return _sheet(Text("Ведомость", "Gradebook"), header, cells, lang)


def mistakes_sheet(rows: Sequence[Row], lang: Lang) -> Sheet:
    records = [(index, *mistake) for index, row in enumerate(rows) for mistake in row.result.mistakes]
    checked = sum(row.result.errors is not None for row in rows)
    cells = [
        [
            *(what, (n := group["student"].nunique()), round(100 * n / checked), len(group)),
            *(_commonest(list(group["cause"])), _commonest(list(group["clause"]))),
        ]
        for what, group in pd.DataFrame(records, columns=["student", *Mistake._fields]).groupby("what")
    ]
    header = [
        *(Text("В чём ошибка", "Mistake"), Text("Студентов", "Students")),
        *(Text("Доля прочитанных работ, %", "Of the works read, %"), Text("Всего раз", "Times")),
        *(Text("Частая причина", "Common cause"), Text("Норма", "Clause")),
    ]
    sheet = _sheet(Text("Частые ошибки", "Common mistakes"), header, cells, lang)
    by = [sheet.table.columns[1], sheet.table.columns[3]]
    return sheet._replace(table=sheet.table.sort_values(by, ascending=False, kind="stable"))


def _commonest(texts: list[str]) -> str:
    return next((text for text, _ in Counter(filter(None, texts)).most_common(1)), "")


def review_sheet(rows: Sequence[Row], lang: Lang) -> Sheet:
    """Work with no mark comes first."""
    listed = sorted((row for row in rows if row.result.concerns), key=lambda row: row.result.mark is not None)
    cells = [
        [student, _number(participant), _number(result.mark), result.file, _concerns(result, lang)]
        for student, participant, result in listed
    ]
    return _sheet(
        Text("Посмотреть вручную", "To review"), [_STUDENT, _PARTICIPANT, _MARK, _FILE, _CONCERN], cells, lang
    )


def pairs_sheet(rows: Sequence[Row], pairs: Sequence[Pair], lang: Lang) -> Sheet:
    header = [
        *(_STUDENT, Text("Другой студент", "Other student"), Text("Общих неверных чисел", "Shared wrong numbers")),
        Text(
            "Что совпало (повод спросить, а не вывод о списывании)", "What they share (a reason to ask, not a verdict)"
        ),
    ]
    cells = [[rows[p.first].student, rows[p.second].student, len(p.numbers), evidence(p).to(lang)] for p in pairs]
    return _sheet(Text("Совпадения", "Coincidences"), header, cells, lang)

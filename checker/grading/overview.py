"""What only the whole class shows. With no course file, the program has to guess what was assigned."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from checker.base.text import Text, join, say
from checker.grading.marking import Row
from checker.grading.verdict import Concern

_MOST = 0.8
_LEAST_CLASS = 5


def seemingly_unassigned(rows: Sequence[Row]) -> list[Text]:
    """A notice for each section that cost nearly everyone all its points by being absent."""
    read = [row.result for row in rows if row.result.checked]
    absent = Counter(name for result in read for name in result.absent)
    return [
        say(
            "Раздела «{s}» нет в {n} работах из {all}. Если он не задавался, удалите его из файла курса "
            "(osnova new course) и повторите проверку.",
            "{n} of {all} works lack the section '{s}'. If it was not assigned, remove it from a course file "
            "(osnova new course) and grade again.",
            s=name,
            n=count,
            all=len(read),
        )
        for name, count in absent.items()
        if len(read) >= _LEAST_CLASS and count >= _MOST * len(read)
    ]


def flag_unasked(rows: Sequence[Row]) -> None:
    """Work with no piles is not asked for them, which is suspect where nearly everyone else has some."""
    marked = [row.result for row in rows if row.result.mark]
    asked = Counter(name for result in marked for name, _ in result.sections)
    usual = [name for name, count in asked.items() if len(marked) >= _LEAST_CLASS and count >= _MOST * len(marked)]
    for result in marked:
        if lacking := [name for name in usual if name not in dict(result.sections)]:
            text = say(
                "Оценка не учитывает разделы, которые есть почти у всех, а здесь нет: {s}",
                "The mark leaves out sections that nearly everyone else has: {s}",
                s=join(", ", lacking),
            )
            result.concerns.append(Concern(text, withholds=False))

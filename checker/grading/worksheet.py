"""Moodle's offline grading worksheet: reading it however it was saved, and filling in grades and comments."""

from __future__ import annotations

import csv
import html
import io
import re
from pathlib import Path
from typing import NamedTuple

from checker.base.errors import InputError, Location, Problem, refusal
from checker.base.files import MEGABYTE, decode, read_bytes
from checker.base.text import Lang, Text, decimal, say
from checker.grading.archives import readable_name
from checker.grading.marking import Result
from checker.grading.model import Course
from checker.grading.rubric import FULL
from checker.grading.verdict import Concern, points
from checker.numbers.printed import read_number

MAX_WORKSHEET_BYTES = 50 * MEGABYTE
_HEADERS = {
    "id": ("identifier", "идентификатор"),
    "name": ("full name", "полное имя"),
    "grade": ("grade", "оценка"),
    "most": ("maximum grade", "максимальная оценка"),
    "scale": ("scale", "шкала"),
    "comment": ("feedback comments", "отзыв в виде комментария"),
}
_PARTICIPANT = re.compile(r"\D*0*(\d{1,12})")
_OUR_COMMENT = re.compile(r"<p>osnova[^:<]*: (?P<grade>[^<]*?)(?:<br ?/?>.*?)?</p>", re.DOTALL)


class Participant(NamedTuple):
    name: str
    row: list[str]


class Worksheet:
    def __init__(self, path: Path) -> None:
        """Raises InputError, with all the faults, where the file is not a grading worksheet."""
        try:
            self._read(decode(read_bytes(path, MAX_WORKSHEET_BYTES)))
        except InputError as error:
            raise InputError(*(problem._replace(path=str(path)) for problem in error.problems)) from None

    def _read(self, text: str) -> None:
        first, self.rows = _table(text)
        header = [" ".join(cell.lower().split()) for cell in self.rows[0]]
        self.columns = {key: header.index(n) for key, names in _HEADERS.items() for n in names if n in header}
        self.participants: dict[str, Participant] = {}
        problems = []
        for number, row in enumerate(self.rows[1:], first + 1):
            row += [""] * (len(header) - len(row))
            match = _PARTICIPANT.fullmatch(cell := self._cell(row, "id"))
            if match and match[1] not in self.participants:
                self.participants[match[1]] = Participant(readable_name(self._cell(row, "name") or cell), row)
            elif any(map(str.strip, row)):
                message = say(
                    "«{c}»: нужен номер участника, как «Участник123», и только один раз",
                    "'{c}': expected a participant, like 'Participant 123', and only once",
                    c=cell[:60],
                )
                problems.append(Problem(message, Location(number)))
        if problems:
            raise InputError(*problems)

    def _cell(self, row: list[str], key: str) -> str:
        return row[self.columns[key]].strip() if key in self.columns else ""

    def fill(self, participant: str, result: Result, course: Course, lang: Lang) -> list[Concern]:
        """What the instructor has entered stays. Gives the reason where a mark was not written."""
        if result.mark is None or result.points is None:
            return []
        row = self.participants[participant].row
        grade = self._grade(row, result.mark, result.points, result.unsure, course)
        comment, entered = self._cell(row, "comment"), self._cell(row, "grade")
        earlier = _OUR_COMMENT.search(comment)
        ours = earlier and _same(html.unescape(earlier["grade"]), entered)
        if isinstance(grade, str) and entered not in ("", "-") and not ours and not _same(entered, grade):
            grade = say("там уже стоит «{g}»", "it has '{g}' already", g=entered)
        if isinstance(grade, Text):
            return [
                Concern(say("В ведомость Moodle не внесено: {w}", "Not entered in the worksheet: {w}", w=grade), False)
            ]
        row[self.columns["grade"]] = grade
        if "comment" in self.columns:
            score = say("баллов: {p} из 100", "{p} points out of 100", p=points(result.points)).to(lang)
            opening = Text("osnova, автопроверка", "osnova, automatic check").to(lang)
            lines = [f"{opening}: {grade}", score, *result.losses]  # Moodle shows a comment as HTML
            row[self.columns["comment"]] = (
                f"{_OUR_COMMENT.sub('', comment)}<p>{'<br>'.join(map(html.escape, lines))}</p>"
            )
        return []

    def _grade(self, row: list[str], mark: str, score: float, unsure: float, course: Course) -> str | Text:
        """The cell's text, or why there can be none."""
        if scale := self._cell(row, "scale"):
            options = [option for option in re.split("[\n,]", scale) if _same(option, mark)]
            return options[0] if options else say("в шкале нет оценки «{m}»", "the scale has no mark '{m}'", m=mark)
        most = read_number(written := self._cell(row, "most"))
        if most is None or _same(written, course.marks[0][1]):
            return mark
        if unsure:  # a grade in points would charge the student for what the program could not check
            return say("под вопросом баллов: {u}", "{u} points are in doubt", u=points(unsure))
        return decimal(score * most.value / FULL, decimals=2).to("ru" if "," in written else "en")

    def to_bytes(self) -> bytes:
        """UTF-8 with commas, which Moodle's upload form expects unless told otherwise."""
        text = io.StringIO()
        csv.writer(text).writerows(row for row in self.rows if any(map(str.strip, row)))
        return text.getvalue().encode("utf-8-sig")


def _same(one: str, other: str) -> bool:
    a, b = read_number(one.strip()), read_number(other.strip())
    return a.value == b.value if a and b else one.strip().casefold() == other.strip().casefold()


def _table(text: str) -> tuple[int, list[list[str]]]:
    """The header's row number, and the rows from it on. Excel saves with semicolons, or with tabs."""
    csv.field_size_limit(MAX_WORKSHEET_BYTES)  # an online-text submission stands in one cell
    for delimiter in ",;\t":
        try:
            rows = list(csv.reader(io.StringIO(text), delimiter=delimiter, strict=True))
        except csv.Error:
            continue
        for index, row in enumerate(rows[:20]):
            cells = {" ".join(cell.lower().split()) for cell in row}
            if all(cells.intersection(_HEADERS[key]) for key in ("id", "grade")):
                return index + 1, rows[index:]
    raise refusal(
        Text(
            "это не ведомость Moodle: нужен CSV со столбцами «Идентификатор» и «Оценка» и с парными кавычками",
            "this is not a Moodle grading worksheet: expected a CSV with 'Identifier' and 'Grade', and closed quotes",
        )
    )

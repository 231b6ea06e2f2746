"""Reading a course file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Literal

from checker.audit.options import Options
from checker.base.errors import InputError, Problem, suggest
from checker.base.files import MEGABYTE, decode, read_bytes
from checker.base.text import Lang, Text, same, say
from checker.grading.fields import Fields
from checker.grading.model import Course, Demand, Penalties, Section
from checker.grading.template import course_template
from checker.grading.variants import read_assignment, read_roster
from checker.language.load import load_rulebook
from checker.language.packs import Library, library
from checker.record.model import Written
from checker.record.yaml_reader import read_item

__all__ = ["course_template", "load_course"]

FORMAT = "1"
MAX_COURSE_BYTES = 5 * MEGABYTE
_KEYS = (
    *("format", "title", "norms", "rules", "skip", "tolerance", "least_checked", "marks", "penalties", "sections"),
    *("study", "sites", "buildings", "students"),
)
_SECTION_KEYS = (
    "name",
    "weight",
    "for",
    "requires",
    "count",
    "topics",
    "headings",
    "when",
    "starred",
    "heading_suffices",
)

# A name that the packs must know: what it is, the kind of subject that it belongs to, and where it stands.
_Mention = tuple[Literal["kind", "topic", "rule", "demand", "word"], str, Written]


def load_course(path: Path | None) -> Course:
    """The defaults, where there is no file. Raises InputError with every fault of the file."""
    if path is None:
        return _default()
    problems: list[Problem] = []
    try:
        fields = Fields(read_item(decode(read_bytes(path, MAX_COURSE_BYTES)), problems), problems, _KEYS)
        course = _read(fields, path.parent)
    except InputError as error:
        problems += error.problems
    if problems:
        ordered = sorted(dict.fromkeys(problems), key=lambda problem: problem.location.line or 0)
        raise InputError(*(problem._replace(path=problem.path or str(path)) for problem in ordered))
    return course


@cache
def _default() -> Course:
    def template(lang: Lang) -> Fields:
        return Fields(read_item(course_template(lang), []), [], _KEYS)

    fields = template("ru")
    pairs = zip(_sections(fields, []), _sections(template("en"), []), strict=True)
    return Course(
        Options(tolerance=fields.number("tolerance") / 100),
        tuple(ru._replace(name=Text(ru.name.ru, en.name.en)) for ru, en in pairs),
        _penalties(fields, Penalties(0, 0, 0)),
        _marks(fields),
        fields.number("least_checked") / 100,
        None,
        {},
    )


def _read(fields: Fields, folder: Path) -> Course:
    default = _default()
    if (version := fields.text("format") or FORMAT) != FORMAT:
        message = say(
            "формат «{v}» этой версии неизвестен; она читает формат {f}",
            "this version reads format {f}, not '{v}'",
            v=version,
            f=FORMAT,
        )
        fields.fault(message, fields.place("format"))
    mentions: list[_Mention] = [("rule", "", written) for written in fields.words("skip")]
    options = Options(
        tuple(written.text for written in fields.words("norms")),
        tuple((folder / written.text).absolute() for written in fields.words("rules")),
        fields.number("tolerance", default.options.tolerance * 100) / 100,
        frozenset(written.text for written in fields.words("skip")),
    )
    course = Course(
        options,
        _sections(fields, mentions) or default.sections,
        _penalties(fields, default.penalties),
        _marks(fields) or default.marks,
        fields.number("least_checked", default.least_checked * 100) / 100,
        read_assignment(fields),
        read_roster(fields),
    )
    key = "rules"
    try:
        packs = library(options.rules)
        key = "norms"
        load_rulebook(packs, options.norms)
        fields.problems += _unknown(mentions, packs)
    except InputError as error:
        fields.problems += [p if p.path else p._replace(location=fields.place(key)) for p in error.problems]
    return course


def _penalties(fields: Fields, default: Penalties) -> Penalties:
    for given in fields.rows("penalties", Penalties._fields):
        default = Penalties(*(given.number(key, share * 100) / 100 for key, share in default._asdict().items()))
        if default.decisive < default.slip:
            given.expected("decisive", Text("не меньше, чем slip", "no less than slip"))
    return default


def _marks(fields: Fields) -> tuple[tuple[float, str], ...]:
    marks = [(scale.number(name), name) for scale in fields.rows("marks") for name in scale.values]
    scores = [least for least, _ in marks]
    if marks and (min(scores) > 0 or len(set(scores)) < len(scores)):
        fields.expected(
            "marks", Text("у каждой оценки свой порог, у низшей — 0", "a different score for each, 0 for the lowest")
        )
    return tuple(sorted(marks, reverse=True))


def _sections(fields: Fields, mentions: list[_Mention]) -> tuple[Section, ...]:
    sections: dict[Text, Section] = {}
    for row in fields.rows("sections", _SECTION_KEYS):
        section = _section(row, mentions)
        if sections.setdefault(section.name, section) is not section:
            row.fault(say("раздел «{n}» повторяется", "section '{n}' stands twice", n=section.name), row.place("name"))
    if sections and not fields.problems and not any(section.weight for section in sections.values()):
        fields.expected("sections", Text("хотя бы один вес больше нуля", "at least one weight above zero"))
    return tuple(sections.values())


def _section(row: Fields, mentions: list[_Mention]) -> Section:
    kind, demands = row.text("for", required="requires" in row.values), []
    for written in row.words("requires"):
        wanted, _, condition = written.text.partition(" if ")
        parts = (part.partition(" is ") for part in condition.split(" and ") if part)
        conditions = tuple((name.strip(), word.strip()) for name, _, word in parts)
        demands.append(Demand(tuple(name.strip() for name in wanted.split(" or ")), conditions))
        mentions += [("word", f"{kind}.{name}", written._replace(text=word)) for name, word in conditions if word]
        names = [*demands[-1].names, *(name for name, _ in conditions)]
        mentions += [("demand", kind, written._replace(text=name)) for name in names if kind]
    mentions += [("kind", "", written) for key in ("for", "when") for written in row.values.get(key, [])]
    mentions += [("topic", "", written) for written in row.words("topics")]
    if not demands and "headings" not in row.values:
        row.fault(Text("разделу нужны requires или headings", "a section needs requires or headings"), row.location)
    return Section(
        same(row.text("name", required=True)),
        row.number("weight"),
        kind,
        tuple(demands),
        _count(row),
        tuple(written.text for written in row.words("topics")),
        tuple(tuple(written.text.lower().replace("ё", "е").split()) for written in row.words("headings")),
        row.text("when") or None,
        row.flag("starred"),
        row.flag("heading_suffices") or not demands,
    )


def _count(row: Fields) -> int | Literal["assigned"] | None:
    text = row.text("count")
    if text == "assigned":
        return "assigned"
    if re.fullmatch("[1-9][0-9]?", text):
        return int(text)
    if text:
        row.expected("count", Text("целое число от 1 до 99 или assigned", "a whole number from 1 to 99, or assigned"))
    return None


def _unknown(mentions: list[_Mention], packs: Library) -> Iterator[Problem]:
    """A misspelt name would quietly cost every student its points. The works may be under any edition."""
    known: dict[tuple[str, str], set[str]] = {}
    for pack in packs.packs:
        if all(written.text in known.get((what, kind), ()) for what, kind, written in mentions):
            return
        for name, kind in load_rulebook(packs, [pack]).kinds.items():
            known.setdefault(("kind", ""), set()).add(name)
            known.setdefault(("rule", ""), set()).update(kind.rules)
            known.setdefault(("demand", name), set()).update(kind.rules, (q.name for q in kind.statable))
            known.setdefault(("topic", ""), set()).update(d.topic for d in (*kind.rules.values(), *kind.statable))
            known.setdefault(("demand", kind.parent or ""), set()).update(kind.rules)  # judged for the rows' owner
            for quantity in kind.statable:
                known.setdefault(("word", f"{name}.{quantity.name}"), set()).update(w.name for w in quantity.words)
    for what, owner, written in mentions:
        if (what, owner) in known and written.text not in known[what, owner]:
            hint = suggest(written.text, sorted(known[what, owner]))
            message = say("в пакетах правил нет «{n}»{h}", "no pack has '{n}'{h}", n=written.text, h=hint)
            yield Problem(message, written.location)

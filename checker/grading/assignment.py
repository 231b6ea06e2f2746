"""Checking a work against its assignment. What the work shows becomes a small record for the coursework pack."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from checker.audit.record import audit_record
from checker.audit.report import Report
from checker.base.text import Text, say
from checker.grading.model import Assignment, Course, Enrolment, Section, Variant
from checker.grading.outline import record_book
from checker.grading.variants import PACK, SOIL_KEYS
from checker.numbers.printed import DIGITS, read_number
from checker.record.model import MAX_ROWS, Item, Written, make_record

_LOAD = re.compile(rf"(?<![\d,.])({DIGITS})\s*(?:[кk][НHN]|$)")
_UNSURE = Text("исходные данные прочитаны из текста записки", "the inputs were read from the note's text")
_VARIANT_RULES = ("own-soils", "own-loads")


class Assigned(NamedTuple):
    record_book: str = ""
    variant: Text | None = None
    excused: frozenset[Section] = frozenset()
    sections_due: int | None = None  # how many of the building's cross-sections
    differs: bool = False  # some soil or load is not the variant's
    foreign: bool = False  # none of the soils is, or none of the loads


def check_assignment(
    report: Report, course: Course, enrolment: Enrolment, present: Mapping[Section, bool | None]
) -> Assigned:
    """Add the pack's checks and findings to the report. `present` is None where the program cannot tell."""
    if course.assignment is None:
        return Assigned()
    number = enrolment.record_book or record_book(report)
    site, building = _variants(course.assignment, number)
    chapters = [s for s in present if s.headings or s.starred]
    content = Item()
    content.lists["assignment"] = [subject := _item({"study": enrolment.study or course.assignment.study})]
    content.lists["chapters"] = [
        _item({"name": s.name.ru, "starred": s.starred, "present": present.get(s)}) for s in chapters
    ]
    subject.values |= _item({"has_site": bool(course.assignment.sites)}).values
    subject.values |= _item({"has_building": bool(course.assignment.buildings), "record_book": number}).values
    subject.lists["samples"] = [_item(row) for row in site.rows] if site else []
    subject.lists["soils"] = [_item(row) for row in _soils(report)][:MAX_ROWS]
    subject.lists["assigned_sections"] = [_item(row) for row in building.rows] if building else []
    subject.lists["loads"] = [_item({"N": load}) for load in _loads(report, building)]
    own = Report(report.path)
    options = course.options._replace(norms=(PACK,), worked=False)
    audit_record(make_record(content, report.path, []), own, options)

    variant = _describe(number, site, building)
    values = {(value.subject, value.quantity): value.value for value in own.values}
    due = values.get(("assignment", "sections_due"))
    failed = {check.rule for check in own.checks if check.status == "fail"}
    soils, walls, frame = (values.get(("assignment", f"{part}_own")) for part in ("soils", "walls", "frame"))
    _merge(own, report, variant, {"soils": soils, "walls": walls, "frame": frame})
    return Assigned(
        number,
        variant,
        frozenset(section for section in chapters if values.get((section.name.ru, "required")) is False),
        int(due) if isinstance(due, float) else None,
        not failed.isdisjoint(_VARIANT_RULES),
        ("own-soils" in failed and not soils) or ("own-loads" in failed and not walls and not frame),
    )


def _variants(assignment: Assignment, number: str) -> tuple[Variant | None, Variant | None]:
    before, last = ["", "", *re.findall("[0-9]", number)][-2:]
    return assignment.sites.get(last), assignment.buildings.get(before)


def _describe(number: str, site: Variant | None, building: Variant | None) -> Text | None:
    names = ", ".join(variant.name for variant in (site, building) if variant)
    return say("шифр {n}: {v}", "record book {n}: {v}", n=number, v=names) if names else None


def _item(values: Mapping[str, object]) -> Item:
    item = Item()
    item.values = {key: [Written(str(value))] for key, value in values.items() if value not in (None, "")}
    return item


def _soils(report: Report) -> Iterable[dict[str, float]]:
    """The tested soils of the work. Topsoil and fill have a weight only."""
    layers: dict[str, dict[str, float]] = {}
    for value in report.values:
        if value.kind == "layer" and value.quantity in SOIL_KEYS and value.origin == "given":
            layers.setdefault(value.subject, {})[value.quantity] = round(float(value.value) / value.unit.scale, 6)
    return [layer for layer in layers.values() if "w" in layer and len(layer) > 1]


def _loads(report: Report, building: Variant | None) -> Iterator[float]:
    """A student may add a wall's weight to the assigned load, so the load counts wherever it is written."""
    yield from sorted({v.stated for v in report.values if v.quantity == "N_II" and v.stated is not None})[:100]
    assigned = {number for row in building.rows for number in _numbers(row["N"])} if building else set()
    yield from sorted(assigned & {number for line in report.source for number in _numbers(line.excerpt)})


def _numbers(text: str) -> Iterator[float]:
    """Those in kilonewtons, and one that fills a table's cell."""
    for match in _LOAD.finditer(text := text.strip()):
        if (match.end(1) < len(text) or match.start() == 0) and (printed := read_number(match[1])):
            yield printed.value


def _merge(own: Report, report: Report, variant: Text | None, counts: Mapping[str, object]) -> None:
    messages = {
        "required-section": Text("этого обязательного раздела в работе нет", "the work lacks this required section"),
        "own-soils": say(
            "не все грунты взяты из своего варианта ({v}): совпало слоёв — {soils}",
            "not every soil is the student's own ({v}): {soils} layers agree",
            v=variant,
            **counts,
        ),
        "own-loads": say(
            "рассчитаны не все заданные сечения ({v}): своих нагрузок на стены — {walls}, на колонны — {frame}",
            "too few of the assigned sections are designed ({v}): {walls} own loads on walls, {frame} on columns",
            v=variant,
            **counts,
        ),
    }
    report.norms[PACK] = own.norms[PACK]
    report.checks = [check for check in report.checks if check.rule not in messages]
    report.checks += [check for check in own.checks if check.rule in messages]
    for check in (check for check in own.checks if check.rule == "required-section"):  # to stand in one list
        check.title = say("обязательный раздел «{s}»", "required section '{s}'", s=check.subject)
        check.subject, check.detail = "assignment", None
    for finding in own.findings:
        if finding.rule in messages:
            finding.message = messages[finding.rule]
            if finding.rule in _VARIANT_RULES and report.format != "record":
                finding.severity, finding.assumed = "warning", _UNSURE
            report.findings.insert(sum(other.severity == "error" for other in report.findings), finding)

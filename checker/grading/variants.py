"""Reading the variants and the roster of a course file."""

from __future__ import annotations

import re
from collections.abc import Callable

from checker.base.errors import InputError
from checker.base.text import Text, say
from checker.grading.fields import Fields
from checker.grading.model import Assignment, Enrolment, Variant, name_key
from checker.language.load import load_rulebook
from checker.language.packs import library
from checker.language.rulebook import Quantity
from checker.record.model import Written
from checker.record.statements import read_statement

PACK = "coursework"
SOIL_KEYS = ("w", "wL", "wP", "rho", "rho_s")


def read_assignment(fields: Fields) -> Assignment | None:
    """None where the course says nothing of the assignment, and the coursework pack is not in force."""
    sites = _variants(fields, "sites", ("samples",), _samples)
    buildings = _variants(fields, "buildings", ("walls", "frame"), _loads)
    if not (sites or buildings or "study" in fields.values):
        return None
    return Assignment(_study(fields) or "part-time", sites, buildings)


def read_roster(fields: Fields) -> dict[str, Enrolment]:
    roster: dict[str, Enrolment] = {}
    for row in fields.rows("students", ("name", "record_book", "study")):
        name, number = row.text("name", required=True), row.text("record_book")
        if number and not re.search(r"\d\D*\d", number):
            row.expected("record_book", Text("не меньше двух цифр", "at least two digits"))
        if name_key(name) in roster:
            message = say(
                "«{n}» повторяется; полных тёзок различают по номеру участника в Moodle",
                "'{n}' stands twice; tell namesakes apart by their Moodle participant ids",
                n=name,
            )
            row.fault(message, row.place("name"))
        roster[name_key(name)] = Enrolment(number, _study(row))
    return roster


def _quantity(kind: str, name: str) -> Quantity:
    return load_rulebook(library(), [PACK]).kinds[kind].quantities[name]


def _readable(fields: Fields, written: Written, quantity: Quantity) -> str:
    """The text, once the pack is known to read it."""
    try:
        read_statement(written, quantity)
    except InputError as error:
        fields.problems += error.problems
    return f"{written.text} {written.unit}" if written.unit and written.text[-1].isdigit() else written.text


def _study(fields: Fields) -> str:
    if not fields.text("study"):
        return ""
    return _readable(fields, fields.values["study"][0], _quantity("assignment", "study"))


def _variants(
    fields: Fields, key: str, keys: tuple[str, ...], read: Callable[[Fields], list[dict[str, str]]]
) -> dict[str, Variant]:
    variants: dict[str, Variant] = {}
    for row in fields.rows(key, ("name", "digit", *keys)):
        variant = Variant(row.text("name", required=True), tuple(read(row)))
        digits = [written.text for written in row.words("digit")]
        if not digits or any(not re.fullmatch("[0-9]", digit) or digit in variants for digit in digits):
            row.expected("digit", Text("цифра, не занятая другим вариантом", "a digit that no other variant has"))
        if not variant.rows:
            row.expected(keys[0], Text("хотя бы одно значение", "at least one value"))
        variants |= dict.fromkeys(digits, variant)
    return variants


def _samples(site: Fields) -> list[dict[str, str]]:
    rows = site.rows("samples", ("depth", *(key.lower() for key in SOIL_KEYS)))
    return [
        {
            key: _readable(row, row.values[key.lower()][0], _quantity("sample", key))
            for key in SOIL_KEYS
            if row.text(key.lower())
        }
        for row in rows
    ]


def _loads(building: Fields) -> list[dict[str, str]]:
    return [
        {"part": part, "N": _readable(loads, values[0], _quantity("assigned_section", "N"))}
        for part in ("walls", "frame")
        for loads in building.rows(part)
        for values in loads.values.values()
    ]

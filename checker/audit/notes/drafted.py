"""Auditing a note: its calculations as they stand, and the record drafted from it against the norms."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from checker.audit.notes.assumptions import Assumptions
from checker.audit.notes.calculations import audit_calculations
from checker.audit.notes.merge import merge_findings
from checker.audit.options import Options
from checker.audit.record import audit_design
from checker.audit.report import Finding, Remark, Report
from checker.audit.working import long_numbers_rounded
from checker.base.errors import InputError, Location
from checker.language.packs import library
from checker.language.rulebook import ROOT, Rulebook
from checker.notes.calculations import Calculation, find_calculations
from checker.notes.document import Document
from checker.notes.draft import cited_norms, draft_record
from checker.numbers.links import broken_links
from checker.record.bind import Design
from checker.record.model import Item, Record, Supplied, Written, make_record
from checker.record.norms import read_design


class Draft(NamedTuple):
    record: Record
    design: Design


def audit_note(document: Document, report: Report, options: Options) -> Draft | None:
    """Returns the draft; a note from another field has none."""
    calculations = find_calculations(document)
    checked = audit_calculations(document, report, options.tolerance, calculations)
    drafted = _draft(document, calculations, _sound(checked), report.path, options)
    if drafted is None:
        return None
    record, design = drafted
    if design.problems:  # only what was supplied can be at fault by now
        raise InputError(*design.problems)
    report.norms = dict(design.book.norms)
    record.norms = _in_force(record.norms, options)
    editions = [norm.guess for norm in record.norms if norm.guess]
    report.assumptions += map(Remark, editions)
    report.assumptions += [
        Remark(first.written.guess, first.written.location, subject.name)
        for (subject, _), (first, *_) in design.statements.items()
        if first.quantity.words and first.quantity.role == "input" and first.written.guess and not document.flattened
    ]
    arithmetic, report.findings = report.findings, []
    assumptions = Assumptions(design, editions, document.flattened, _named_numbers(calculations))
    audit_design(design, report, options, assumptions.review)
    report.findings = merge_findings(arithmetic, checked, assumptions.reviewed, design)
    return drafted


def _named_numbers(calculations: Sequence[Calculation]) -> set[float]:
    links = (link for calculation in calculations if calculation.symbol for link in calculation.sides[0])
    return {link.result.printed.value for link in links if link.result}


def _in_force(cited: list[Written], options: Options) -> list[Written]:
    packs = library(options.rules)
    forced = [packs.find(name) for name in options.norms]
    families = {packs.family(pack) for pack in forced}
    kept = [norm for norm in cited if packs.family(packs.find(norm.text)) not in families]
    return kept + [Written(pack.header.id) for pack in forced]


def _sound(checked: Mapping[Calculation, list[Finding]]) -> set[Calculation]:
    """Workings that mean just what they say: not those that pass, or fail, only by some convention or guess."""
    sound = set()
    for calculation, findings in checked.items():
        slips = [finding for finding in findings if finding.kind != "comparison"]
        if slips:
            is_sound = all(finding.severity != "warning" for finding in slips)
        else:
            is_sound = not any(any(broken_links(side, long_numbers_rounded)) for side in calculation.sides)
        if is_sound:
            sound.add(calculation)
    return sound


def _draft(
    document: Document, calculations: Sequence[Calculation], sound: set[Calculation], path: str, options: Options
) -> Draft | None:
    packs = library(options.rules)
    norms = cited_norms(document, packs)
    if not norms:
        return None
    record = make_record(Item(), path, [])
    record.norms = norms
    record.content = draft_record(document, calculations, sound, read_design(record, packs, options.norms).book)
    design = read_design(record, packs, options.norms)
    while design.problems:
        if not _drop(record.content, {problem.location for problem in design.problems}):
            return None
        design = read_design(record, packs, options.norms)
    if not any(design.quantity(cell).type.base == "number" for cell in design.statements):
        return None
    if options.supplied:
        rest = [entry for entry in options.supplied if not _supply_rows(record.content, entry, design.book)]
        design = read_design(record, packs, options.norms, rest)
    return Draft(record, design)


def _supply_rows(content: Item, entry: Supplied, book: Rulebook) -> bool:
    """An input that a row lacks, such as a weak layer's depth, is asked for under its owner's name."""
    found = False
    for key, items in content.lists.items():
        kind = book.kinds[book.kinds[ROOT].quantities[key].row_kind]
        owners = [item for item in items if item.values.get("name") == [Written(entry.subject)]]
        for name, rows in owners[0].lists.items() if owners and not kind.aliases.candidates(entry.quantity) else ():
            if entry.quantity in book.kinds[kind.quantities[name].row_kind].quantities:
                for row in (row for row in rows if entry.quantity not in row.values):
                    row.values[entry.quantity], found = [Written(entry.text, Location(excerpt=entry.text))], True
    return found


def _drop(item: Item, places: Container[Location]) -> bool:
    """Take out the values at these places. Whether there were any."""
    kept = {key: [w for w in values if w.location not in places] for key, values in item.values.items()}
    dropped = kept != item.values
    item.values = {key: values for key, values in kept.items() if values}
    below = [_drop(row, places) for rows in item.lists.values() for row in rows]
    return dropped or any(below)

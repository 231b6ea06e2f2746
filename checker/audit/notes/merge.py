"""One finding for a slip that both a note's arithmetic and the norms show."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from checker.audit.findings import ref_of
from checker.audit.report import Finding
from checker.base.errors import Location
from checker.base.text import join
from checker.language.values import Cell
from checker.notes.calculations import Calculation
from checker.record.bind import Design


def merge_findings(
    arithmetic: Sequence[Finding],
    checked: Mapping[Calculation, list[Finding]],
    by_norms: Sequence[tuple[Finding, list[Cell]]],
    design: Design,
) -> list[Finding]:
    slips = _slips_by_cell(checked, design)
    findings = list(arithmetic)
    seen = set()
    for finding, cells in by_norms:
        # A value that several sections share is wrong once.
        place = (finding.location, finding.message)
        if place in seen and finding.kind != "violation":
            continue
        seen.add(place)
        own = slips.get(cells[0], []) if cells and finding.kind not in ("violation", "implausible") else []
        own = [slip for slip in own if _is_same_place(slip.location, finding.location)]
        if not own:
            if finding.kind == "arithmetic":  # the working itself was found right
                finding.kind = "value"
            findings.append(finding)
        elif finding.kind != "carried":
            _absorb(next((slip for slip in own if slip.stated == finding.stated), own[0]), finding)
    return findings


def _is_same_place(a: Location, b: Location) -> bool:
    """A long calculation runs over a few lines."""
    return abs((a.paragraph or a.line or 0) - (b.paragraph or b.line or 0)) <= 8 or a.excerpt == b.excerpt


def _slips_by_cell(checked: Mapping[Calculation, list[Finding]], design: Design) -> dict[Cell, list[Finding]]:
    """Also tells each slip which quantity it is in."""
    at = {place: found for calculation, found in checked.items() if found for place in _places(calculation)}
    slips: dict[Cell, list[Finding]] = {}
    for cell, statements in design.statements.items():
        for statement, finding in ((s, finding) for s in statements for finding in at.get(s.written.location, ())):
            is_other_side = (
                finding.kind == "comparison" and statement.printed and statement.printed.value != finding.stated
            )
            if finding.quantity is None and not is_other_side:
                finding.subject, finding.quantity = ref_of(design, cell)
                finding.topic = design.quantity(cell).topic
                if finding.kind != "comparison":
                    slips.setdefault(cell, []).append(finding)
    return slips


def _places(calculation: Calculation) -> Iterator[Location]:
    """Each that a statement taken from it can have."""
    for side in calculation.sides:
        links = [link for link in side if link.value is not None]
        for first, last in (*combinations(links, 2), *zip(links, links, strict=True)):
            if last.result:
                yield calculation.locate((first.span[0], last.span[1]))


def _absorb(slip: Finding, finding: Finding) -> None:
    """The slip keeps its kind and its number, which need no assumption. A sure diagnosis adds what it knows."""
    slip.clause = finding.clause
    is_graver = slip.severity == "note" and finding.severity != "note"
    if finding.assumed and not is_graver:
        return
    slip.changes_verdict, slip.assumed = finding.changes_verdict, finding.assumed
    is_operand = finding.kind == "operand"
    causes = [cause for cause in finding.causes if cause.code != "arithmetic"]
    # A misprinted operand under a right subtotal matters only as much as the norm's formula shows.
    if is_graver or (is_operand and slip.stated != finding.stated and finding.severity == "note"):
        slip.kind, slip.severity = "operand" if is_operand else "value", finding.severity
        slip.message, slip.location, slip.causes = finding.message, finding.location, finding.causes
        slip.stated, slip.expected, slip.unit = finding.stated, finding.expected, finding.unit
    elif finding.kind != "arithmetic":
        slip.causes = causes or slip.causes
        if finding.severity != "note":
            slip.message = join("; ", (finding.message, slip.message))

"""What a finding about a draft assumes. One that assumes anything is never more than a warning."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache

from checker.audit.judge import agrees
from checker.audit.report import Finding
from checker.audit.tracing import Tracer
from checker.base.text import Text, join, say
from checker.language.display import show_value
from checker.language.values import Cell, Subject
from checker.numbers.interval import exactly
from checker.numbers.tolerance import equal, gap
from checker.record.bind import Design

_MAX_NAMED = 3
_BY_FORMULA = ("known-mistake", "another-edition")  # causes that tell what the working is


class Assumptions:
    def __init__(self, design: Design, editions: Sequence[Text]) -> None:
        self.design, self.editions = design, editions
        self.reviewed: list[tuple[Finding, list[Cell]]] = []
        self._unexplained: dict[Cell, Text] = {}
        self._operands = cache(self._numbers_in_workings)

    def review(self, finding: Finding, cells: list[Cell], tracer: Tracer) -> None:
        self.reviewed.append((finding, cells))
        if finding.kind == "carried":
            return
        assumed = list(dict.fromkeys(self._assumed(finding, cells, tracer)))
        if assumed:
            finding.assumed = join("; ", assumed[:_MAX_NAMED])
            if len(assumed) > _MAX_NAMED:
                finding.assumed = say("{a} и др.", "{a}, and more", a=finding.assumed)
            if finding.severity == "error":
                finding.severity = "warning"

    def _assumed(self, finding: Finding, cells: list[Cell], tracer: Tracer) -> Iterator[Text]:
        statements = self.design.statements
        # A statement is judged on the author's own earlier values, and a clause on all that lies beneath them.
        stop = set() if finding.kind == "violation" else statements.keys() - cells
        beneath = cells if finding.kind in ("inconsistent", "unit") else tracer.closure(cells, stop)
        if finding.kind == "value" and not any(cause.code in _BY_FORMULA for cause in finding.causes):
            self._unexplained |= {cell: why for cell in cells if (why := self._unknown_term(cell, tracer))}
        yield from (self._unexplained[cell] for cell in beneath if cell in self._unexplained)
        for cell in beneath:
            stated = statements.get(cell, ())
            if stated and not self._is_borne_out(cell, tracer):
                yield from (s.written.guess for s in stated[:1] if s.written.guess)
            if cell in cells and any(s.written.location == finding.location for s in stated[1:]):
                yield from (s.written.guess for s in stated[1:] if s.written.guess)
        for cell in beneath:
            if cell not in statements and (default := self._default(cell, tracer)):
                yield default
        if finding.kind == "violation" or any(cause.code == "another-edition" for cause in finding.causes):
            yield from self.editions

    def _unknown_term(self, cell: Cell, tracer: Tracer) -> Text | None:
        """A working that gives another result than the norm's formula may have a term that the draft lacks."""
        chain = self.design.statements[cell][0].chain
        working = next((link for link in chain.links if not link.result), None) if chain else None
        if working is None:
            return None
        known = [value for each in tracer.closure([cell])[1:] if isinstance(value := tracer.source.get(*each), float)]
        strange = [n.printed for n in working.numbers if all(gap(n.printed, exactly(value)) for value in known)]
        return say(
            "{q} считается по формуле норм, без других слагаемых{n}",
            "{q} is computed by the norm's formula, with no other terms{n}",
            q=self.design.quantity(cell).symbol,
            n=join("", (" (", join("; ", (number.text for number in strange[:_MAX_NAMED])), ")")) if strange else "",
        )

    def _is_borne_out(self, cell: Cell, tracer: Tracer) -> bool:
        """A computed value that its formula gives was bound rightly."""
        value = tracer.source.get(*cell)
        is_computed = self.design.quantity(cell).role == "let" and cell not in tracer.source.lacks
        return is_computed and agrees(self.design.statements[cell][0], value)

    def _default(self, cell: Cell, tracer: Tracer) -> Text | None:
        """The note may well say otherwise in words that were not understood, unless its own workings use the value."""
        quantity, value = self.design.quantity(cell), tracer.source.get(*cell)
        if quantity.role != "input" or not isinstance(value, float | str | bool):
            return None
        if isinstance(value, float) and any(equal(n, value) for n in self._operands(cell[0].owner)):
            return None
        return say(
            "{q}: {v} (в записке не найдено)",
            "{q}: {v} (not found in the note)",
            q=quantity.label,
            v=show_value(value, quantity),
        )

    def _numbers_in_workings(self, owner: Subject) -> set[float]:
        chains = (s.chain for cell, stated in self.design.statements.items() if cell[0] is owner for s in stated)
        links = (link for chain in chains if chain for link in chain.links if not link.result)
        return {number.printed.value for link in links for number in link.numbers}

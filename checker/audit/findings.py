"""From rulings on statements to findings: one for a slip, and one for a table column that is wrong in one way."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

from checker.audit.causes import Diagnosis
from checker.audit.estimates import Estimates
from checker.audit.judge import Judge
from checker.audit.report import Cause, Finding, Kind, Ref
from checker.audit.rulings import Ruling, agrees
from checker.audit.slips import digit_causes
from checker.audit.working import Stranger
from checker.base.errors import Location
from checker.base.text import Text, decimal, join, say
from checker.language.display import show_value, with_unit
from checker.language.values import Cell
from checker.numbers.expression import Span
from checker.numbers.links import BrokenLink
from checker.numbers.printed import Printed
from checker.numbers.tolerance import GRAVEST_FIRST, Severity, severity
from checker.record.bind import Design
from checker.record.statements import Statement

_IMPOSSIBLE_INPUTS = Cause(
    "impossible-inputs",
    Text(
        "такого значения быть не может: исходные данные противоречат друг другу",
        "no such value can be: the inputs contradict one another",
    ),
)


def ref_of(design: Design, cell: Cell) -> Ref:
    return Ref(cell[0].name, design.quantity(cell).part_of or cell[1])


def as_stated(statement: Statement, value: Any = None) -> Text:
    """The statement, or another value, in the author's unit. Another value gets digits enough to tell them apart."""
    printed = statement.printed
    if printed is None:
        return show_value(statement.value if value is None else value, statement.quantity)
    own = printed.text if printed.decimals <= 6 else decimal(printed.value)  # a working with no result has no digits
    number = own if value is None else _beside(printed, value / statement.scale)
    return with_unit(number, statement.unit)


def _beside(printed: Printed, value: float) -> Text:
    three_digits = decimal(value, 3)
    places = len(three_digits.en.partition(".")[2])
    return (
        three_digits if places > printed.decimals or printed.decimals > 6 else decimal(value, decimals=printed.decimals)
    )


def new_finding(
    design: Design, cell: Cell, statement: Statement, kind: Kind, level: Severity, message: Text
) -> Finding:
    quantity = statement.quantity
    stated = statement.printed.value if statement.printed else statement.written.text
    finding = Finding(kind, level, message, statement.written.location, *ref_of(design, cell), stated=stated)
    finding.unit, finding.clause, finding.topic = statement.unit, quantity.clause, quantity.topic
    return finding


class Findings:
    def __init__(self, judge: Judge, diagnosis: Diagnosis, threshold: float) -> None:
        self.judge, self.design, self.diagnosis, self.threshold = judge, judge.design, diagnosis, threshold
        self.estimates = Estimates(judge)

    def all(self) -> Iterator[tuple[Finding, list[Cell]]]:
        """Each finding with the cells that it is about."""
        groups: dict[tuple[Any, ...], list[Ruling]] = {}
        for cell in self.design.statements:
            rulings = self.judge.rulings.get(cell, [])
            for index, ruling in enumerate(rulings):
                fault = ruling.gap or ruling.strangers or ruling.broken
                if not (fault or ruling.misprint or ruling.rests_on):
                    continue
                repeats = index and any(r.wrong == ruling.wrong for r in rulings[:index]) and not ruling.contradicts
                if repeats and not (ruling.broken or ruling.strangers):
                    continue
                if fault or ruling.misprint or self._is_carried(ruling):
                    way = "fault" if fault else "misprint" if ruling.misprint else "carried"
                    column = (cell[0].parent, cell[0].kind, ref_of(self.design, cell), way, index)
                    groups.setdefault(column, []).append(ruling)
        for key, rulings in groups.items():
            finding = {"fault": self._fault, "misprint": self._misprint, "carried": self._carried}[key[3]](rulings)
            if len(rulings) > 1 and rulings[0].cell[0] is not rulings[1].cell[0]:
                finding.rows = [ruling.statement.written.location for ruling in rulings]
                more = say(" (строк в столбце: {n})", " ({n} rows of the column)", n=len(rulings))
                finding.message = join("", (finding.message, more))
            yield finding, [ruling.cell for ruling in rulings]

    def _is_carried(self, ruling: Ruling) -> bool:
        if not ruling.rests_on or agrees(ruling.statement, self.judge.recomputed.get(*ruling.cell)):
            return False
        return not self.judge.accepted_when_recomputed(ruling)

    def _new(self, ruling: Ruling, kind: Kind, level: Severity, message: Text, expected: Any) -> Finding:
        finding = new_finding(self.design, ruling.cell, ruling.statement, kind, level, message)
        if isinstance(expected, float):
            finding.expected = expected / ruling.statement.scale
        elif isinstance(expected, str | bool):
            finding.expected = show_value(expected, ruling.statement.quantity).ru
        return finding

    def _words(self, ruling: Ruling, value: Any) -> dict[str, Any]:
        quantity = ruling.statement.quantity
        name = quantity.symbol if quantity.type.base == "number" else quantity.label
        known = isinstance(value, float | str | bool)
        expected = as_stated(ruling.statement, value) if known else "?"
        return {"q": name, "stated": as_stated(ruling.statement), "expected": expected}

    def _carried(self, rulings: list[Ruling]) -> Finding:
        ruling = rulings[0]
        value = self.judge.recomputed.get(*ruling.cell)
        cells = frozenset().union(*(r.rests_on for r in rulings))
        ordered = filter(cells.__contains__, self.design.statements)
        roots = {ref_of(self.design, cell): self.design.quantity(cell).symbol for cell in ordered}
        message = say(
            "{q} = {stated} следует из неверного значения ({roots}); после исправления {expected}",
            "{q} = {stated} follows from a wrong value ({roots}); corrected, it is {expected}",
            roots=", ".join(dict.fromkeys(roots.values())),
            **self._words(ruling, value),
        )
        finding = self._new(ruling, "carried", "note", message, value)
        finding.carried_from = list(roots)
        return finding

    def _misprint(self, rulings: list[Ruling]) -> Finding:
        message = say(
            "{q} = {stated} повторяет опечатку в изданиях таблицы; это не ваша ошибка, значение принято",
            "{q} = {stated} repeats a misprint in printings of the table; it is accepted",
            **self._words(rulings[0], rulings[0].expected),
        )
        return self._new(rulings[0], "value", "note", message, rulings[0].expected)

    def _severity(self, ruling: Ruling) -> Severity:
        quantity = ruling.statement.quantity
        size = max([ruling.gap, *(link.gap for link in ruling.broken if link.conversion)])
        # A pack's wider threshold is for differences of method, which wrong arithmetic is not.
        wider = quantity.tolerance[0] if quantity.tolerance and not ruling.broken else 0
        level = severity(size, max(self.threshold, wider))
        return (
            "warning"
            if level == "error"
            and quantity.warn
            and quantity.role == "let"
            and not ruling.broken
            and not ruling.contradicts
            else level
        )

    def _fault(self, rulings: list[Ruling]) -> Finding:
        rulings = sorted(rulings, key=lambda ruling: GRAVEST_FIRST[self._severity(ruling)])
        ruling = rulings[0]
        if ruling.strangers and self.diagnosis.known_mistake(ruling):
            ruling.strangers = ()  # another formula, not another number
        causes = self._causes(rulings)
        finding = self._new(ruling, _kind(ruling, causes), self._severity(ruling), self._said(ruling), ruling.expected)
        finding.causes = causes
        if finding.severity == "error" and (assumed := self.estimates.behind(ruling, causes)):
            finding.severity, finding.assumed = "warning", assumed
        conversion = _wrong_conversion(ruling)
        if conversion and conversion.link.result:
            finding.stated, finding.expected = conversion.stated, conversion.expected
            finding.unit = conversion.link.result.unit or finding.unit
        if ruling.strangers or ruling.broken:
            span = ruling.strangers[0].number.span if ruling.strangers else ruling.broken[0].link.span
            finding.location = _narrowed(ruling.statement, span)
        return finding

    def _said(self, ruling: Ruling) -> Text:
        words = self._words(ruling, ruling.expected)
        if ruling.contradicts:
            words["expected"] = as_stated(ruling.contradicts)
            ru, en = "{q} = {stated}, а выше получено {expected}", "{q} = {stated}, but above it is {expected}"
        elif ruling.wrong:
            ru, en = "{q}: указано {stated}, должно быть {expected}", "{q}: stated {stated}, expected {expected}"
        elif _wrong_conversion(ruling):
            ru, en = "{q} = {stated} переведено или округлено неверно", "{q} = {stated} is converted or rounded wrongly"
        else:
            ru = "{q} = {stated} верно, но в записи расчёта описка"
            en = "{q} = {stated} is right, but its working has a slip"
        return say(ru, en, **words)

    def _causes(self, rulings: list[Ruling]) -> list[Cause]:
        """What the first one's working shows; failing that, what would give the wrong values."""
        ruling = rulings[0]
        causes = [cause for stranger in _distinct(ruling.strangers) for cause in self._stranger_causes(stranger)]
        causes += [cause for link in ruling.broken for cause in _link_causes(link, ruling.statement)]
        if not ruling.wrong:
            return causes
        causes = causes or self.diagnosis.causes([each for each in rulings if each.wrong])
        low, high = ruling.statement.quantity.bounds or (-math.inf, math.inf)
        is_impossible = isinstance(ruling.expected, float) and not low <= ruling.expected <= high
        return [*causes, _IMPOSSIBLE_INPUTS] if is_impossible else causes

    def _stranger_causes(self, stranger: Stranger) -> Iterator[Cause]:
        number, (cell, value, _) = stranger.number.printed, stranger.operand
        assert cell
        symbol = self.design.quantity(cell).symbol
        text = say(
            "в подстановке {n} вместо {q} = {v}",
            "the working has {n} where {q} = {v}",
            n=number.text,
            q=symbol,
            v=_beside(number, value),
        )
        yield Cause("wrong-operand", text)
        by_digits = [cause for cause in digit_causes(number, value) if cause.code != "wrong-digit"]
        source = self.diagnosis.source_of(number.value, cell, any_scale=True)
        yield from by_digits or ([source] if source else [])


def _wrong_conversion(ruling: Ruling) -> BrokenLink | None:
    """Where the result itself is right."""
    return None if ruling.wrong else next((link for link in ruling.broken if link.conversion), None)


def _kind(ruling: Ruling, causes: list[Cause]) -> Kind:
    if ruling.contradicts:
        shifted = bool(causes) and causes[0].code == "shifted-comma"
        return "unit" if shifted and ruling.contradicts.unit != ruling.statement.unit else "inconsistent"
    if _wrong_conversion(ruling):
        return "unit"
    return "operand" if ruling.strangers else "arithmetic" if ruling.broken else "value"


def _distinct(strangers: Sequence[Stranger]) -> list[Stranger]:
    return list({(s.number.printed.value, s.operand.cell): s for s in strangers}.values())


def _link_causes(link: BrokenLink, statement: Statement) -> Iterator[Cause]:
    assert statement.chain
    result = link.link.result
    stated = result.printed.text if result else decimal(link.stated)
    expected = _beside(result.printed, link.expected) if result else decimal(link.expected)
    if link.conversion:
        yield Cause("conversion", say("получается {e}, а не {s}", "it comes to {e}, not {s}", e=expected, s=stated))
    else:
        links = statement.chain.links
        start, end = links[links.index(link.link) - 1].span
        before = statement.chain.text[start:end]
        before = before if len(before) <= 50 else before[:47] + "…"
        yield Cause(
            "arithmetic", say("{b} даёт {e}, а не {s}", "{b} gives {e}, not {s}", b=before, e=expected, s=stated)
        )
    if result:
        yield from digit_causes(result.printed, link.expected)


def _narrowed(statement: Statement, span: Span) -> Location:
    """The location, pointing at one part of the working."""
    location = statement.written.location
    start = location.excerpt.find(statement.written.text)
    return location._replace(span=(start + span[0], start + span[1])) if start >= 0 else location

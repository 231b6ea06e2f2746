"""Judging a run of equal links in a note."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

from checker.audit.notes.doubts import UNCLEAR, Mismatch, has_letter_unit
from checker.audit.notes.findings import broken_link_finding
from checker.audit.notes.matching import slip_at, slip_between
from checker.audit.notes.outcome import AGREED, Outcome
from checker.audit.notes.readings import LOST_POWER, UNPAIRED, branches, in_base_units, is_unbalanced
from checker.audit.notes.rounding import ComputedNumbers, is_rounded_on_purpose
from checker.audit.notes.scales import dimension_of, scales_between
from checker.audit.report import Finding
from checker.base.text import Text
from checker.notes.calculations import Calculation
from checker.numbers.calculation import Link, parse_chain
from checker.numbers.expression import Operation, Symbol
from checker.numbers.lexer import NotACalculation
from checker.numbers.links import BrokenLink, reach
from checker.numbers.tolerance import gap, severity


@dataclass(slots=True)
class Equalities:
    calculation: Calculation
    computed: ComputedNumbers
    threshold: float

    def judge(self, links: Sequence[Link]) -> list[Outcome]:
        """An outcome for each link that can be compared with the one before. Remembers the results."""
        outcomes: list[Outcome] = []
        earlier: list[Link] = []  # the last few links with values, back to a formula
        has_slip = False
        for before, link in itertools.pairwise(links):
            if before.value is None or link.value is None or "÷" in self.calculation.text_of(link):
                earlier, outcome = [], self._judge_two_valued(before, link)
            else:
                earlier = [*earlier[-3:], before]
                outcome = self._judge(earlier, link)
            if isinstance(outcome, Finding) and has_slip and not self._is_new_slip(earlier, link, outcome):
                outcome = None
            has_slip |= isinstance(outcome, Finding) and outcome.fails
            if outcome:
                outcomes.append(outcome)
            if not (isinstance(outcome, Finding) and outcome.fails):
                self._remember(before, link)
        return outcomes

    def _slip(self, before: Link, link: Link, is_rounded: bool = True) -> BrokenLink | None:
        return slip_between(self.calculation, before, link, self.computed.range_of, is_rounded)

    def _remember(self, before: Link, link: Link) -> None:
        is_name = isinstance(before.expression, Symbol) and before.expression.name.count("(") <= 1
        if link.result and not is_name:
            printed = link.result.printed
            values = reach(before, self.computed.range_of) if isinstance(before.expression, Operation) else None
            self.computed.add(printed, values if values and gap(printed, values) <= self.threshold else None)

    def _is_new_slip(self, earlier: Sequence[Link], link: Link, finding: Finding) -> bool:
        slips = [self._slip(source, link) for source in earlier]
        if link.result and not earlier[0].result and (scales := scales_between(earlier[0], link).possible):
            slips.append(slip_at(earlier[0], link, self.computed.range_of, scales))
        return finding.fails and all(slip and severity(slip.gap, self.threshold) == "error" for slip in slips)

    def _judge(self, earlier: Sequence[Link], link: Link) -> Outcome | None:
        before = earlier[-1]
        if before.result and link.result:
            source, target = before.result.unit, link.result.unit
            if not source or not target or source.name == target.name:
                return None  # rounding, a chosen size, or a label: "слой 2 = 3,5 м"
            if not scales_between(before, link).usual:
                return Text("единицы двух частей равенства несопоставимы", "the units of the two sides do not match")
        if before.result and not link.result and link.relation == "≈":
            return None  # two quantities that are near each other: σzp = 21,5 ≈ 0,2·112
        broken = self._slip(before, link, is_rounded=len(earlier) > 1)
        if not broken:
            return self._unit_slip(before, link) or AGREED
        if self._is_convention(earlier, broken):
            return AGREED
        links = self.calculation.chain.links
        if before.result and not link.result and (before is links[0] or has_letter_unit(self.calculation, before)):
            return UNCLEAR if link is links[-1] else None  # a label, or a formula that reads as a number
        return self._accuse(before, broken)

    def _is_convention(self, earlier: Sequence[Link], broken: BrokenLink) -> bool:
        before, link = earlier[-1], broken.link
        if not link.result:
            # Each step goes on from the last result, as on a calculator: 200·1,2 = 240·1,1 = 264.
            first = link._replace(expression=link.numbers[0]) if link.numbers else link
            # At the end, a dash after the result may lead to kopecks or to a remark.
            is_dashed = (
                isinstance(link.expression, Operation) and link.expression.name == "-" and len(link.numbers) == 2
            )
            goes_on = (is_dashed or link is not self.calculation.chain.links[-1]) and not before.result
            return goes_on and not slip_at(before, first, self.computed.range_of, [1.0])
        # A result may have been taken from the full working rather than from its rounded subtotals.
        workings = [] if before.result else [source for source in earlier[:-1] if not source.result]
        is_from_working = any(not self._slip(working, link) for working in workings)
        return is_from_working or is_rounded_on_purpose(broken, self.calculation.before)

    def _accuse(self, before: Link, broken: BrokenLink) -> Outcome:
        calculation, link = self.calculation, broken.link
        if severity(broken.gap, self.threshold) == "note":
            return broken_link_finding(calculation, before, broken, "note")
        mismatch = Mismatch(calculation, before, broken, self.computed.range_of)
        if doubt := mismatch.doubt():
            return doubt
        if restored := mismatch.with_power_restored():
            if severity(restored[1].gap, self.threshold) == "note":
                return LOST_POWER
            return replace(broken_link_finding(calculation, *restored, "error"), causes=[], assumed=LOST_POWER)
        scales = scales_between(before, link).usual
        if not slip_at(before, link, self.computed.generous_range_of, scales):
            return broken_link_finding(calculation, before, broken, "note")
        # A negative moment or a difference of levels is often given by its size alone.
        is_size = broken.expected < 0 and not slip_at(before, link, self.computed.range_of, [-s for s in scales])
        finding = broken_link_finding(calculation, before, broken, "warning" if is_size else "error")
        if not before.result and is_unbalanced(calculation.text_of(before)):
            return replace(finding, causes=[], assumed=UNPAIRED)
        return finding

    def _unit_slip(self, before: Link, link: Link) -> Finding | None:
        """Every number has its unit, and they were multiplied without converting: 18 кН/м³ · 40 мм = 720 кПа."""
        unit = link.result.unit if link.result else None
        if not unit or not all(number.unit and not number.unit.by_gravity for number in before.numbers):
            return None
        converted = in_base_units(before)
        if not converted or dimension_of(before.expression) != unit.dimension:
            return None
        slip = slip_at(converted, link, self.computed.range_of, [1 / unit.scale])
        if not slip or slip.gap < 0.5 or has_letter_unit(self.calculation, before):
            return None
        return broken_link_finding(self.calculation, before, slip._replace(conversion=True), "error")

    def _judge_two_valued(self, before: Link, link: Link) -> Outcome | None:
        """With ± or a range on both sides the ends must match; with one on one side, either end will do."""
        source, target = self.calculation.text_of(before), self.calculation.text_of(link)
        sources, targets = branches(source), branches(target)
        if sources and targets:
            straight, crossed = ([*map(self._judge_texts, sources, order)] for order in (targets, targets[::-1]))
            if crossed == [AGREED, AGREED]:
                return AGREED
            outcome = next((each for each in straight if each is not AGREED), AGREED)
            if isinstance(outcome, Finding):
                outcome.location = self.calculation.locate(link.span)
            return outcome
        if sources and link.value is not None:
            outcomes = [self._judge_texts(each, target) for each in sources]
        elif targets and before.value is not None and not before.result:
            outcomes = [self._judge_texts(source, each) for each in (*targets, target.partition("±")[0])]
        else:
            return None
        return AGREED if AGREED in outcomes else UNCLEAR if any(outcomes) else None

    def _judge_texts(self, source: str, target: str) -> Outcome | None:
        try:
            chain = parse_chain(f"{source} = {target}")
        except NotACalculation:
            return None
        before, link = chain.links[0], chain.links[-1]
        if before.value is None or link.value is None:
            return None
        return replace(self, calculation=replace(self.calculation, chain=chain))._judge([before], link)

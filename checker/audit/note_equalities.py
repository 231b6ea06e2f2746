"""Judging a run of equal links in a note."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from checker.audit.note_findings import broken_link_finding
from checker.audit.note_outcome import AGREED, Outcome
from checker.audit.note_readings import (
    LOST_POWER,
    branches,
    damaged_readings,
    honest_readings,
    in_base_units,
    with_powers_of_ten,
)
from checker.audit.note_rounding import ComputedNumbers, significant_digits
from checker.audit.note_scales import dimension_of, scales_between
from checker.audit.report import Finding
from checker.base.text import Text, say
from checker.notes.calculations import Calculation
from checker.numbers.calculation import Link, parse_chain
from checker.numbers.expression import Operation, Symbol
from checker.numbers.interval import Interval, exactly
from checker.numbers.lexer import NotACalculation, fold
from checker.numbers.links import BrokenLink, Rounding, compare, face_value, reach, with_subtotals
from checker.numbers.printed import Printed
from checker.numbers.tolerance import equal, gap, severity

_APPROXIMATELY = 0.05
_NEXT_STANDARD_SIZE = 1.26  # the step of the R10 series of preferred numbers
_SAME_SCALE = 0.25  # a wrong result is put at another scale only where it is this near
_SCRAMBLED = 0.5
_ADOPTED = re.compile(r"прин[ия]м|прим[её]м|принят|округл|назнач|\b(?:take|adopt|round)", re.IGNORECASE)
_PART_OF = re.compile(r"\b(?:от|из|на|плюс|минус|of|by)$")
_LABEL = re.compile(r"\d{1,2} ?[-–—] ?\d{1,2}|\d{1,2}(?:\.\d)? ?\(\d+\)")
_LETTER_UNIT = re.compile(r"\d(?:[сгтчТН]| ?[htsgmNHWJ])(?![^\W\d]|/[^\W\d])")

_UNCLEAR = Text("запись неоднозначна", "the notation is ambiguous")
_TORN = Text(
    "формула разбита на строки и могла потерять части", "the formula is broken over lines and may be incomplete"
)


@dataclass(slots=True)
class Equalities:
    calculation: Calculation
    computed: ComputedNumbers
    threshold: float

    def judge(self, links: Sequence[Link]) -> list[Outcome]:
        """An outcome for each link that can be compared with the one before. Remembers the results."""
        outcomes: list[Outcome] = []
        start = 0  # where the present run of links with values begins
        for index in range(1, len(links)):
            before, link = links[index - 1], links[index]
            if before.value is None or link.value is None or "÷" in self.calculation.text_of(link):
                outcome = self._judge_two_valued(before, link)
                start = index
            else:
                outcome = self._judge(links[start:index], link)
            if isinstance(outcome, Finding) and any(isinstance(earlier, Finding) for earlier in outcomes):
                outcome = outcome if outcome.fails and self._is_new_slip(links[start:index], link) else None
            if outcome:
                outcomes.append(outcome)
            self._remember(before, link, outcome)
        return outcomes

    def _written(self, link: Link) -> str:
        return fold(self.calculation.text_of(link))

    def _remember(self, before: Link, link: Link, outcome: Outcome | None) -> None:
        if not link.result or (isinstance(outcome, Finding) and outcome.fails):
            return
        printed = link.result.printed
        if isinstance(before.expression, Symbol) and before.expression.name.replace("_(", "(").count("(") <= 1:
            return
        values = reach(before, self.computed.range_of) if isinstance(before.expression, Operation) else None
        self.computed.add(printed, values if values and gap(printed, values) <= self.threshold else None)

    def _is_new_slip(self, earlier: Sequence[Link], link: Link) -> bool:
        slips = [self._broken(source, link, self.computed.range_of) for source in earlier]
        return all(slip and severity(slip.gap, self.threshold) == "error" for slip in slips)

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
        return AGREED if AGREED in outcomes else _UNCLEAR if any(outcomes) else None

    def _judge_texts(self, source: str, target: str) -> Outcome | None:
        try:
            chain = parse_chain(f"{source} = {target}")
        except NotACalculation:
            return None
        before, link = chain.links
        if before.value is None or link.value is None:
            return None
        return replace(self, calculation=replace(self.calculation, chain=chain))._judge([before], link)

    def _judge(self, earlier: Sequence[Link], link: Link) -> Outcome | None:
        before = earlier[-1]
        if before.result and link.result and not self._is_conversion(before, link):
            return None  # rounding, a chosen size, or a label: "слой 2 = 3,5 м"
        if before.result and link.result and not scales_between(before, link).usual:
            return Text("единицы двух частей равенства несопоставимы", "the units of the two sides do not match")
        is_rounded = len(earlier) > 1
        is_plain = not before.result and link.result and not gap(link.result.printed, exactly(before.value or 0.0))
        broken = None if is_plain else self._broken(before, link, self.computed.range_of, is_rounded)
        if not broken:
            return self._unit_slip(before, link) or AGREED
        # A result may have been taken from the full working rather than from its rounded subtotals.
        workings = [] if before.result else [source for source in earlier[:-1] if not source.result]
        if any(not self._broken(source, link, self.computed.range_of) for source in workings):
            return AGREED
        if self._is_rounded_on_purpose(broken):
            return AGREED
        if before.result and not link.result and self._is_no_value(before):
            return None if link is not self.calculation.chain.links[-1] else _UNCLEAR
        level = severity(broken.gap, self.threshold)
        if level == "error" and (doubt := self._doubt(before, broken)):
            return doubt
        if level == "error" and (guessed := self._slip_with_powers(before, broken)):
            return guessed
        if level == "error" and self._agrees_generously(before, link):
            level = "note"
        return broken_link_finding(self.calculation, before, broken, level)

    def _agrees_generously(self, before: Link, link: Link) -> bool:
        rounding = self.computed.generous_range_of
        source = _values(before, link, rounding, is_rounded=False)
        return any(not _compare(before, source, link, rounding, scale) for scale in scales_between(before, link).usual)

    def _is_no_value(self, link: Link) -> bool:
        """A number before a working may be a label, or a formula such as 2h, which reads as two hours."""
        return link is self.calculation.chain.links[0] or bool(_LETTER_UNIT.search(self._written(link)))

    def _is_conversion(self, before: Link, link: Link) -> bool:
        source, target = (each.result.unit if each.result else None for each in (before, link))
        return bool(source and target and source.name != target.name)

    def _readings(self, before: Link, link: Link) -> Iterator[tuple[Link, Link, list[float]]]:
        scales = scales_between(before, link).usual
        for source in honest_readings(before, self._written(before)):
            if face_value(source) is not None:
                yield source, link, scales
        for target in list(honest_readings(link, self._written(link)))[1:]:
            if target.value is not None:
                yield before, target, scales
        source_in_base, target_in_base = in_base_units(before), in_base_units(link)
        if source_in_base or target_in_base:
            first, last = (
                each.result.unit.scale if each.result and each.result.unit else 1.0 for each in (before, link)
            )
            yield source_in_base or before, target_in_base or link, [first / last]

    def _broken(self, before: Link, link: Link, rounding: Rounding, is_rounded: bool = True) -> BrokenLink | None:
        """None where the two agree under some honest reading; else the slip under the likeliest."""
        slips = []
        for source, target, scales in self._readings(before, link):
            values = _values(source, target, rounding, is_rounded)
            for scale in scales:
                slip = _compare(source, values, target, rounding, scale)
                if slip is None:
                    return None
                slips.append(slip)
        if not slips:
            return None
        nearest = min(slips, key=lambda slip: slip.gap)
        return (nearest if nearest.gap < _SAME_SCALE else slips[0])._replace(link=link)

    def _unit_slip(self, before: Link, link: Link) -> Finding | None:
        """Every number has its unit, and they were multiplied without converting: 18 кН/м³ · 40 мм = 720 кПа."""
        unit, converted = link.result.unit if link.result else None, in_base_units(before)
        if not unit or not converted or not all(number.unit for number in before.numbers):
            return None
        if dimension_of(before.expression) != unit.dimension or any(
            n.unit and n.unit.by_gravity for n in before.numbers
        ):
            return None
        slip = self._slip_at(converted, link, 1 / unit.scale)
        if not slip or slip.gap < _SCRAMBLED or _LETTER_UNIT.search(self._written(before)):
            return None
        return broken_link_finding(self.calculation, before, slip._replace(link=link, conversion=True), "error")

    def _is_rounded_on_purpose(self, broken: BrokenLink) -> bool:
        result, calculation = broken.link.result, self.calculation
        if not result or not broken.expected:
            return False
        printed, ratio = result.printed, broken.stated / broken.expected
        if printed.decimals == 0 and not broken.conversion:
            zeros = significant_digits(printed) - len(f"{abs(printed.value):.0f}".rstrip("0"))
            zeros = min(zeros, significant_digits(printed) - 2)
            if printed.value == math.ceil(broken.expected) or not gap(
                Printed(printed.value, -zeros), exactly(broken.expected)
            ):
                return True
        if broken.link.relation == "≈" or _ADOPTED.search(calculation.before[-40:]):
            is_round = significant_digits(printed) <= 2 or printed.value % 5 == 0
            return abs(ratio - 1) <= _APPROXIMATELY or (is_round and 0.9 <= ratio <= _NEXT_STANDARD_SIZE)
        return False

    def _doubt(self, before: Link, broken: BrokenLink) -> Text | None:
        """Why a mismatch may not be the author's slip."""
        link, calculation = broken.link, self.calculation
        source, target = self._written(before), self._written(link)
        opens = before is calculation.chain.links[0]
        if opens and (_PART_OF.search(calculation.before) or _LABEL.fullmatch(source)):
            return _UNCLEAR
        if ":" in source and ":" in target:
            return _UNCLEAR
        if before.result and opens and broken.conversion and before.result.printed.value == 1:
            return _UNCLEAR  # the scale of a drawing
        if _LETTER_UNIT.search(source) and not _LETTER_UNIT.search(target):
            return Text("буква может быть и единицей, и обозначением", "a letter may be a unit or a symbol")
        for scale in scales_between(before, link).possible:
            if self._nearly_agree(before, link, [scale]):
                return say(
                    "сходится, только если в подстановке другие единицы (множитель {factor})",
                    "agrees only if the working is in other units (a factor of {factor})",
                    factor=scale,
                )
        return self._damage(before, broken)

    def _damage(self, before: Link, broken: BrokenLink) -> Text | None:
        link, passage = broken.link, self.calculation.passage
        flattened, scales = passage.document.flattened, scales_between(before, link).usual
        for reading, loss in damaged_readings(before, self._written(before), flattened):
            target = link if link.result else with_powers_of_ten(link, self._written(link))
            if self._nearly_agree(reading, link, [1.0]) or (flattened and self._nearly_agree(reading, target, scales)):
                return loss
        if not link.result:
            for reading, loss in damaged_readings(link, self._written(link), flattened):
                if self._nearly_agree(before, reading, [1.0]):
                    return loss
        is_torn = passage.before_fragment or passage.after_fragment or len(passage.starts) > 1
        return _TORN if flattened and is_torn and broken.gap > _SCRAMBLED else None

    def _slip_with_powers(self, before: Link, broken: BrokenLink) -> Outcome | None:
        """Flattened text that is wrong under every reading, but far less so with a power restored."""
        if not self.calculation.passage.document.flattened or broken.gap < _APPROXIMATELY:
            return None
        readings = damaged_readings(before, self._written(before), flattened=True)
        for reading in (reading for reading, loss in readings if loss is LOST_POWER):
            slip = self._slip_at(reading, broken.link, 1.0)
            if slip and slip.gap < min(broken.gap / 5, _APPROXIMATELY):
                if severity(slip.gap, self.threshold) == "note":
                    return LOST_POWER
                finding = broken_link_finding(self.calculation, reading, slip, "error")
                return replace(finding, causes=[], assumed=LOST_POWER)
        return None

    def _nearly_agree(self, before: Link, link: Link, scales: list[float]) -> bool:
        source, target = face_value(before) or 0.0, face_value(link) or 0.0
        step = link.result.printed.step if link.result else 0.0
        near = [scale for scale in scales if abs(source * scale - target) <= step + _SAME_SCALE * abs(target)]
        slips = (self._slip_at(before, link, scale) for scale in near)
        return any(slip is None or slip.gap < self.threshold / 5 for slip in slips)

    def _slip_at(self, before: Link, link: Link, scale: float) -> BrokenLink | None:
        rounding = self.computed.range_of
        return _compare(before, _values(before, link, rounding, is_rounded=False), link, rounding, scale)


def _values(before: Link, link: Link, rounding: Rounding, is_rounded: bool) -> Interval:
    if not before.result:
        return reach(before, rounding) or exactly(math.nan)
    printed = before.result.printed
    return (printed.printed_from if is_rounded or not link.result else rounding(before.result)) or exactly(
        printed.value
    )


def _compare(before: Link, source: Interval, link: Link, rounding: Rounding, scale: float) -> BrokenLink | None:
    slip = compare(before, source, link, rounding if before.result else with_subtotals(before, rounding), [scale])
    if slip and link.result and equal(slip.stated, 0) and not before.result:
        # A check that forces balance: the residue is measured against the terms, since it is all of its own size.
        slip = slip._replace(gap=abs(slip.expected / scale) / (_largest_term(before) or 1.0))
    return slip


def _largest_term(link: Link) -> float:
    node = link.expression
    if isinstance(node, Operation) and node.name in ("+", "-"):
        return max(_largest_term(link._replace(expression=operand)) for operand in node.operands)
    return abs(link.value or 0.0)

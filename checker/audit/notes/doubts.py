"""Why a mismatch between two links of a note may not be its author's slip."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from checker.audit.notes.matching import SAME_SCALE, slip_at
from checker.audit.notes.readings import (
    LOST_BRACKETS,
    LOST_POWER,
    LOST_ROOT,
    STRAY_NUMBER,
    damaged_readings,
    from_dash,
    is_unbalanced,
    range_ends,
    with_brackets_balanced,
    with_powers_of_ten,
    with_roots,
)
from checker.audit.notes.rounding import digit_count
from checker.audit.notes.scales import scales_between
from checker.base.text import Text, say
from checker.notes.calculations import Calculation
from checker.notes.calculations.found import EQUALITIES
from checker.numbers.calculation import Link
from checker.numbers.expression import Number, Operation, parts
from checker.numbers.lexer import fold
from checker.numbers.links import BrokenLink, Rounding, face_value
from checker.numbers.tolerance import DEFAULT_THRESHOLD

UNCLEAR = Text("запись неоднозначна", "the notation is ambiguous")
_LETTER = Text("буква может быть и единицей, и обозначением", "a letter may be a unit or a symbol")
_TORN = Text("формула разбита на строки и могла потерять части", "the formula is broken over lines and may lack parts")

_EXPLAINED = 0.001  # among many readings some come near by chance, so one must come this near to count
_NEARLY_EXPLAINED = 0.05
_SCRAMBLED = 0.5
_FAR_FROM_ROOT = 0.3  # near 1 a number is near its root, and a slip may hit it
_PART_OF = re.compile(r"\b(?:от|из|на|плюс|минус|of|by)$")
_LABEL = re.compile(r"\d{1,2} ?- ?\d{1,2}|\d\+\d|\d{1,2}(?:\.\d)? ?\(\d+\)")
_TEN_IN_POWER = re.compile(r"\^\([^()]*· ?10(?![\d.,^])")  # a page does not show whose the power of a power is
_FROM_TO = re.compile(r"\d\d?(?:[.,]\d+)? ?- ?\d\d?(?:[.,]\d+)? ?м{0,2}")  # depths, or the sizes of grains
_DENOMINATORS = re.compile(r"(?=.*\d)(?:[-+·^_()\d.,' ]|[^\W\d](?![^\W\d]{2})){1,200}")
_NUMBERING = re.compile(r"\([\d.]+\)|\d+[.)]")
_SIZES = re.compile(r"[\d.,]+ ?[xх×] ?[\d.,]+ ?м{0,2}")
_TIMES_TEN = re.compile(r"· ?10 ?\^\( ?(-?\d\d?) ?\)")
_LETTER_UNIT = re.compile(r"\d(?:[сгтчТН]| ?[htsgmNHWJ])(?![^\W\d]|/[^\W\d])")


def has_letter_unit(calculation: Calculation, link: Link) -> bool:
    """2h reads as two hours, and may be twice the height."""
    return bool(_LETTER_UNIT.search(fold(calculation.text_of(link))))


class Mismatch(NamedTuple):
    calculation: Calculation
    before: Link
    broken: BrokenLink
    rounding: Rounding

    def doubt(self) -> Text | None:
        calculation, before, link = self.calculation, self.before, self.broken.link
        if self._is_no_arithmetic():
            return UNCLEAR
        if has_letter_unit(calculation, before) and not has_letter_unit(calculation, link):
            return _LETTER
        # A power of ten that all the terms share is often written in the result alone.
        shared = _TIMES_TEN.search(fold(calculation.text_of(link))) if link.result else None
        for scale in [*scales_between(before, link).possible, *([10.0 ** int(shared[1])] if shared else [])]:
            if self._explains(before, link, [scale], DEFAULT_THRESHOLD):
                return say(
                    "сходится, только если в подстановке другие единицы (множитель {factor})",
                    "agrees only if the working is in other units (a factor of {factor})",
                    factor=scale,
                )
        if self._may_lack_bracket():
            return LOST_BRACKETS
        if calculation.passage.document.format == "pdf" and _TEN_IN_POWER.search(fold(calculation.text_of(before))):
            return LOST_POWER
        for source, target, loss in self._damaged_readings() if self.broken.stated else ():
            scales = scales_between(source, target).usual if loss is LOST_POWER else [1.0]
            if self._explains(source, target, scales):
                return loss
        if self._may_lack_root():
            return LOST_ROOT
        return _TORN if self._is_torn() else None

    def _may_lack_bracket(self) -> bool:
        """Where brackets do not pair, there is a slip only if no way of pairing them gives the result."""
        before, link = self.before, self.broken.link
        if is_unbalanced(self.calculation.text_of(link)) and not link.result:
            return True
        if before.result or not is_unbalanced(written := self.calculation.text_of(before)):
            return False
        readings = with_brackets_balanced(before, written)
        scales = [scale for group in scales_between(before, link) for scale in group]
        return readings is None or any(self._explains(each, link, scales, DEFAULT_THRESHOLD) for each in readings)

    def _may_lack_root(self) -> bool:
        link = self.broken.link
        if self.before.result or not link.result or digit_count(link.result.printed) < 3:
            return False
        if self.broken.gap < _FAR_FROM_ROOT or self._has_function():
            return False
        return any(self._explains(each, link, [1.0]) for each in with_roots(self.before) if each.value is not None)

    def _has_function(self) -> bool:
        return any(isinstance(part, Operation) and part.name not in "+-*/" for part in parts(self.before.expression))

    def _is_torn(self) -> bool:
        """In text copied from a PDF, a line of digits alone may be a page number or a numerator."""
        passage, link = self.calculation.passage, self.broken.link
        if not passage.document.flattened:
            # A fraction typed as an underlined numerator, with its denominator on the next line.
            in_table = passage.document.blocks[passage.indices[-1]].cell is not None
            is_over = _DENOMINATORS.fullmatch(fold(passage.following)) and not _NUMBERING.fullmatch(passage.following)
            return bool(is_over) and not in_table and self.broken.gap > _NEARLY_EXPLAINED
        is_alone = link.span[0] in passage.starts[1:] and self.calculation.text_of(link).isdigit()
        is_among_pieces = passage.before_fragment or passage.after_fragment or len(passage.starts) > 1
        return is_alone or (is_among_pieces and self.broken.gap > _SCRAMBLED)

    def with_power_restored(self) -> tuple[Link, BrokenLink] | None:
        """In flattened text, a reading under which the link is still wrong, but far less so."""
        if self.calculation.passage.document.flattened and self.broken.gap > _NEARLY_EXPLAINED:
            for source, target, loss in self._damaged_readings():
                is_restored = loss is LOST_POWER and target is self.broken.link
                slip = slip_at(source, target, self.rounding, [1.0]) if is_restored else None
                if slip and slip.gap < min(self.broken.gap / 5, _NEARLY_EXPLAINED):
                    return source, slip
        return None

    def _is_no_arithmetic(self) -> bool:
        """A label, a ratio, the scale of a drawing, or a choice from a range."""
        calculation, before, broken = self.calculation, self.before, self.broken
        source, target = (fold(calculation.text_of(link)) for link in (before, broken.link))
        is_far = broken.gap > _SCRAMBLED
        if before.result and not broken.link.result and before.relation not in EQUALITIES and is_far:
            return True  # a sieve's size: d > 0,25 = 5 + 12 + 45
        if (
            before.result
            and _SIZES.fullmatch(calculation.text_of(broken.link))
            and 0.75 < broken.expected / (broken.stated or 1) < 1
        ):
            return True  # the sizes adopted for an area
        ends = range_ends(before, calculation.text_of(before))
        if ends and min(ends) <= broken.stated <= max(ends):
            return True
        if before is calculation.chain.links[0]:
            if is_far and _FROM_TO.fullmatch(source):
                return True
            is_scale = broken.conversion and face_value(before) == 1
            if is_scale or _PART_OF.search(calculation.before[-8:]) or _LABEL.fullmatch(source):
                return True
        match before.expression:
            case Operation("-", (Number() as low, Number() as high)):
                return low.printed.value <= broken.stated <= high.printed.value
        return ":" in source and ":" in target

    def _damaged_readings(self) -> Iterator[tuple[Link, Link, Text]]:
        before, link = self.before, self.broken.link
        source, target = self.calculation.text_of(before), self.calculation.text_of(link)
        passage = self.calculation.passage
        flattened = passage.document.flattened
        for start in passage.starts:
            if before.span[0] < start < before.span[1] and fold(passage.text[start]) == "-":
                yield from (
                    (reading, link, STRAY_NUMBER) for reading in from_dash(before, passage.text[start : before.span[1]])
                )
        yield from ((reading, link, loss) for reading, loss in damaged_readings(before, source, flattened))
        if not link.result:
            yield with_powers_of_ten(before, source), with_powers_of_ten(link, target), LOST_POWER
            yield from ((before, reading, loss) for reading, loss in damaged_readings(link, target, flattened))

    def _explains(self, before: Link, link: Link, scales: list[float], within: float = _EXPLAINED) -> bool:
        source, target = face_value(before) or 0.0, face_value(link) or 0.0
        step = link.result.printed.step if link.result else 0.0
        near = [scale for scale in scales if abs(source * scale - target) <= step + SAME_SCALE * abs(target)]
        if not near:
            return False
        slip = slip_at(before, link, self.rounding, near)
        return slip is None or slip.gap < within

"""Naming the likely cause of a wrong value."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from operator import itemgetter
from typing import Any

from checker.audit.alterations import altered
from checker.audit.as_written import AsWritten, Attempt
from checker.audit.judge import Judge
from checker.audit.report import Cause
from checker.audit.rulings import Ruling, agrees, statement_gap
from checker.audit.slips import digit_causes, significant_digits
from checker.audit.tracing import Tracer
from checker.base.text import Text, say
from checker.engine.tables import Misreading
from checker.language.display import Display
from checker.language.load import load_rulebook
from checker.language.names import symbol_for
from checker.language.packs import Library
from checker.language.syntax import Node
from checker.language.values import Cell, Unknown
from checker.numbers.interval import Interval
from checker.numbers.tolerance import NOISE
from checker.numbers.units import usual_scales

_VALUE = itemgetter(0)
_WIDEST = 0.002


class Diagnosis:
    """Tries the ways in which the value could have come about. Few digits fit by chance, so they prove less."""

    def __init__(self, judge: Judge, library: Library) -> None:
        self.design, self.rulings, self.library = judge.design, judge.rulings, library

    def causes(self, rulings: Sequence[Ruling]) -> list[Cause]:
        """The one cause that fits most of the rulings: a table's column is wrong in one way."""
        found = [self._cause(ruling) for ruling in rulings[:: max(1, (len(rulings) - 1) // 2)][:3]]
        codes = [cause.code for cause in found if cause]
        return [cause for cause in found if cause and codes.count(cause.code) * 2 > len(found)][:1]

    def known_mistake(self, ruling: Ruling) -> Cause | None:
        ways = [way for way in (ruling.usual, ruling.attempt) if way and way.known and not ruling.contradicts]
        return (
            next((cause for way in ways for cause in self._known_mistake(ruling, way)), None) if ruling.wrong else None
        )

    def _cause(self, ruling: Ruling) -> Cause | None:
        statement, attempt = ruling.statement, ruling.attempt
        digits = len(significant_digits(statement.printed).rstrip("0")) if statement.printed else 0
        by_digits: list[Cause] = []
        usable = attempt is not None and attempt.known and not ruling.contradicts
        if statement.printed and isinstance(ruling.expected, float):
            near = self._around(attempt, ruling.expected).scaled(1 / statement.scale) if usable and attempt else None
            by_digits = digit_causes(statement.printed, ruling.expected / statement.scale, near)
        if attempt is None or not usable:
            return by_digits[0] if by_digits else None
        strong = [cause for cause in by_digits if cause.code != "wrong-digit"]
        tests: list[tuple[int, Callable[[Ruling, Attempt], Iterator[Cause]]]] = [
            (0, self._known_mistake),
            (3, lambda *_: iter(strong)),
            (0, self._misread_table),
            (0, self._other_edition),
            (2, self._earlier_trial),
            (0, lambda *_: iter(strong)),
            (3, self._lost_part),
            (3, self._other_quantity),
            (2, self._lost_part),
            (2, self._other_quantity),
        ]
        for test in dict.fromkeys(test for needed, test in tests if digits >= needed):
            for way in filter(None, (ruling.usual, attempt)):
                if cause := next(test(ruling, way), None):
                    return cause
        return by_digits[0] if by_digits else None

    def _fits(self, ruling: Ruling, attempt: Attempt, value: Any) -> bool:
        statement = ruling.statement
        if not isinstance(value, float) or not statement.printed:
            return not isinstance(value, Unknown) and agrees(statement, value)
        is_near = abs(value - statement.value) <= _WIDEST * abs(value) + 2 * statement.printed.step * statement.scale
        return is_near and statement_gap(statement, self._around(attempt, value)) == 0

    def _around(self, attempt: Attempt, value: float) -> Interval:
        """Earlier values are rounded, but a wide margin would let anything fit."""
        margin = min((attempt.range.high - attempt.range.low) / 2, _WIDEST * abs(value))
        return Interval(value - margin, value + margin)

    def _gives(self, ruling: Ruling, attempt: Attempt, formula: Node) -> bool:
        return self._fits(ruling, attempt, attempt.world.derive(ruling.cell[0], attempt.quantity, formula))

    def _known_mistake(self, ruling: Ruling, attempt: Attempt) -> Iterator[Cause]:
        for formula, text in attempt.quantity.mistakes:
            if self._gives(ruling, attempt, formula):
                yield Cause("known-mistake", text)

    def _misread_table(self, ruling: Ruling, attempt: Attempt) -> Iterator[Cause]:
        tracer = Tracer(attempt.world)
        tracer.derive(ruling.cell[0], attempt.quantity)
        for table in map(self.design.book.tables.__getitem__, sorted(tracer.tables)):
            for shift in (0, 1, -1):
                for axis, key in enumerate(table.keys):
                    tracer.misreading = table.name, Misreading(axis, shift)
                    if not self._fits(ruling, attempt, tracer.derive(ruling.cell[0], attempt.quantity)):
                        continue
                    if shift and key.type.base != "number":
                        text = Text(
                            "взята соседняя строка или колонка таблицы", "a neighbouring row or column of the table"
                        )
                    elif shift:
                        text = say(
                            "взята соседняя ячейка таблицы (по {k})",
                            "a neighbouring table cell (along {k})",
                            k=symbol_for(key.name),
                        )
                    else:
                        text = say(
                            "интерполяция по {k} не от того конца",
                            "interpolated on {k} from the wrong end",
                            k=symbol_for(key.name),
                        )
                    yield Cause("neighbouring-cell" if shift else "wrong-end", text)

    def _other_edition(self, ruling: Ruling, attempt: Attempt) -> Iterator[Cause]:
        norms, (subject, name) = self.design.book.norms, ruling.cell
        family = self.library.family(self.library.packs[attempt.quantity.pack])
        for norm in (norm for norm in norms if self.library.family(self.library.packs[norm]) == family):
            for edition in self.library.other_editions(norm):
                book = load_rulebook(self.library, [edition if n == norm else n for n in norms])
                quantity = book.kinds[subject.kind].quantities.get(name) if subject.kind in book.kinds else None
                if quantity and self._fits(
                    ruling, attempt, AsWritten(attempt.author, book=book).derive(subject, quantity)
                ):
                    text = say("так получается по {e}", "this is the value under {e}", e=book.norms[edition])
                    yield Cause("another-edition", text)

    def _earlier_trial(self, ruling: Ruling, attempt: Attempt) -> Iterator[Cause]:
        subject, name = ruling.cell
        other = subject.previous if subject is subject.owner else None
        while other:
            theirs = self.rulings.get((other, name), ())
            if any(agrees(ruling.statement, their.statement.value) and not their.wrong for their in theirs):
                yield taken_from(other.name, other.trial, attempt.quantity.symbol)
            other = other.previous

    def _other_quantity(self, ruling: Ruling, attempt: Attempt) -> Iterator[Cause]:
        """Two digits are believed only within one subject."""
        printed = ruling.statement.printed
        anywhere = bool(printed and len(significant_digits(printed).rstrip("0")) > 2)
        if cause := self.source_of(ruling.statement.value, ruling.cell, anywhere=anywhere):
            yield cause

    @cached_property
    def _right_values(self) -> list[tuple[float, Cell]]:
        wrong = {cell for cell, rulings in self.rulings.items() for ruling in rulings if ruling.gap}
        stated = self.design.statements.items()
        return sorted([(s[0].value, cell) for cell, s in stated if s[0].printed and cell not in wrong], key=_VALUE)

    def _right_cells(self, value: float) -> list[Cell]:
        values, noise = self._right_values, abs(value) * NOISE
        first, last = bisect_left(values, value - noise, key=_VALUE), bisect_right(values, value + noise, key=_VALUE)
        return [cell for _, cell in values[first:last]]

    def source_of(self, value: float, wanted: Cell, any_scale: bool = False, anywhere: bool = True) -> Cause | None:
        """Where a number that does not belong in the place of `wanted` stands rightly."""
        quantity = self.design.quantity(wanted)
        scales = usual_scales(quantity.unit.dimension) if any_scale else (1.0,)
        matches = [
            cell
            for scale in scales
            for cell in self._right_cells(value * scale)
            if cell != wanted
            and (cell[0].owner is wanted[0].owner or (anywhere and _may_be_mixed_up(cell, wanted)))
            and self.design.quantity(cell).unit.dimension == quantity.unit.dimension
        ]
        if not matches:
            return None
        subject, name = min(matches, key=lambda cell: (cell[1] != wanted[1], cell[0].owner is not wanted[0].owner))
        return taken_from(
            subject.name, subject.trial and name == wanted[1], self.design.quantity((subject, name)).symbol
        )

    def _lost_part(self, ruling: Ruling, attempt: Attempt) -> Iterator[Cause]:
        world, subject = attempt.world, ruling.cell[0]
        world.current = subject
        for slip in altered(world, attempt.formula, subject):
            if not self._fits(ruling, attempt, slip.value):
                continue
            part = Display(world).show(slip.part, subject).symbols
            if slip.way == "flipped":
                yield Cause("wrong-sign", say("перепутан знак перед {p}", "{p} has the wrong sign", p=part))
            elif slip.way in "+-":
                yield Cause("lost-term", say("потеряно слагаемое {p}", "the term {p} is lost", p=part))
            else:
                word = Text("множитель", "factor") if slip.way == "*" else Text("делитель", "divisor")
                yield Cause("lost-factor", say("потерян {w} {p}", "the {w} {p} is lost", w=word, p=part))


def _may_be_mixed_up(cell: Cell, wanted: Cell) -> bool:
    """Among the hundreds of cells in other subjects' tables, some number is bound to fit."""
    return cell[0] is cell[0].owner


def taken_from(subject: str, trial: bool, symbol: str) -> Cause:
    if trial:
        text = say("это {q}, оставшееся от «{s}»", "this is {q} left over from '{s}'", q=symbol, s=subject)
    else:
        text = say("это значение {q} из «{s}»", "this is the value of {q} in '{s}'", q=symbol, s=subject)
    return Cause("earlier-trial" if trial else "another-quantity", text)

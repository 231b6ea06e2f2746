"""Slips that show only against an estimate: a soil's φ, say, read from the norm's table because the record has none.

The author may have had a tested value, so such a slip is a warning that names what it assumes.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import chain

from checker.audit.judge import Judge
from checker.audit.report import Cause
from checker.audit.rulings import Ruling
from checker.audit.tracing import Tracer
from checker.base.text import Text, join, say
from checker.language.display import show_value
from checker.language.values import Cell

# Another value of the estimate would look just the same.
_WEAK_CAUSES = ("neighbouring-cell", "wrong-end", "wrong-digit", "another-quantity", "another-edition")


class Estimates:
    def __init__(self, judge: Judge) -> None:
        self.judge, self.tracer = judge, Tracer(judge.recomputed)

    def behind(self, ruling: Ruling, causes: Iterable[Cause]) -> Text | None:
        """What the finding on a wrong statement assumes, if anything."""
        if not (ruling.wrong and self._used) or ruling.broken or ruling.contradicts:
            return None
        if not ruling.strangers and any(cause.code not in _WEAK_CAUSES for cause in causes):
            return None
        replaced = [stranger.operand.cell for stranger in ruling.strangers if stranger.operand.cell]
        doubts = [self._doubtful(cell, ruling.cell) for cell in replaced or [ruling.cell]]
        return join("; ", map(self._words, dict.fromkeys(chain(*doubts)))) if all(doubts) else None

    @cached_property
    def _used(self) -> set[Cell]:
        world = self.judge.recomputed
        return {
            (subject, name)
            for subject in self.judge.design.subjects
            for name in world.book.kinds[subject.kind].estimates
            if name not in subject.fixed and isinstance(world.scope(subject).get(name), float)
        }

    def _beneath(self, cell: Cell, judged: Cell) -> list[Cell]:
        """The estimates that a value rests on, but not through another statement."""
        stop = self.judge.design.statements.keys() - {judged}
        return [each for each in self.tracer.closure([cell], stop) if each in self._used]

    def _doubtful(self, cell: Cell, judged: Cell) -> list[Cell]:
        return [each for each in self._beneath(cell, judged) if each not in self._borne_out]

    @cached_property
    def _borne_out(self) -> set[Cell]:
        """A right statement that rests on an estimate shows that its author used it."""
        right = (cell for cell, rulings in self.judge.rulings.items() if rulings and not rulings[0].wrong)
        return {each for cell in right if cell not in self.judge.recomputed.lacks for each in self._beneath(cell, cell)}

    def _words(self, cell: Cell) -> Text:
        quantity = self.judge.design.quantity(cell)
        return say(
            "{q} ({s}) не задано; по таблице норм принято {v}",
            "{q} ({s}) is not given; the norm's table has {v}",
            q=quantity.symbol,
            s=cell[0].name,
            v=show_value(self.judge.recomputed.get(*cell), quantity),
        )

"""Auditing every calculation in a note, whatever its subject."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

from checker.audit.notes.comparisons import judge_comparison
from checker.audit.notes.equalities import Equalities
from checker.audit.notes.outcome import Agreed, Outcome
from checker.audit.notes.rounding import ComputedNumbers
from checker.audit.report import Checked, Finding, Remark, Report
from checker.base.text import Text, say
from checker.notes.calculations import Calculation, find_calculations
from checker.notes.document import Document
from checker.numbers.expression import Symbol, leaves
from checker.numbers.tolerance import DEFAULT_THRESHOLD


def audit_calculations(
    document: Document,
    report: Report,
    threshold: float = DEFAULT_THRESHOLD,
    calculations: Sequence[Calculation] | None = None,
) -> dict[Calculation, list[Finding]]:
    """Add findings to the report, and list each calculation as either checked or not read. Returns the checked.

    A formula or a stated value has nothing to check and is in neither list.
    """
    computed = ComputedNumbers()
    checked = {}
    for calculation in find_calculations(document) if calculations is None else calculations:
        outcomes = list(_outcomes(calculation, computed, threshold))
        findings = [outcome for outcome in outcomes if isinstance(outcome, Finding)]
        doubt = next((outcome for outcome in outcomes if isinstance(outcome, Text)), calculation.unread)
        if not outcomes:
            doubt = doubt or _stray_symbol(calculation)
        report.findings += findings
        if doubt and not findings:
            report.not_read.append(Remark(doubt, calculation.location))
        elif outcomes:
            report.checked.append(Checked(None, None, None, calculation.location))
            checked[calculation] = findings
    return checked


def _outcomes(calculation: Calculation, computed: ComputedNumbers, threshold: float) -> Iterator[Outcome]:
    sides = calculation.sides
    sound = []
    for side in sides:
        outcomes = Equalities(calculation, computed, threshold).judge(side)
        sound.append(not any(isinstance(outcome, Text) for outcome in outcomes))
        yield from outcomes
    for index in range(1, len(sides)):
        outcome = judge_comparison(calculation, sides[index - 1], sides[index], threshold)
        if isinstance(outcome, Agreed) or (outcome and sound[index - 1] and sound[index]):
            yield outcome


def _stray_symbol(calculation: Calculation) -> Text | None:
    """A working that is numbers but for a letter or two is a substitution that was not understood."""
    links = calculation.chain.links
    for link, following in itertools.pairwise(links):
        if following.result and following.relation in "=≈" and link.value is None:
            symbols = [leaf.name for leaf in leaves(link.expression) if isinstance(leaf, Symbol) and leaf.name != "π"]
            if len(link.numbers) > 2 * len(symbols) > 0:
                return say("в подстановке осталось «{name}»", "'{name}' is left in the working", name=symbols[0])
            if link.numbers and not symbols:
                return Text("у выражения нет значения", "the working has no value")
    return None

"""Judging the clauses, on recomputed values."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from checker.audit.as_written import AsWritten
from checker.audit.judge import Judge
from checker.audit.report import Check, Finding
from checker.audit.tracing import Tracer
from checker.audit.values import needs, rows_of
from checker.base.errors import Location
from checker.base.text import Text, join, say
from checker.language import clauses
from checker.language.clauses import Outcome
from checker.language.display import Display, is_bare, measure
from checker.language.rulebook import Rule, Rulebook
from checker.language.syntax import Node
from checker.language.values import Cell, Subject
from checker.language.world import World
from checker.numbers.tolerance import Severity
from checker.numbers.units import PLAIN, Unit, base_unit

# Each sign as it is shown where the condition holds, and where it does not.
_SIGNS = {"<=": "≤>", ">=": "≥<", "<": "<≥", ">": ">≤", "==": "=≠", "!=": "≠="}


class Judged(NamedTuple):
    check: Check
    finding: Finding | None = None
    reads: Sequence[Cell] = ()  # what a failed clause was judged on
    hidden_by: frozenset[Cell] = frozenset()  # the slips that let the author's own numbers pass


def judge_clauses(judge: Judge, skip: Container[str]) -> Iterator[Judged]:
    design, world = judge.design, judge.recomputed
    for owner in (design.root, *(subject for subject in design.subjects if subject.parent is design.root)):
        by_kind = {owner.kind: [owner]}
        for quantity, rows in rows_of(world, owner) if owner.parent else ():
            by_kind.setdefault(quantity.row_kind, []).extend(rows)
        for kind in design.book.kinds.values():
            if kind.name == owner.kind or (owner.parent and kind.parent == owner.kind):
                for rule in (rule for rule in kind.rules.values() if rule.name not in skip):
                    yield _judge_rule(judge, rule, owner, by_kind.get(kind.name, []))


def _outcome(world: World, rule: Rule, owner: Subject, subjects: list[Subject]) -> Outcome:
    outcomes = [clauses.judge(world, rule, subject) for subject in subjects]
    if rule.kind != owner.kind and not _never_applies(world, rule, owner):
        # Rows that a rule would have made, had it had the inputs, are not checked either.
        for quantity in world.book.kinds[owner.kind].holders.values():
            if quantity.row_kind == rule.kind and quantity.formula:
                lack = world.evaluate(quantity.formula, owner) if quantity.name not in owner.fixed else ()
                if not isinstance(lack, tuple) and (lack.missing or lack.reasons) and world.applies(owner, quantity):
                    outcomes.append(Outcome("unchecked", owner, rule.requirements[0].required, lack=lack))
    return clauses.governing(outcomes) if outcomes else Outcome("not-applicable", owner)


def _never_applies(world: World, rule: Rule, owner: Subject) -> bool:
    """Whether a rule for rows is ruled out by their owner alone."""
    return rule.when is not None and world.evaluate(rule.when, Subject(rule.kind, owner.name, owner)) is False


def _judge_rule(judge: Judge, rule: Rule, owner: Subject, subjects: list[Subject]) -> Judged:
    world = judge.recomputed
    outcome = _outcome(world, rule, owner, subjects)
    assert rule.clause
    check = Check(owner.name or "record", rule.name, outcome.status, rule.label, rule.clause, rule.topic)
    check.utilisation, check.trial, check.required = outcome.utilisation, owner.trial, outcome.required
    if outcome.status == "unchecked":
        check.missing = needs(world, outcome.lack)
        check.detail = join("; ", outcome.lack.reasons) if outcome.lack.reasons else None
    elif outcome.condition:
        check.detail = _condition(world, outcome)
    if outcome.status != "fail":
        return Judged(check)
    as_written = AsWritten(judge.author)
    check.passes_as_written = _outcome(as_written, rule, owner, subjects).status == "pass"
    tracer = Tracer(world)
    if outcome.condition:
        tracer.evaluate(outcome.condition, outcome.subject, outcome.variables)
    reads = list(tracer.read)
    finding = _violation(check, _location(judge, reads, outcome.subject))
    return Judged(check, finding, reads, as_written.roots if check.passes_as_written else frozenset())


def _condition(world: World, outcome: Outcome) -> Text | None:
    """p = 588,6 кПа ≤ R = 652,8 кПа, with the sign that truly stands between them."""
    node, subject, variables = outcome.condition, outcome.subject, outcome.variables
    assert node
    if node.op == "flag":
        return None
    display, values = Display(world), outcome.sides
    if not values or not all(isinstance(value, float) for value in values):
        symbols = display.symbols(node, subject, variables)
        return symbols if outcome.status == "pass" else say("нужно: {c}", "needed: {c}", c=symbols)
    sign, unit = node.value[0], _unit_of(world.book, node)
    amounts = [measure(value, unit) for value in values]
    if amounts[0] == amounts[1]:  # show the digit at which they part, if they do
        closer = ([measure(value, unit, digits) for value in values] for digits in range(5, 9))
        amounts = next((pair for pair in closer if pair[0] != pair[1]), amounts)
    sides = []
    for arg, value, amount in zip(node.args, values, amounts, strict=True):
        written = None if arg.op == "number" else display.symbols(arg, subject, variables)
        is_named = written and not (written.en[0] in "−0123456789" and is_bare(written, value))
        sides.append(join(" = ", (written, amount)) if written and is_named else amount)
    return join(f" {_SIGNS[sign][outcome.status == 'fail']} ", sides)


@lru_cache(maxsize=1024)
def _unit_of(book: Rulebook, comparison: Node) -> Unit:
    """That of the first quantity in it which measures what is compared."""
    dimension = comparison.value[1]
    named = (book.kinds[n.value[0]].quantities[n.value[1]] for n in comparison.walk() if n.op == "get")
    return next((q.unit for q in named if q.type.dimension == dimension), base_unit(dimension or PLAIN))


def _location(judge: Judge, reads: list[Cell], subject: Subject) -> Location:
    statements = judge.design.statements
    own = (
        statements[cell][0].written.location for cell in reads if cell in statements and cell[0].owner is subject.owner
    )
    return next(own, subject.location)


def _violation(check: Check, location: Location) -> Finding:
    level: Severity = "note" if check.trial else "error" if check.required else "warning"
    verb = (
        Text("не выполнено", "not met")
        if check.required
        else Text("рекомендация не соблюдена", "recommendation not met")
    )
    message = join(": ", [say("{t} — {v}", "{t}: {v}", t=check.title, v=verb), *filter(None, [check.detail])])
    if check.passes_as_written:
        turn = Text(
            "по числам автора условие выполнено, по верным — нет", "the author's numbers pass; the right ones do not"
        )
        message = join("; ", (message, turn))
    if check.trial:
        message = join(" ", (message, Text("(отвергнутая проба)", "(a discarded trial)")))
    return Finding(
        "violation", level, message, location, check.subject, rule=check.rule, clause=check.clause, topic=check.topic
    )

"""Judging one rule for one subject."""

from __future__ import annotations

import math
from typing import Any, Literal, NamedTuple

from checker.language.compiler import Variables
from checker.language.rulebook import Rule
from checker.language.syntax import Node
from checker.language.values import NONE, Subject, Unknown
from checker.language.world import World

Status = Literal["pass", "fail", "not-applicable", "unchecked"]
_GRAVITY = {"not-applicable": 0, "pass": 1, "unchecked": 3, "fail": 4}


class Outcome(NamedTuple):
    status: Status
    subject: Subject
    required: bool = True
    utilisation: float | None = None
    condition: Node | None = None  # the comparison that governs
    variables: Variables | None = None
    lack: Unknown = NONE
    sides: tuple[Any, ...] = ()  # the two values that the comparison has

    @property
    def weight(self) -> tuple[int, bool, float]:
        """Of several outcomes the heaviest governs. A recommendation never hides an unchecked requirement."""
        gravity = 2 if self.status == "fail" and not self.required else _GRAVITY[self.status]
        if self.status == "unchecked" and not self.required:
            gravity = 0
        return gravity, self.status == "unchecked" or self.required, self.utilisation or 0.0


def governing(outcomes: list[Outcome]) -> Outcome:
    if len(outcomes) == 1:
        return outcomes[0]
    worst = max(outcomes, key=lambda outcome: (outcome.status != "not-applicable", outcome.weight))
    if worst.status == "unchecked":
        lack = worst.lack
        for outcome in outcomes:
            if outcome.status == "unchecked":
                lack = lack.joined(outcome.lack)
        return worst._replace(lack=lack)
    return worst


def judge(world: World, rule: Rule, subject: Subject) -> Outcome:
    world.current = subject
    outcomes = []
    applies = world.evaluate(rule.when, subject) if rule.when else True
    if applies is False or applies is NONE:
        return Outcome("not-applicable", subject, rule.requirements[0].required)
    for condition, where, required in rule.requirements:
        holds = world.evaluate(where, subject) if where else True
        if holds is False or holds is NONE:
            outcomes.append(Outcome("not-applicable", subject, required))
            continue
        outcome = _weigh(world, condition, subject, {}, required)
        for doubt in (applies, holds):
            # A condition that holds anyway needs no answer as to whether it applies.
            if isinstance(doubt, Unknown) and outcome.status in ("fail", "unchecked"):
                lack = doubt if outcome.lack is NONE else doubt.joined(outcome.lack)
                outcome = Outcome("unchecked", subject, required, lack=lack)
        outcomes.append(outcome)
    return governing(outcomes)


def _weigh(world: World, node: Node, subject: Subject, variables: Variables, required: bool) -> Outcome:
    if node.op == "and":
        return governing([_weigh(world, arg, subject, variables, required) for arg in node.args])
    if node.op == "if" and isinstance(branch := world.evaluate(node.args[0], subject, variables), bool):
        return _weigh(world, node.args[1 if branch else 2], subject, variables, required)
    if node.op == "fold" and node.value[0] == "all":
        outcomes = [
            _weigh(world, node.args[2], subject, dict(variables), required)
            if lack is None
            else Outcome("not-applicable" if lack is NONE else "unchecked", subject, required, lack=lack)
            for lack in world.selected(node, subject, variables)
        ]
        return governing(outcomes) if outcomes else Outcome("not-applicable", subject, required)
    holds = world.evaluate(node, subject, variables)
    if isinstance(holds, Unknown):
        return Outcome("not-applicable" if holds is NONE else "unchecked", subject, required, lack=holds)
    utilisation = None
    sides: tuple[Any, ...] = ()
    if node.op == "compare":
        sides = world.evaluate(node.args[0], subject, variables), world.evaluate(node.args[1], subject, variables)
        if (sign := node.value[0][0]) in "<>":
            demand, capacity = sides if sign == "<" else sides[::-1]
            if 0 < capacity < math.inf and 0 < demand < math.inf:
                utilisation = demand / capacity
    return Outcome("pass" if holds else "fail", subject, required, utilisation, node, variables, NONE, sides)

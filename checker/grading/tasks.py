"""The calculations that a course asks of one work, and the slip that each of them pays for.

Points belong to what is asked for. A slip in a step that is not asked for costs only where it spoils a result that
is: were it otherwise, hiding the step would score better than showing it.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from checker.audit.report import Finding, Need
from checker.base.errors import Location
from checker.base.text import Text, say
from checker.grading.model import Section
from checker.grading.outline import sections_named
from checker.grading.work import Work
from checker.numbers.tolerance import at_most

# "unsure": it may well be there, but it was not found in a note, or could not be compared with anything.
State = Literal["checked", "omitted", "unsure"]
# A carried value is shown against one way of calculating it, and the ways that practice allows differ by this much.
_HONEST_SPREAD = 0.05


@dataclass(slots=True, eq=False)
class Task:
    section: Section
    subject: str | None
    name: str  # of the quantity or the rule; empty for a whole subject or section
    label: Text | None
    state: State
    location: Location | None = None
    is_rule: bool = False
    slip: Finding | None = None
    missing: tuple[Need, ...] = ()  # the inputs for want of which a stated result was not checked

    def charge(self, finding: Finding) -> None:
        """A calculation pays once, for its gravest slip."""
        if _gravity(finding) > _gravity(self.slip):
            self.slip = finding


def _gravity(slip: Finding | None) -> tuple[bool, ...]:
    return (slip.severity == "error", slip.changes_verdict) if slip else ()


def tasks_of(work: Work, section: Section, subject: str) -> list[Task]:
    asked = (demand for demand in section.demands if work.is_asked(subject, demand))
    found = ([task for name in demand.names if (task := _task(work, section, subject, name))] for demand in asked)
    return [min(ways, key=_shortfall) for ways in found if ways]


def missing_task(work: Work, section: Section) -> Task:
    """Stands for a subject that the work lacks, or for a section that needs only its heading."""
    if work.is_note and section.heading_suffices and work.present[section]:
        return Task(section, None, "", None, "checked")
    return Task(section, None, "", None, _absence(work, section))


def faults(work: Work) -> Iterator[Finding]:
    """Errors, waived or not, since a student could have written the waiver; then what would be one but for a guess.

    The latter only put points in doubt. Were they free, a bare wrong result would beat one with its working.
    """
    findings = work.report.findings
    recommendations = {(check.subject, check.rule) for check in work.report.checks if not check.required}
    yield from (finding for finding in findings if finding.severity == "error")
    for finding in findings:
        guessed = finding.severity == "warning" and finding.assumed and finding.kind != "implausible"
        if guessed and (finding.subject, finding.rule) not in recommendations:
            yield finding


def _absence(work: Work, section: Section) -> State:
    return "unsure" if work.is_note and work.present[section] is not False else "omitted"


def _shortfall(task: Task) -> tuple[bool, ...]:
    return task.state != "checked", *_gravity(task.slip)


def _task(work: Work, section: Section, subject: str, name: str) -> Task | None:
    key = (subject, name)
    if quantity := work.quantity(section.kind, name):
        label = say("{l} {s}", "{l} {s}", l=quantity.label, s=quantity.symbol) if not quantity.parts else quantity.label
        state: State = "unsure" if key in work.trusted else _absence(work, section)
        task = Task(
            section,
            *key,
            label,
            "checked" if key in work.given or key in work.checked else state,
            work.checked.get(key),
            missing=work.trusted.get(key, ()),
        )
    elif check := next((c for c in work.report.checks if (c.subject, c.rule) == key), None):
        if check.status == "not-applicable":
            return None
        task = Task(section, *key, check.title, "unsure" if check.status == "unchecked" else "checked", is_rule=True)
    else:
        return None  # not in the edition that this work follows
    for finding in faults(work):
        if (finding.subject, finding.rule or finding.quantity) == key:
            task.charge(finding)
    return task


def charge_steps(work: Work, tasks: list[Task]) -> None:
    """Lay each slip that is in no task on one task that it spoils."""
    by_name = {(task.subject, task.name): task for task in tasks}
    for finding in faults(work):
        if finding.rule or (finding.subject, finding.quantity) in by_name:
            continue
        if finding.quantity is None:
            reached = _near(work, finding.location, tasks)
        else:
            reached = [task for key in _spoiled(work, finding) if (task := by_name.get(key))]
        if reached:
            # Were the steps hidden, these slips would show as one wrong result.
            own = [task for task in reached if finding.topic in task.section.topics] or reached
            step_of = [t for t in tasks if t.subject == finding.subject and finding.topic in t.section.topics]
            next((task for task in [*reached, *step_of] if task.slip), own[0]).charge(finding)


def _spoiled(work: Work, root: Finding) -> Iterator[tuple[str | None, str]]:
    """The values that a slip has put well away from the truth."""
    allowed = 0 if root.changes_verdict else max(work.course.options.tolerance, _HONEST_SPREAD)
    for finding in work.report.findings:
        if finding.quantity and (root.subject, root.quantity) in finding.carried_from:
            stated, expected = finding.stated, finding.expected
            slight = (
                isinstance(stated, float)
                and isinstance(expected, float)
                and at_most(abs(stated - expected), allowed * abs(expected))
            )
            if not slight:
                yield finding.subject, finding.quantity


def _near(work: Work, place: Location, tasks: list[Task]) -> list[Task]:
    """A calculation of a note that is no named quantity is taken for a step to the next result under its heading."""
    placed = sorted(((t.location.order, i) for i, t in enumerate(tasks) if t.location))
    here = place.order
    in_turn = [tasks[i] for at, i in placed if at >= here] + [tasks[i] for at, i in reversed(placed) if at < here]
    beside = [task for task in in_turn if task.location and task.location.heading == place.heading]
    named = sections_named(place.heading or "", work.course.sections)
    if named and not beside:
        return [task for task in in_turn + tasks if task.section in named][:1]
    return (beside or in_turn)[:1]

"""From a report to a score in which every lost point has its reason."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from checker.audit.report import Finding, Report
from checker.base.text import Text, join, say
from checker.grading.assignment import Assigned, check_assignment
from checker.grading.model import Course, Enrolment, Penalties, Section
from checker.grading.tasks import Task, charge_steps, faults, missing_task, tasks_of
from checker.grading.work import Work
from checker.reports.wording import CHANGES_VERDICT, subject_name

FULL = 100.0


class Loss(NamedTuple):
    points: float
    reason: Text
    finding: Finding | None = None  # None for what is left out or was not found
    unsure: bool = False  # not lost, but not earned until a person has looked


class SectionScore(NamedTuple):
    name: Text
    possible: float
    losses: list[Loss]
    checked: float  # the points whose calculations were compared with something
    absent: bool

    @property
    def earned(self) -> float:
        return max(0.0, self.possible - sum(loss.points for loss in self.losses))


class Score(NamedTuple):
    sections: list[SectionScore]
    assigned: Assigned
    read: float  # the share of a note's calculations that could be read

    @property
    def points(self) -> float:
        return round(sum(section.earned for section in self.sections), 1)

    @property
    def losses(self) -> list[Loss]:
        return [loss for section in self.sections for loss in section.losses]

    @property
    def unsure(self) -> float:
        return round(sum(loss.points for loss in self.losses if loss.unsure), 1)

    @property
    def checked(self) -> float:
        return round(min(self.read, sum(section.checked for section in self.sections) / FULL), 6)


def score_report(report: Report, course: Course, enrolment: Enrolment) -> Score:
    """Also adds to the report what the coursework pack finds."""
    work = Work(report, course)
    assigned = check_assignment(report, course, enrolment, work.present)
    asked = {s: _parts(work, s, assigned) for s in work.present if s not in assigned.excused and s.weight}
    asked = {section: parts for section, parts in asked.items() if parts}
    tasks = [task for parts in asked.values() for part in parts for task in part]
    charge_steps(work, tasks)
    violations = list(_violations(work, list(asked), tasks))
    total = sum(section.weight for section in asked)
    sections = [
        _score_section(
            section,
            FULL * section.weight / total,
            _graded(parts, _count(section, assigned), course.penalties),
            [finding for where, finding in violations if where is section],
            course.penalties,
        )
        for section, parts in asked.items()
    ]
    calculations = sum(checked.quantity is None for checked in report.checked) or len(report.checked)
    return Score(sections, assigned, calculations / (calculations + len(report.not_read) or 1))


def _count(section: Section, assigned: Assigned) -> int | None:
    return assigned.sections_due if section.how_many == "assigned" else section.how_many


def _parts(work: Work, section: Section, assigned: Assigned) -> list[list[Task]]:
    """The tasks of each subject. The subjects that are asked for and lacking get a part too."""
    if work.is_note and section.heading_suffices:
        return [[missing_task(work, section)]]
    subjects = work.subjects(section.kind)
    parts = [tasks for subject in subjects if (tasks := tasks_of(work, section, subject))]
    if not subjects:
        return [[missing_task(work, section)]]
    due = (_count(section, assigned) or 0) if any(not demand.conditions for demand in section.demands) else 0
    label = say("ещё {n} из {due} заданных сечений", "{n} more of the {due} sections due", n=due - len(parts), due=due)
    return parts + [[replace(missing_task(work, section), label=label)] for _ in range(due - len(parts))]


def _graded(parts: list[list[Task]], count: int | None, penalties: Penalties) -> list[list[Task]]:
    """Where more was done than was asked for, the best of it counts."""

    def shortfall(part: list[Task]) -> float:
        return sum(loss.points for task in part for loss in _task_losses(task, 1 / len(part), penalties))

    best = sorted(parts, key=shortfall)[:count]
    if len(best) < len(parts):  # any subject would have done, so none is named as the one that lacks it
        for task in (task for part in best if all(t.state != "checked" for t in part) for task in part):
            task.subject = None
    return [part for part in parts if part in best]


def _violations(work: Work, sections: list[Section], tasks: list[Task]) -> Iterator[tuple[Section, Finding]]:
    """One for each subject of a section: a base that is too small fails several clauses at once."""
    taken = {(task.subject, task.name) for task in tasks if task.is_rule}
    seen = set()
    for finding in faults(work):
        if finding.rule in (None, "required-section") or (finding.subject, finding.rule) in taken:
            continue
        kind = work.kinds.get(finding.subject or "")
        homes = [section for section in work.course.sections if finding.topic in section.topics]
        homes = sorted(homes or sections, key=lambda section: section.kind != kind)
        section = next((home for home in homes if home in sections), None)
        if section and (section, finding.subject) not in seen:
            seen.add((section, finding.subject))
            yield section, finding


def _score_section(
    section: Section, possible: float, parts: list[list[Task]], violations: list[Finding], penalties: Penalties
) -> SectionScore:
    share = possible / len(parts)
    worth = {task: share / len(part) for part in parts for task in part}
    losses = [loss for task, points in worth.items() for loss in _task_losses(task, points, penalties)]
    losses += [
        Loss(share * penalties.violation, _about(f.subject, f.message), f, f.severity != "error") for f in violations
    ]
    left, kept = possible, list[Loss]()
    for loss in sorted(losses, key=lambda loss: loss.unsure):
        points = min(loss.points, left)
        left -= points
        if kept and kept[-1].reason == loss.reason and not loss.finding:
            points += kept.pop().points
        if points > 1e-9:
            kept.append(loss._replace(points=points))
    checked = sum(points for task, points in worth.items() if task.state == "checked")
    return SectionScore(section.name, possible, kept, checked, all(task.state == "omitted" for task in worth))


def _task_losses(task: Task, points: float, penalties: Penalties) -> Iterator[Loss]:
    if (slip := task.slip) and task.state != "omitted":
        share = 1 if task.is_rule else penalties.decisive if slip.changes_verdict else penalties.slip
        yield Loss(points * share, _slip_reason(task, slip), slip, unsure=slip.severity != "error")
        points *= 1 - share
    if task.state != "checked":
        yield Loss(points, _absence_reason(task), unsure=task.state == "unsure")


def _about(subject: str | None, text: Text) -> Text:
    return say("{s}: {t}", "{s}: {t}", s=subject_name(subject), t=text) if subject not in (None, "assignment") else text


def _slip_reason(task: Task, slip: Finding) -> Text:
    text = _about(slip.subject, slip.message)
    if task.label and not task.is_rule and slip.quantity not in (None, task.name):
        text = say("{t}; из-за этого неверно: {l}", "{t}; it spoils the {l}", t=text, l=task.label)
    return say("{t}; {v}", "{t}; {v}", t=text, v=CHANGES_VERDICT) if slip.changes_verdict else text


def _absence_reason(task: Task) -> Text:
    if task.label and task.state == "omitted":
        return _about(task.subject, say("не вычислено: {l}", "left out: {l}", l=task.label))
    if task.label and task.missing:
        inputs = join(", ", dict.fromkeys(need.label for need in task.missing))
        ru, en = "{l}: результат есть, но для проверки нужны данные: {i}", "{l} is stated, but to check it needs: {i}"
        return _about(task.subject, say(ru, en, l=task.label, i=inputs))
    if task.label:
        return _about(
            task.subject, say("не найдено или не проверено: {l}", "not found or not checked: {l}", l=task.label)
        )
    if task.state == "omitted":
        return Text("этого расчёта или раздела в работе нет", "the work lacks this calculation or section")
    return Text("расчёт не найден или не прочитан", "the calculation was not found or not read")

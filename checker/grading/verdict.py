"""Whether a score is sure enough for a mark, and how both are told to the student."""

from __future__ import annotations

from typing import NamedTuple

from checker.audit.report import Report
from checker.base.text import Text, decimal, join, say
from checker.grading.model import Course
from checker.grading.rubric import Loss, Score
from checker.reports import wording


class Concern(NamedTuple):
    """Something for a person to look at."""

    text: Text
    withholds: bool = True  # the work gets no automatic mark


def points(value: float) -> Text:
    return decimal(round(value, 2 if value < 1 else 1))


def concerns_of(report: Report, score: Score, course: Course) -> list[Concern]:
    if report.problems:
        first = report.problems[0]
        where = [place] if (place := wording.place(first.location)).ru else []
        return [Concern(join(": ", [wording.verdict(report), *where, first.message]))]
    return [*_coverage(score, course), *_assignment(score, course), *_unfound(report, score, course)]


def _unfound(report: Report, score: Score, course: Course) -> list[Concern]:
    """A student may have named a section in words that the course does not know."""
    names = [section.name for section in score.sections if section.absent]
    if report.format == "record" or not names or _too_little(score, course):
        return []
    text = say(
        "Сняты баллы за разделы, которые не найдены: {s}",
        "Points are lost for sections not found: {s}",
        s=join(", ", names),
    )
    return [Concern(text, withholds=False)]


def _too_little(score: Score, course: Course) -> bool:
    return score.checked < course.least_checked or not score.checked


def _coverage(score: Score, course: Course) -> list[Concern]:
    if _too_little(score, course):
        share = round(score.checked * 100)
        return [
            Concern(
                say(
                    "Проверить удалось лишь {n} % требуемого",
                    "Only {n} % of what is asked for could be checked",
                    n=share,
                )
            )
        ]
    if not score.unsure:
        return []
    low, high = course.mark(score.points), course.mark(score.points + score.unsure)
    text = say(
        "Подтверждено баллов: {p}; ещё {u} программа проверить не смогла",
        "{p} points are confirmed; the program could not check {u} more",
        p=points(score.points),
        u=points(score.unsure),
    )
    if low == high:
        return [Concern(say("{t}; на оценку это не влияет", "{t}; the mark is the same", t=text), withholds=False)]
    return [Concern(say("{t}: оценка от «{a}» до «{b}»", "{t}: the mark is from {a} to {b}", t=text, a=low, b=high))]


def _assignment(score: Score, course: Course) -> list[Concern]:
    assigned = score.assigned
    if assigned.foreign:
        return [
            Concern(
                say(
                    "Данные не похожи на свой вариант ({v})",
                    "The inputs are unlike the variant ({v})",
                    v=assigned.variant,
                )
            )
        ]
    if assigned.differs:
        text = say(
            "Данные расходятся с вариантом ({v})", "The inputs differ from the variant ({v})", v=assigned.variant
        )
        return [Concern(text, withholds=False)]
    if course.assignment and (course.assignment.sites or course.assignment.buildings) and not assigned.variant:
        text = Text(
            "Вариант не определён: шифр зачётной книжки не найден, или варианта для него нет",
            "The variant is unknown: no record-book number was found, or no variant has its digits",
        )
        return [Concern(text, withholds=False)]
    return []


def headline(mark: str | None, score: Score) -> Text:
    if mark is None:
        return Text("Оценку поставит преподаватель", "The instructor will give the mark")
    return say("Оценка: {m} ({p} из 100)", "Mark: {m} ({p} out of 100)", m=mark, p=points(score.points))


def loss_line(loss: Loss) -> Text:
    place = wording.place(loss.finding.location._replace(heading=None)) if loss.finding else None
    reason = say("{r} ({p})", "{r} ({p})", r=loss.reason, p=place) if place and place.ru else loss.reason
    if loss.unsure:
        return say("{p} под вопросом — {r}", "{p} in doubt — {r}", p=points(loss.points), r=reason)
    return say("−{p} — {r}", "−{p} — {r}", p=points(loss.points), r=reason)


def explanation(report: Report, score: Score, concerns: list[Concern], course: Course) -> list[Text]:
    """Each section, and under it each lost point. Where little was checked, the program may be what lost them."""
    lines = [concern.text for concern in concerns]
    if report.problems or _too_little(score, course):
        return lines
    for section in (section for section in score.sections if section.losses):
        earned, possible = points(section.earned), points(section.possible)
        lines.append(say("{n}: {e} из {p}", "{n}: {e} of {p}", n=section.name, e=earned, p=possible))
        lines += (join(" ", ("•", loss_line(loss))) for loss in section.losses)
    if whole := [say("{n} — {p}", "{n} — {p}", n=s.name, p=points(s.possible)) for s in score.sections if not s.losses]:
        lines.append(say("Полный балл: {s}.", "Full points: {s}.", s=join("; ", whole)))
    return lines + free_errors(report, score)


def free_errors(report: Report, score: Score) -> list[Text]:
    charged = {id(loss.finding) for loss in score.losses}
    errors = [f for f in report.findings if f.severity == "error" and f.rule != "required-section"]
    text = say(
        "Ошибок, не стоивших баллов: {n} (за тот же расчёт уже снято, или в оценку он не входит).",
        "Errors that cost nothing: {n} (that calculation has paid already, or it is not marked).",
        n=(free := sum(id(finding) not in charged for finding in errors)),
    )
    return [text] if free else []

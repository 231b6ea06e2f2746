"""Gradescope's results.json."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from checker.audit.report import Report
from checker.base.text import Lang, Text
from checker.grading.course import load_course
from checker.grading.model import Enrolment
from checker.grading.rubric import SectionScore, score_report
from checker.grading.verdict import Concern, concerns_of, headline, loss_line
from checker.reports.terminal import plain, report_lines

_SEVERAL = Text("Сдано несколько файлов с расчётом", "Several files with a calculation were handed in")


def render_gradescope(reports: Sequence[Report], lang: Lang, course_path: Path | None = None) -> str:
    """The reports are of one student's files, checked with the course's options and `quoted`.

    The format needs a score, so work with no mark gets a zero that says so.
    """
    course = load_course(course_path)
    report = max(reports, key=lambda report: len(report.checked))
    score = score_report(report, course, Enrolment())
    concerns = concerns_of(report, score, course)
    concerns += [Concern(_SEVERAL)] if sum(bool(r.checked or r.problems) for r in reports) > 1 else []
    mark = None if any(concern.withholds for concern in concerns) else course.mark(score.points)
    lines = [headline(mark, score), *(concern.text for concern in concerns)]
    results = {
        "score": 0 if mark is None else score.points,
        "output": "\n".join([*(line.to(lang) for line in lines), "", plain(report_lines(report, lang, False))]),
        "output_format": "text",
        "test_output_format": "text",
        "tests": [] if mark is None else [_test(section, lang) for section in score.sections],
        "extra_data": {"mark": mark, "needs_review": mark is None, "checked": score.checked},
    }
    return json.dumps(results, ensure_ascii=False, indent=2) + "\n"


def _test(section: SectionScore, lang: Lang) -> dict[str, Any]:
    return {
        "name": section.name.to(lang),
        "score": round(section.earned, 2),
        "max_score": round(section.possible, 2),
        "status": "failed" if section.losses else "passed",
        "output": "\n".join(loss_line(loss).to(lang) for loss in section.losses),
    }

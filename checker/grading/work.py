"""A report as the rubric looks at it: which subjects and sections the work has, and what of it was checked."""

from __future__ import annotations

from checker.audit.report import Report
from checker.base.errors import Location
from checker.grading.model import Course, Demand, Section
from checker.grading.outline import headed_sections, sections_named
from checker.language.load import load_rulebook
from checker.language.packs import library
from checker.language.rulebook import Quantity


class Work:
    def __init__(self, report: Report, course: Course) -> None:
        self.report, self.course = report, course
        self.is_note = report.format != "record"
        self.kinds = {value.subject: value.kind for value in report.values}
        self.trials = {check.subject for check in report.checks if check.trial}
        self.values = {(value.subject, value.quantity): value.value for value in report.values}
        self.given = {(value.subject, value.quantity) for value in report.values if value.origin == "given"}
        self.trusted = {(remark.subject, remark.quantity): remark.missing for remark in report.trusted}
        self.checked: dict[tuple[str | None, str | None], Location] = {}
        # A record must give what its numbers rest on. A note's inputs may be missed, so there a sound working will do.
        unfounded = {(v.subject, v.quantity) for v in report.values if v.origin == "trusted" and not v.word}
        for subject, quantity, _, location in report.checked:
            if self.is_note or (subject, quantity) not in unfounded:
                self.checked.setdefault((subject, quantity), location)
        self.headed = headed_sections(report, course.sections)
        self._book = load_rulebook(library(course.options.rules), report.norms) if report.norms else None
        self.present = {section: self._has(section) for section in self._sections()}

    def subjects(self, kind: str) -> list[str]:
        """A discarded trial is no part of the design. A single subject, such as the site, is named by its kind."""
        named = [name for name, its in self.kinds.items() if its == kind and name not in self.trials]
        return named or ([kind] if any(check.subject == kind for check in self.report.checks) else [])

    def is_asked(self, subject: str, demand: Demand) -> bool:
        values = ((self.values.get((subject, name)), word) for name, word in demand.conditions)
        return all(value == word if word else value for value, word in values)

    def quantity(self, kind: str, name: str) -> Quantity | None:
        known = self._book and self._book.kinds.get(kind)
        return known.quantities.get(name) if known else None

    def _sections(self) -> list[Section]:
        """Those that can be asked of this work. A record has no headings to be asked for."""
        sections = self.course.sections
        headings = {line.heading for line in self.report.source if line.heading}
        kinds = set(self.kinds.values())
        kinds |= {section.kind for heading in headings for section in sections_named(heading, sections)}
        has_a_kind = any(section.when in kinds for section in sections)
        return [
            section
            for section in sections
            if (section.demands or self.is_note) and (section.when in (None, *kinds) or not has_a_kind)
        ]

    def _has(self, section: Section) -> bool | None:
        wanted = {(s, name) for s in self.subjects(section.kind) for demand in section.demands for name in demand.names}
        judged = {(check.subject, check.rule) for check in self.report.checks if check.status in ("pass", "fail")}
        if wanted & (self.given | self.trusted.keys() | self.checked.keys() | judged) or section in (self.headed or ()):
            return True
        return None if self.is_note and not (self.headed and section.headings) else False

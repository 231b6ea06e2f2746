"""The report as a compiler would print it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from checker.audit.report import Check, Finding, Remark, Report
from checker.base.errors import Location, Problem
from checker.base.text import Lang, Text, decimal
from checker.reports import wording

# A line is pieces of text, each with a rich style or none. Users' text is never parsed as markup.
Line = list[tuple[str, str]]

_STYLE = {"error": "bold red", "warning": "bold yellow", "note": "bold cyan"}
_STATUS_STYLE = {"pass": "green", "fail": "bold red", "unchecked": "yellow"}
_GUTTER = "blue"
_EXCERPT_WIDTH = 110
_MAX_REMARKS = 15
_RAISED = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def plain(lines: Iterable[Line]) -> str:
    return "".join(["".join([text for text, _ in line]).rstrip() + "\n" for line in lines])


def harmless(lines: Iterable[Line]) -> list[Line]:
    """An escape code in a note must not drive the reader's terminal."""
    return [[p if p[0].isprintable() else (_CONTROL.sub(" ", p[0]), p[1]) for p in line] for line in lines]


def report_lines(report: Report, lang: Lang, everything: bool = False) -> list[Line]:
    return harmless(_Printer(report.path, lang, everything, report.format != "record").report(report))


def problem_lines(problems: Iterable[Problem], lang: Lang, path: str = "") -> list[Line]:
    return harmless(line for problem in problems for line in _Printer(path, lang).problem(problem))


def _readable(location: Location) -> Location:
    """A note's line without the brackets that only its reader put in: м^(3) as м³, (a)/(b) as a/b."""
    from checker.reports.document.spans import excerpt

    text, marked = "", []
    for span in excerpt(location.excerpt, [location.span] if location.span else [], linear=True):
        piece = span.text
        if span.script == "sup" and set(piece) <= set("0123456789-−"):
            piece = piece.translate(_RAISED)
        elif span.script:
            piece = ("_" if span.script == "sub" else "^") + (piece if piece.isalnum() else f"({piece})")
        marked += [len(text), len(text + piece)] if span.style == "mark" else []
        text += piece
    return location._replace(excerpt=text, span=(marked[0], marked[-1]) if marked else None)


class _Printer:
    def __init__(self, path: str, lang: Lang, everything: bool = False, is_note: bool = False) -> None:
        self.path, self.lang, self.everything, self.is_note = path, lang, everything, is_note

    def _t(self, text: Text) -> str:
        return text.to(self.lang)

    def report(self, report: Report) -> Iterator[Line]:
        for problem in report.problems:
            yield from self.problem(problem)
        for finding, carried in wording.with_consequences(report):
            yield from self._finding(finding, carried)
        yield from self._clauses([check for check in report.checks if check.status in ("pass", "fail")])
        yield from self._section(wording.NOT_CHECKED, self._unchecked(report))
        yield from self._section(wording.NOT_READ, map(self._unread, report.not_read), limit=_MAX_REMARKS)
        yield from self._section(wording.ASSUMPTIONS, self._assumptions(report.assumptions))
        style = {"pass": "bold green", "fail": "bold red", "unreadable": "bold red"}[report.verdict]
        head: Line = [(f"{report.path}: ", "bold"), (self._t(wording.verdict(report)), style)]
        yield head if report.problems else [*head, (f" ({self._t(wording.tally(report))})", "")]
        if not report.problems:
            yield from ([(f"  {self._t(line)}", "")] for line in wording.coverage(report))
            if titles := [self._t(title) for name, title in report.norms.items() if name != "common"]:
                yield [("  " + "; ".join(reversed(titles)), "dim")]

    def problem(self, problem: Problem) -> Iterator[Line]:
        yield [(self._t(wording.SEVERITY["error"]), _STYLE["error"]), (f": {self._t(problem.message)}", "bold")]
        yield from self._excerpt(problem.path or self.path, problem.location, _STYLE["error"])
        yield []

    def _excerpt(self, path: str, location: Location, style: str) -> Iterator[Line]:
        words = self._t(wording.place(location._replace(line=None)))
        where = f"{path}:{location.line}" if location.line and not location.cell else path
        if where:
            yield [("  --> ", _GUTTER), (f"{where}, {words}" if words else where, "")]
        if not location.excerpt.strip():
            return
        location = _readable(location) if self.is_note else location
        text, (start, end) = location.excerpt, location.span or (0, 0)
        skip = len(text) - len(text.lstrip())
        if len(text) - skip > _EXCERPT_WIDTH:
            skip = max(skip, min(start - 30, end - _EXCERPT_WIDTH + 10), min(end + 10, len(text)) - _EXCERPT_WIDTH)
            skip = min(skip, max(start - 10, 0)) if end else skip
        lead = "…" if text[:skip].strip() else ""
        shown = lead + text[skip : skip + _EXCERPT_WIDTH] + ("…" if len(text) > skip + _EXCERPT_WIDTH else "")
        yield [("   | ", _GUTTER), (shown, "")]
        if end > start >= skip:
            yield [
                ("   | ", _GUTTER),
                (" " * (start - skip + len(lead)) + "^" * (min(end, skip + _EXCERPT_WIDTH) - start), style),
            ]

    def _aside(self, label: Text, text: str) -> Line:
        return [("   = ", _GUTTER), (f"{self._t(label)}: ", "bold"), (text, "")]

    def _titled(self, finding: Finding, beside: str | None = None) -> str:
        named = finding.subject and finding.subject != beside
        return (f"{self._t(wording.subject_name(finding.subject or ''))}: " if named else "") + self._t(finding.message)

    def _finding(self, finding: Finding, carried: list[Finding]) -> Iterator[Line]:
        style = "bold green" if finding.waived else _STYLE[finding.severity]
        label = f"{self._t(wording.SEVERITY[finding.severity])}[{finding.rule or finding.kind}]"
        yield [(label, style), (f": {self._titled(finding)}", "bold")]
        yield from self._excerpt(self.path, finding.location, style)
        if numbers := [str(row.cell or row.line) for row in finding.rows if row.cell or row.line]:
            yield self._aside(Text("строки", "lines"), ", ".join(numbers))
        yield from (self._aside(wording.CAUSE, self._t(cause.text)) for cause in finding.causes)
        if finding.changes_verdict:
            yield [("   = ", _GUTTER), (self._t(wording.CHANGES_VERDICT), _STYLE["error"])]
        for title, text in ((wording.ASSUMED, finding.assumed), (wording.CLAUSE, finding.clause)):
            if text:
                yield self._aside(title, self._t(text))
        if finding.waived:
            yield self._aside(wording.WAIVED, finding.waived)
        yield from (self._aside(wording.CARRIED, self._titled(follower, finding.subject)) for follower in carried)
        yield []

    def _clauses(self, checks: list[Check]) -> Iterator[Line]:
        if not checks:
            return
        yield [(self._t(wording.CLAUSES), "bold underline")]
        width = max(len(self._t(wording.STATUS[check.status])) for check in checks)
        subject = None
        for check in checks:
            if check.subject != subject:
                subject = check.subject
                trial = f" ({self._t(wording.TRIAL)})" if check.trial else ""
                yield [(f"  {self._t(wording.subject_name(subject))}{trial}", "bold")]
            share = "" if check.utilisation is None else self._t(decimal(check.utilisation, decimals=2))
            soft = check.status == "fail" and (check.trial or not check.required)
            yield [
                (
                    f"    {self._t(wording.STATUS[check.status]):<{width}}",
                    "yellow" if soft else _STATUS_STYLE[check.status],
                ),
                (f" {share:>5}  {self._t(check.title)}" + (f": {self._t(check.detail)}" if check.detail else ""), ""),
                (f"  [{check.rule}]", "dim"),
            ]
        yield []

    def _section(self, title: Text, entries: Iterable[str], limit: int | None = None) -> Iterator[Line]:
        listed = list(entries)
        if not listed:
            return
        shown = listed if self.everything else listed[:limit]
        yield [(self._t(title), "bold underline")]
        yield from ([(f"  {entry}", "")] for entry in shown)
        if rest := len(listed) - len(shown):
            yield [
                (self._t(Text(f"  … и ещё {rest}; все покажет --all", f"  … and {rest} more; --all lists them")), "dim")
            ]
        yield []

    def _grouped(self, entries: Iterable[tuple[str | None, str]]) -> Iterator[str]:
        """What holds for several subjects is said once."""
        subjects: dict[str, list[str]] = {}
        for subject, text in entries:
            subjects.setdefault(text, []).extend([self._t(wording.subject_name(subject))] if subject else [])
        for text, names in subjects.items():
            yield f"{'; '.join(wording.in_ranges(dict.fromkeys(names)))}: {text}" if names else text

    def _unchecked(self, report: Report) -> Iterator[str]:
        entries: list[tuple[str | None, str]] = []
        for check in report.checks:
            if check.status == "unchecked":
                why = [check.detail, wording.needs(check.missing, check.subject) if check.missing else None]
                reasons = "; ".join(self._t(text) for text in why if text)
                entries.append((check.subject, f"{self._t(check.title)} [{check.rule}] — {reasons}"))
        for remark in wording.trusted(report):
            need = f" — {self._t(wording.needs(remark.missing, remark.subject))}" if remark.missing else ""
            entries.append((remark.subject, self._t(remark.message) + need))
        return self._grouped(entries)

    def _unread(self, remark: Remark) -> str:
        where = self._t(wording.place(remark.location._replace(heading=None)))
        excerpt = " ".join(_readable(remark.location).excerpt.split())
        return f"{where}: {self._t(remark.message)}: {excerpt[:70]}{'…' * (len(excerpt) > 70)}"

    def _assumptions(self, remarks: list[Remark]) -> Iterator[str]:
        return self._grouped((remark.subject, self._t(remark.message)) for remark in remarks)

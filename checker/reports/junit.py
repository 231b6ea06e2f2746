"""JUnit XML, for CI servers: a suite for each file, and a case for each clause and each slip."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree

from checker.audit.report import Finding, Report
from checker.base.text import Lang, Text, join, same
from checker.reports import wording
from checker.reports.prose import finding_paragraphs, printable, titled


class _Case(NamedTuple):
    name: str
    outcome: str | None  # failure, error or skipped
    lines: list[Text]


def junit_suite(report: Report, lang: Lang) -> str:
    cases, path = list(_cases(report)), printable(report.path)
    counts = Counter(case.outcome for case in cases)
    totals = {
        "tests": len(cases),
        "failures": counts["failure"],
        "errors": counts["error"],
        "skipped": counts["skipped"],
    }
    suite = ElementTree.Element("testsuite", {"name": path} | {key: str(count) for key, count in totals.items()})
    seen: Counter[str] = Counter()
    for case in cases:
        seen[case.name] += 1  # servers merge cases of one name
        name = case.name if seen[case.name] == 1 else f"{case.name} ({seen[case.name]})"
        element = ElementTree.SubElement(suite, "testcase", classname=path, name=printable(name))
        if lines := [printable(line.to(lang)) for line in case.lines if line.en]:
            attributes = {"message": lines[0]} if case.outcome else {}
            ElementTree.SubElement(element, case.outcome or "system-out", attributes).text = "\n".join(lines)
    ElementTree.indent(suite)
    return ElementTree.tostring(suite, encoding="unicode") + "\n"


def junit_document(suites: list[str]) -> str:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="osnova">\n{"".join(suites)}</testsuites>\n'


def _cases(report: Report) -> Iterator[_Case]:
    if report.verdict == "unreadable":
        causes = [line for problem in report.problems for line in (problem.message, wording.place(problem.location))]
        yield _Case("input", "error", causes or [wording.verdict(report)])
        return
    yield _Case("input", None, wording.coverage(report))
    yield from (_finding(finding, carried) for finding, carried in wording.with_consequences(report))
    for check in report.checks:  # a failed clause has its finding
        name = f"{check.subject} {check.rule}"
        if check.status == "pass":
            yield _Case(name, None, [check.detail or check.title])
        elif check.status == "unchecked":
            why = wording.needs(check.missing, check.subject) if check.missing else check.detail or check.title
            yield _Case(name, "skipped", [join(": ", [wording.NOT_CHECKED, why])])


def _finding(finding: Finding, carried: list[Finding]) -> _Case:
    place = finding.location
    return _Case(
        " ".join(filter(None, [finding.subject, finding.rule or finding.quantity or finding.kind])),
        "failure" if finding.fails else "skipped" if finding.waived else None,
        [
            join(": ", [wording.SEVERITY[finding.severity], titled(finding)]),
            wording.place(place),
            same(place.excerpt.strip()),
            *finding_paragraphs(finding),
            *(join(": ", [wording.CARRIED, titled(follower)]) for follower in carried),
        ],
    )

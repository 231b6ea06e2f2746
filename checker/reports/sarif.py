"""SARIF 2.1.0, for code-review tools."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from checker.audit.report import Finding, Report
from checker.audit.waivers import fingerprints
from checker.base.errors import Location, Problem
from checker.base.text import Lang, Text, join
from checker.base.version import __version__
from checker.reports import wording
from checker.reports.prose import finding_paragraphs, titled

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_Json = dict[str, Any]


class SarifPart(NamedTuple):
    """What one report adds to the run."""

    results: list[_Json]
    failures: list[_Json]  # why it was not checked
    titles: dict[str, str]  # of the rules


def sarif_part(report: Report, lang: Lang) -> SarifPart:
    results = [_result(f, code, report, lang) for f, code in zip(report.findings, fingerprints(report), strict=True)]
    problems = report.problems or ([Problem(wording.verdict(report))] if report.verdict == "unreadable" else [])
    failures = [
        {
            "level": "error",
            "message": _message([p.message], lang),
            "locations": [_at(p.path or report.path, p.location)],
        }
        for p in problems
    ]
    return SarifPart(results, failures, {check.rule: check.title.to(lang) for check in report.checks})


def sarif_document(parts: list[SarifPart]) -> str:
    results = [result for part in parts for result in part.results]
    failures = [failure for part in parts for failure in part.failures]
    titles = {rule: title for part in parts for rule, title in part.titles.items()}
    rules = [
        {"id": rule, "shortDescription": {"text": titles.get(rule, rule)}}
        for rule in sorted({result["ruleId"] for result in results})
    ]
    run = {
        "tool": {"driver": {"name": "osnova", "version": __version__, "rules": rules}},
        "invocations": [{"executionSuccessful": not failures, "toolExecutionNotifications": failures}],
        "columnKind": "unicodeCodePoints",
        "results": results,
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, ensure_ascii=False) + "\n"


def _result(finding: Finding, fingerprint: str, report: Report, lang: Lang) -> _Json:
    # SARIF has no page, paragraph or cell, so the message says those.
    paragraphs = [titled(finding), wording.place(finding.location._replace(line=None)), *finding_paragraphs(finding)]
    return {
        "ruleId": finding.rule or finding.kind,
        "level": finding.severity,
        "message": _message(paragraphs, lang),
        "locations": [_at(report.path, finding.location, exact=report.format == "record")],
        "partialFingerprints": {"osnova/v1": fingerprint},
        "suppressions": [{"kind": "external", "justification": finding.waived}] if finding.waived else [],
    }


def _message(paragraphs: list[Text], lang: Lang) -> _Json:
    """Square brackets would make a link of a user's text, and braces a placeholder."""
    text = join("\n", (paragraph for paragraph in paragraphs if paragraph.en)).to(lang)
    return {"text": text.translate({ord("["): "\\[", ord("]"): "\\]", ord("{"): "{{", ord("}"): "}}"})}


def _at(name: str, location: Location, exact: bool = False) -> _Json:
    """`exact`: the excerpt is the file's own line, not a formula rewritten as linear text."""
    path = Path(name)
    uri = path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="replace")
    place: _Json = {"artifactLocation": {"uri": uri}}
    if location.line and not location.cell:
        place["region"] = {"startLine": location.line}
        if exact and location.span and location.span[0]:
            place["region"] |= {"startColumn": location.span[0] + 1, "endColumn": location.span[1] + 1}
    return {"physicalLocation": place}

"""The report as JSON. docs/output.md lists the fields, which later releases keep."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable
from typing import Any

from checker.audit.report import Check, Finding, Need, Remark, Report, Value
from checker.base.errors import Location
from checker.base.text import Lang, Text
from checker.base.version import __version__
from checker.numbers.units import base_unit

FORMAT = 1


def render_json(reports: Iterable[Report], lang: Lang) -> str:
    return json_document([report_json(report, lang) for report in reports])


def report_json(report: Report, lang: Lang) -> str:
    """One element of `reports`, so that a worker process can hand back text."""
    return json.dumps(_Encoder(lang).report(report), ensure_ascii=False)


def json_document(reports: list[str]) -> str:
    return f'{{"format": {FORMAT}, "version": "{__version__}", "reports": [\n' + ",\n".join(reports) + "\n]}\n"


def _number(value: Any) -> Any:
    """Floating-point noise is no part of a result, and JSON has no infinity."""
    if value.__class__ is float:
        return float(f"{value:.10g}") if math.isfinite(value) else None
    return value


def _location(location: Location) -> dict[str, Any]:
    return {name: value for name, value in zip(location._fields, location, strict=True) if value}


class _Encoder:
    def __init__(self, lang: Lang) -> None:
        self.lang = lang

    def _text(self, text: Text | None) -> str | None:
        return text.to(self.lang) if text else None

    def report(self, report: Report) -> dict[str, Any]:
        calculations = sum(checked.quantity is None for checked in report.checked)
        return {
            "path": report.path,
            "verdict": report.verdict,
            "input": report.format,
            "title": report.title,
            "sha256": report.checksum,
            "norms": list(report.norms),
            "problems": [
                {"message": self._text(p.message), "path": p.path or report.path, "location": _location(p.location)}
                for p in report.problems
            ],
            "coverage": {
                "calculations_found": calculations + len(report.not_read),
                "calculations_checked": calculations,
                "calculations_not_read": len(report.not_read),
                "values_checked": len(report.checked) - calculations,
                "values_trusted": len(report.trusted),
            },
            "findings": list(map(self._finding, report.findings)),
            "checks": list(map(self._check, report.checks)),
            "values": list(map(self._value, report.values)),
            "tables": [
                {
                    "subject": t.subject,
                    "name": t.name,
                    "rows": [{k: _number(v.value) for k, v in row.items()} for row in t.rows],
                }
                for t in report.tables
            ],
            "trusted": list(map(self._remark, report.trusted)),
            "not_read": list(map(self._remark, report.not_read)),
            "assumptions": list(map(self._remark, report.assumptions)),
        }

    def _finding(self, finding: Finding) -> dict[str, Any]:
        return {
            "kind": finding.kind,
            "severity": finding.severity,
            "subject": finding.subject,
            "quantity": finding.quantity,
            "rule": finding.rule,
            "stated": _number(finding.stated),
            "expected": _number(finding.expected),
            "unit": finding.unit.name.en,
            "carried_from": [ref._asdict() for ref in finding.carried_from],
            "clause": self._text(finding.clause),
            "message": self._text(finding.message),
            "location": _location(finding.location),
            "causes": [{"code": cause.code, "message": self._text(cause.text)} for cause in finding.causes],
            "rows": list(map(_location, finding.rows)),
            "changes_verdict": finding.changes_verdict,
            "assumed": self._text(finding.assumed),
            "waived": finding.waived,
        }

    def _check(self, check: Check) -> dict[str, Any]:
        return {
            "subject": check.subject,
            "rule": check.rule,
            "status": check.status,
            "utilisation": _number(check.utilisation),
            "missing": _missing(check.missing, check.subject),
            "title": self._text(check.title),
            "clause": self._text(check.clause),
            "detail": self._text(check.detail),
            "required": check.required,
            "trial": check.trial,
            "passes_as_written": check.passes_as_written,
        }

    def _value(self, value: Value) -> dict[str, Any]:
        unit = base_unit(value.unit.dimension).name.en
        return {
            "subject": value.subject,
            "quantity": value.quantity,
            "value": _number(value.value),
            "unit": unit,
            "origin": value.origin,
        }

    def _remark(self, remark: Remark) -> dict[str, Any]:
        return {
            "subject": remark.subject,
            "quantity": remark.quantity,
            "message": self._text(remark.message),
            "missing": _missing(remark.missing, remark.subject),
            "location": _location(remark.location),
        }


def _missing(needs: Iterable[Need], subject: str | None) -> list[str]:
    """Each key, after its subject and a dot where that is another one."""
    return [
        need.quantity if need.subject in (subject, "record") else f"{need.subject}.{need.quantity}" for need in needs
    ]

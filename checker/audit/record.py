"""Auditing a record."""

from __future__ import annotations

from collections.abc import Callable

from checker.audit.causes import Diagnosis
from checker.audit.checks import judge_clauses
from checker.audit.findings import Findings
from checker.audit.judge import Judge
from checker.audit.options import Options
from checker.audit.plausibility import implausible
from checker.audit.report import Checked, Finding, Remark, Report
from checker.audit.tracing import Tracer
from checker.audit.values import Values, assumptions, needs
from checker.audit.worked import Worked
from checker.base.errors import InputError
from checker.base.text import Text, say
from checker.language.packs import library
from checker.language.values import Cell, Unknown
from checker.record.bind import Design
from checker.record.model import Record
from checker.record.norms import read_design

# Sees each finding with the cells that it is about, and may soften it.
Review = Callable[[Finding, list[Cell], Tracer], None]


def audit_record(record: Record, report: Report, options: Options) -> None:
    """Raises InputError, with all its faults, where the record cannot be read under its norms."""
    design = read_design(record, library(options.rules), options.norms, options.supplied)
    report.title = record.title or report.title
    report.norms = dict(design.book.norms)
    if design.problems:
        raise InputError(*design.problems)
    if not record.norms and not options.norms:
        message = Text(
            "нормы не названы; приняты действующие редакции", "no norm is named; the current editions are used"
        )
        report.assumptions.append(Remark(message))
    audit_design(design, report, options)


def audit_design(design: Design, report: Report, options: Options, review: Review | None = None) -> None:
    judge = Judge(design)
    judge.run()
    values = Values(design, judge.recomputed)
    findings = [
        *Findings(judge, Diagnosis(judge, library(options.rules)), options.tolerance).all(),
        *implausible(judge),
    ]
    doubts = {cell: finding.assumed for finding, cells in findings if finding.assumed for cell in cells}
    decisive: set[Cell] = set()
    for judged in judge_clauses(judge, options.skip):
        report.checks.append(judged.check)
        decisive |= judged.hidden_by if judged.check.required and not judged.check.trial else set()
        if judged.finding:
            if judged.finding.severity == "error" and judged.hidden_by and judged.hidden_by <= doubts.keys():
                judged.finding.severity = "warning"  # it fails only if those doubtful slips are slips
                judged.finding.assumed = next(doubt for cell, doubt in doubts.items() if cell in judged.hidden_by)
            findings.append((judged.finding, list(judged.reads)))
    tracer = Tracer(judge.recomputed)
    for finding, cells in findings:
        finding.changes_verdict = finding.kind not in ("carried", "violation") and not decisive.isdisjoint(cells)
        if review:
            review(finding, cells, tracer)
        report.findings.append(finding)
    if options.with_values:
        values.recompute()
        report.values = [value for subject in values.owners for value in values.of(subject)]
        report.tables = values.tables()
    report.trusted = values.trusted()
    assumed = values.assumed()
    report.assumptions += assumptions(design, assumed)
    report.checked += [
        Checked(cell[0].name, quantity.part_of or cell[1], quantity.topic, ruling.statement.written.location)
        for cell in design.statements
        for ruling in judge.rulings.get(cell, ())
        for quantity in [ruling.statement.quantity]
        if ruling.expected is not None
    ]
    report.assumptions += [
        Remark(
            say("задано вне файла: {q} = {t}", "given outside the file: {q} = {t}", q=s.quantity, t=s.text),
            subject=s.subject,
        )
        for s in options.supplied
    ]
    if options.worked:
        owners = {owner.name: owner for owner in values.owners}
        inputs = tuple((owners[value.subject], value.quantity) for value in assumed)
        report.assumed_inputs = needs(judge.recomputed, Unknown(inputs))
        worked = Worked(values)
        report.steps, report.tables = worked.all(), list(map(worked.with_rows_worked, report.tables))
    judge.release()

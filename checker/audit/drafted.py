"""Auditing a note."""

from checker.audit.note import audit_calculations
from checker.audit.options import Options
from checker.audit.report import Report
from checker.notes.document import Document


def audit_note(document: Document, report: Report, options: Options) -> None:
    audit_calculations(document, report, options.tolerance)

"""A finding as plain sentences, for formats that have no layout of their own."""

from __future__ import annotations

import re

from checker.audit.report import Finding
from checker.base.text import Text, join
from checker.reports import wording

_NOT_IN_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def titled(finding: Finding) -> Text:
    return join(": ", [wording.subject_name(finding.subject), finding.message]) if finding.subject else finding.message


def finding_paragraphs(finding: Finding) -> list[Text]:
    """Everything that is known of it besides its message and its place."""
    paragraphs = [join(": ", [wording.CAUSE, cause.text]) for cause in finding.causes]
    if finding.changes_verdict:
        paragraphs.append(wording.CHANGES_VERDICT)
    asides = ((wording.ASSUMED, finding.assumed), (wording.CLAUSE, finding.clause), (wording.WAIVED, finding.waived))
    return paragraphs + [join(": ", [label, text]) for label, text in asides if text]

"""What a work says about itself: the headings of its sections, and its author's record-book number."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from checker.audit.report import Report
from checker.grading.model import Section

_TITLE_PAGE = 80  # lines
_HEADING_LENGTH = 130
_CONTENTS_LINE = re.compile(r"(?:\.\s?\.|…|\t)[\s.…]*\d{1,3}\s*$")
_RECORD_BOOK = re.compile(
    r"(?:шифр|зач[её]т\w*\s+книжк\w*|зач\.\s*кн\w*|зач[её]тк\w+|record[ _-]book)"
    r"(?:\W+(?:студента|обучающегося|номер|number|no))*[\s:.№#_–—-]*(?P<number>(?:[^\W\d]{1,5}-?)?\d[\w/.-]*\d)\b",
    re.IGNORECASE,
)


def record_book(report: Report) -> str:
    """From the title or the title page. A project has a «шифр» too, so a number named as the record book's wins."""
    head = "\n".join([report.title, *(line.excerpt[:300] for line in report.source[:_TITLE_PAGE])])
    found = list(_RECORD_BOOK.finditer(head))
    named = [match for match in found if not match[0].lower().startswith("шифр")]
    numbers = {match["number"] for match in named or found}
    return numbers.pop() if len(numbers) == 1 else ""


def headed_sections(report: Report, sections: Sequence[Section]) -> set[Section] | None:
    """The sections that a note has a heading for. None for a record, and for a note in which none is recognised."""
    if report.format == "record":
        return None
    return {section for line in _headings(report) for section in sections_named(line, sections)} or None


def sections_named(heading: str, sections: Sequence[Section]) -> list[Section]:
    """Each section that the heading names, less those that another names more fully: «осадка свай» is no «осадка»."""
    words = re.findall(r"\w+", heading.lower().replace("ё", "е"))
    matches = [
        (set(stems), section)
        for section in sections
        for stems in section.headings
        if all(any(word.startswith(stem) for word in words) for stem in stems)
    ]
    return [section for stems, section in matches if not any(stems < other for other, _ in matches)]


def _headings(report: Report) -> Iterator[str]:
    """Students seldom use heading styles, so any short line with no calculation in it may be a heading."""
    yield from {line.heading for line in report.source if line.heading}
    for line in report.source:
        text = line.excerpt
        if len(text) <= _HEADING_LENGTH and "=" not in text and not _CONTENTS_LINE.search(text):
            yield text

"""Page one: the verdict, the errors, and what was and was not checked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from checker.audit.report import Report
from checker.base.text import Text, say
from checker.base.version import __version__
from checker.reports import wording
from checker.reports.document.blocks import Banner, Block, Bullets, Facts, Heading, Prose
from checker.reports.document.clauses import unchecked
from checker.reports.document.findings import more
from checker.reports.document.spans import Rich, Span, Tone, literal
from checker.reports.document.voice import Voice

_CHECK = Text("Протокол проверки расчёта", "Calculation check report")
_SOLUTION = Text("Расчёт по исходным данным", "Model solution")
_SOLVED = Text("Расчёт выполнен", "The calculation is done")
_PARTLY_SOLVED = Text(
    "Расчёт выполнен не полностью: не хватает данных", "The calculation is incomplete: inputs are missing"
)
_INPUTS_ONLY = Text(
    "в файле только исходные данные: значения вычислены программой",
    "the file has inputs only: the values are computed by the program",
)
_NO_NORMS = Text(
    "Проверена только арифметика: формулы, табличные значения и условия норм не проверялись.",
    "Only the arithmetic was checked: formulas, table values and the norms' clauses were not.",
)
_LIMITS = Text(
    "Исходные данные приняты такими, как они указаны. Всё, что здесь не названо, не проверялось. "
    "Протокол помогает инженеру и не заменяет его заключения.",
    "The inputs are taken as stated. Nothing that is not named here was checked. "
    "This report supports an engineer's review and does not replace it.",
)
_MAX_ERRORS, _MAX_GAPS, _LONGEST_LINE = 8, 4, 200  # what one page has room for


def is_solution(report: Report) -> bool:
    """A record of inputs alone: there is nothing of the author's to check, and much to calculate."""
    computed = any(step.value.origin == "computed" for step in report.steps)
    return (
        computed
        and report.format == "record"
        and all(v.stated is None or v.origin != "computed" for v in report.values)
        and not report.checked
    )


def document_title(report: Report) -> Text:
    return _SOLUTION if is_solution(report) else _CHECK


def heading_blocks(report: Report, voice: Voice) -> Iterator[Block]:
    yield Heading(voice.plain(document_title(report)), 1)
    if report.title:
        yield Prose(literal(report.title, limit=250), "lead")
    editions = [voice.plain(title) for name, title in reversed(report.norms.items()) if name != "common"]
    rows = [
        (Text("Файл", "File"), literal(report.path, limit=300)),
        (Text("Нормы", "Norms"), literal("; ".join(editions))),
        (Text("Программа", "Program"), literal(f"osnova {__version__}")),
        (Text("SHA-256", "SHA-256"), literal(report.checksum)),
    ]
    yield Facts([(voice.plain(term), text) for term, text in rows if text])


def verdict_blocks(report: Report, voice: Voice, preface: Sequence[Text]) -> Iterator[Block]:
    tone: Tone = "pass" if report.verdict == "pass" else "error" if report.verdict == "fail" else "warning"
    if is_solution(report) and not report.errors:
        partly = any(check.status == "unchecked" for check in report.checks)
        headline = _PARTLY_SOLVED if partly else _SOLVED
        yield Banner(voice.plain(headline), voice.plain(_INPUTS_ONLY), "warning" if partly else "note")
    else:
        tally = "" if report.problems else voice.plain(wording.tally(report))
        yield Banner(voice.plain(wording.verdict(report)), tally, tone)
    yield from (Prose(voice.rich(line, "" if index else "strong")) for index, line in enumerate(preface))


def error_blocks(report: Report, voice: Voice) -> Iterator[Block]:
    errors = [
        [
            Span(f"{voice.plain(say('№ {n}', 'No. {n}', n=n))}. ", "error"),
            *voice.about(f.subject, voice.rich(f.message)),
        ]
        for n, (f, _) in enumerate(wording.with_consequences(report), 1)
        if f.fails
    ]
    if errors:
        yield Heading(voice.plain(Text("Ошибки", "Errors")), 3)
        yield _first(errors, _MAX_ERRORS, voice)


def coverage_blocks(report: Report, voice: Voice) -> Iterator[Block]:
    if report.problems:
        return
    yield Heading(voice.plain(Text("Что проверено", "What was checked")), 3)
    yield Bullets([voice.rich(line) for line in wording.coverage(report)])
    yield Heading(voice.plain(Text("Что не проверено", "What was not checked")), 3)
    gaps = unchecked(report, voice) if report.norms else [voice.rich(_NO_NORMS)]
    if report.not_read:
        unread = say("вычислений не прочитано: {n}", "calculations not read: {n}", n=len(report.not_read))
        gaps.insert(0, voice.rich(unread))
    if gaps:
        yield _first(gaps, _MAX_GAPS, voice)
    yield Prose(voice.rich(_LIMITS), "small")


def _first(items: list[Rich], count: int, voice: Voice) -> Bullets:
    return Bullets([item for item in (*map(_shortened, items[:count]), more(len(items) - count, voice)) if item])


def _shortened(text: Rich) -> Rich:
    room, text = _LONGEST_LINE, [span._replace(text=span.text.replace("\n", " ")) for span in text]
    for index, span in enumerate(text):
        if len(span.text) > room:
            return [*text[:index], span._replace(text=span.text[:room].rpartition(" ")[0]), Span("…")]
        room -= len(span.text)
    return text

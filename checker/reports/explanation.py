"""The worked calculation as text."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from checker.audit.report import Ref, Report, Step, Table
from checker.base.errors import refusal, suggest
from checker.base.text import Lang, Text, decimal, join, say
from checker.language.names import Aliases
from checker.reports import wording
from checker.reports.terminal import Line

ORIGIN = {
    "given": Text("задано", "given"),
    "assumed": Text("не задано, принято", "not given; assumed"),
    "trusted": Text("принято на веру", "taken on trust"),
}


def select(report: Report, subject: str | None, quantity: str | None) -> list[Step | Table]:
    """The steps of a subject or of one quantity, with all that they rest on. Each table stands before its first use."""
    steps = {Ref(step.value.subject, step.value.quantity): step for step in report.steps}
    shown = [table for table in _worth_showing(report.tables) if subject in (None, table.subject)]
    chosen: list[Step | Table] = []
    if subject and quantity and Ref(subject, quantity) not in steps:
        for table in (table for table in shown if any(quantity in row for row in table.rows)):
            chosen += [table, *(step for step in table.steps if step.value.quantity == quantity)]
        if chosen:
            return chosen
    wanted = list(steps) if subject is None else _named(steps, subject, quantity)
    needed = set(wanted)
    for ref in wanted:
        fresh = [used for used in steps[ref].uses if used in steps and used not in needed]
        needed.update(fresh)
        wanted += fresh
    for owner, own in groupby((ref for ref in steps if ref in needed), key=lambda ref: ref.subject):
        waiting = {Ref(table.subject, table.name): table for table in shown if table.subject == owner}
        for ref in own:
            for table in [waiting.pop(used) for used in steps[ref].uses if used in waiting]:
                chosen += [table, *table.steps]
            chosen.append(steps[ref])
        for table in () if quantity else waiting.values():
            chosen += [table, *table.steps]
    return chosen


def _worth_showing(tables: list[Table]) -> list[Table]:
    """A long table of the author's is left out where the recomputation has its own of that kind."""

    def kind(table: Table) -> tuple[str, str]:
        return table.subject, next(iter(table.rows[0].values())).kind

    def is_authors(table: Table) -> bool:
        return any(value.stated is not None for row in table.rows for value in row.values())

    filled = [table for table in tables if all(table.rows)]
    recomputed = {kind(table) for table in filled if not is_authors(table)}
    return [t for t in filled if not (len(t.rows) > 2 and is_authors(t) and kind(t) in recomputed)]


def _named(steps: dict[Ref, Step], subject: str, quantity: str | None) -> list[Ref]:
    subjects = list(dict.fromkeys(ref.subject for ref in steps))
    if subject not in subjects:
        message = say(
            "в записи нет «{s}»; есть: {all}",
            "the record has no '{s}'; it has: {all}",
            s=subject,
            all=", ".join(subjects),
        )
        raise refusal(message)
    own = {ref.quantity: step for ref, step in steps.items() if ref.subject == subject}
    if quantity is None:
        return [Ref(subject, name) for name in own]
    names = Aliases((name, [step.value.symbol]) for name, step in own.items()).candidates(quantity)
    if not names:
        hint = suggest(quantity, own)
        raise refusal(
            say("у «{s}» нет значения «{q}»{h}", "'{s}' has no value for '{q}'{h}", s=subject, q=quantity, h=hint)
        )
    return [Ref(subject, name) for name in sorted(names)]


def explanation_lines(parts: list[Step | Table], lang: Lang) -> Iterator[Line]:
    subject = None
    for part in parts:
        owner = part.subject if isinstance(part, Table) else part.value.subject
        if owner != subject:
            yield from [[]] if subject else []
            subject = owner
            yield [(wording.subject_name(owner).to(lang), "bold underline")]
        yield from _table(part, lang) if isinstance(part, Table) else _step(part, lang)


def _step(step: Step, lang: Lang) -> Iterator[Line]:
    value = step.value
    aside = ", ".join(text.to(lang) for text in (value.label, ORIGIN.get(value.origin)) if text)
    clause = f"  [{step.clause.to(lang)}]" if step.clause else ""
    if value.word:
        yield [(f"  {value.label.to(lang)}: ", ""), (step.result.to(lang), "bold"), (clause, "dim")]
        return
    links = [text.to(lang) for text in (step.formula, step.substitution) if text]
    if not links:
        yield [(f"  {value.symbol} = ", ""), (step.result.to(lang), "bold"), (f"  — {aside}{clause}", "dim")]
    else:
        yield [(f"  {aside}{clause}", "dim")]
        indent = " " * (len(value.symbol) + 5)
        if sum(map(len, links)) < 80:
            yield [(f"    {value.symbol} = {' = '.join(links)} = ", ""), (step.result.to(lang), "bold")]
        else:
            yield [(f"    {value.symbol} = {links[0]}", "")]
            yield from ([(f"{indent}= {link}", "")] for link in links[1:])
            yield [(f"{indent}= ", ""), (step.result.to(lang), "bold")]
    yield from ([(f"      {cells.to(lang)}", "dim")] for cells in step.cells)


def table_cells(table: Table) -> list[list[Text]]:
    """A header and the rows, with each column in its own unit."""
    columns = {name: value for row in sorted(table.rows, key=len, reverse=True) for name, value in row.items()}
    header = [join(", ", filter(any, (Text(v.symbol, v.symbol), v.unit.name))) for v in columns.values()]
    body = [
        [
            row[name].word or decimal(float(row[name].value) / row[name].unit.scale) if name in row else Text("", "")
            for name in columns
        ]
        for row in table.rows
    ]
    return [header, *body]


def _table(table: Table, lang: Lang) -> Iterator[Line]:
    cells = [[cell.to(lang) for cell in row] for row in table_cells(table)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    yield [(f"  {table.label.to(lang)}", "dim")]
    for row in cells:
        yield [("    " + "  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True)), "")]

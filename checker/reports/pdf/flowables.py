"""Each kind of block as reportlab draws it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from reportlab.graphics.shapes import Drawing, Rect, String
from reportlab.lib.colors import HexColor
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, Spacer, Table

from checker.reports.document.blocks import Banner, Block, Bullets, Card, Facts, Figure, Gauge, Grid, Heading, Prose
from checker.reports.document.font import REGULAR, printable, text_width
from checker.reports.document.palette import COLOURS
from checker.reports.document.spans import Rich, Span, joined, literal
from checker.reports.pdf.pages import WIDTH, Bookmarked
from checker.reports.pdf.text import STYLES, markup, paragraph

_ALL = (0, 0), (-1, -1)
_TERM_WIDTH = 82
_PADDING = 3
_CELL_SIZE = STYLES["cell"].fontSize
_CHARACTER = 6.5  # points for each unit of weight in a table of numbers, which need not fill the page
_ROOM_UNDER_HEADING = {1: 0, 2: 150, 3: 85}
_ROWS_AT_ONCE = 200  # reportlab measures the rest of a table anew for each page


def flowables(blocks: Iterable[Block]) -> Iterator[Flowable]:
    held: list[Flowable] = []  # a heading waits here for the figure or card that it must stay with
    for block in blocks:
        if isinstance(block, Heading):
            held += [CondPageBreak(_ROOM_UNDER_HEADING[block.level])] * (not held) + [_heading(block)]
        elif isinstance(block, Card | Figure):
            yield KeepTogether([*held[1:], *_drawn(block)])
            held = []
        else:
            yield from (*held, *_drawn(block))
            held = []
    yield from held


def _drawn(block: Prose | Bullets | Facts | Banner | Card | Grid | Figure) -> list[Flowable]:
    match block:
        case Prose():
            return [paragraph(block.text, block.look)]
        case Bullets():
            return [paragraph(item, "bullet", "•") for item in block.items]
        case Facts():
            return [Spacer(0, 4), _table(_fact_rows(block), [_TERM_WIDTH - 20, WIDTH - _TERM_WIDTH + 20], 0, 1)]
        case Banner():
            return [Spacer(0, 10), _banner(block), Spacer(0, 6)]
        case Card():
            return [_card(block), Spacer(0, 8)]
        case Grid():
            return list(_grid(block))
        case Figure():
            block.drawing.hAlign = "CENTER"
            return [block.drawing, paragraph(block.caption, "caption")]


def _heading(heading: Heading) -> Flowable:
    style = STYLES[f"h{heading.level}"]
    drawn = Bookmarked(markup(literal(heading.text), style.fontSize), style)
    drawn.outline = (heading.text, heading.level - 1) if heading.level < 3 else None
    return drawn


def _table(rows: list[list[Any]], widths: list[float], side: float, above: float, *style: Any, head: int = 0) -> Table:
    common: list[Any] = [
        ("FONT", *_ALL, REGULAR, _CELL_SIZE, STYLES["cell"].leading),
        ("TEXTCOLOR", *_ALL, COLOURS["ink"]),
        ("VALIGN", *_ALL, "TOP"),
        *((edge, *_ALL, side) for edge in ("LEFTPADDING", "RIGHTPADDING")),
        ("TOPPADDING", *_ALL, above),
        ("BOTTOMPADDING", *_ALL, above + 1),
    ]
    # A row is cut only where it is taller than a page.
    return Table(rows, widths, style=[*common, *style], repeatRows=head, hAlign="LEFT", splitInRow=200)


def _fact_rows(facts: Facts) -> list[list[Any]]:
    return [[paragraph(literal(term, "muted"), "cell"), paragraph(text, "cell")] for term, text in facts.rows]


def _banner(banner: Banner) -> Table:
    lines = [paragraph(literal(banner.headline, banner.tone), "verdict"), paragraph(literal(banner.detail), "body")]
    tint, edge = COLOURS[f"{banner.tone}-tint"], COLOURS[banner.tone]
    return _table([[lines]], [WIDTH], 12, 7, ("BACKGROUND", *_ALL, tint), ("LINEBEFORE", *_ALL, 3, edge, "butt"))


def _card(card: Card) -> Table:
    head = joined("  ·  ", (literal(card.label, card.tone), literal(card.place, "muted")))
    rows: list[list[Any]] = [[paragraph(head, "cell"), ""], [paragraph(card.title, "body"), ""]]
    style: list[Any] = [
        ("LINEBEFORE", (0, 0), (0, -1), 2, COLOURS[card.tone], "butt"),
        ("BACKGROUND", (0, 0), (-1, 1), COLOURS[f"{card.tone}-tint"]),
        ("TOPPADDING", (0, 0), (-1, 0), 3),
        ("BOTTOMPADDING", (0, 1), (-1, 1), 4),
        ("RIGHTPADDING", (0, 0), (0, -1), 2),
    ]
    if card.excerpt:
        rows.append([paragraph(card.excerpt, "cell"), ""])
        style += [(edge, (0, 2), (-1, 2), 3.5) for edge in ("TOPPADDING", "BOTTOMPADDING")]
        style.append(("LINEBELOW", (0, 2), (-1, 2), 0.4, COLOURS["rule"], "butt"))
    style += [("SPAN", (0, row), (1, row)) for row in range(len(rows))]
    return _table(rows + _fact_rows(card.facts), [_TERM_WIDTH, WIDTH - _TERM_WIDTH], 8, 0.7, *style)


def _grid(grid: Grid) -> Iterator[Flowable]:
    total = sum(column.weight for column in grid.columns)
    scale = min(WIDTH / total, _CHARACTER)
    widths = [column.weight * scale for column in grid.columns]
    looks = ["number" if column.numeric else "cell" for column in grid.columns]
    style = [
        ("BACKGROUND", (0, 0), (-1, 0), COLOURS["panel"]),
        ("LINEBELOW", *_ALL, 0.4, COLOURS["rule"]),
        *(("ALIGN", (i, 0), (i, -1), "RIGHT") for i, column in enumerate(grid.columns) if column.numeric),
    ]
    titles = [[span._replace(style=span.style or "strong") for span in column.title] for column in grid.columns]
    yield CondPageBreak(70 if grid.caption else 45)
    if grid.caption:
        yield from (paragraph(literal(grid.caption, "strong"), "small"), Spacer(0, 2))
    for start in range(0, len(grid.rows), _ROWS_AT_ONCE):
        rows: list[Sequence[Rich | Gauge]] = [titles, *grid.rows[start : start + _ROWS_AT_ONCE]]
        cells = [[_cell(*each) for each in zip(row, looks, widths, strict=True)] for row in rows]
        yield _table(cells, widths, _PADDING, 1.6, *style, head=1)
    yield Spacer(0, 5)


def _cell(content: Rich | Gauge, look: str, width: float) -> Flowable | str:
    room = width - 2 * _PADDING
    match content:
        case Gauge():
            return _gauge(content, room)
        case []:
            return ""
        case [Span(text, "", "")] if text_width(text, _CELL_SIZE) <= room:
            return printable(text)  # many times as fast as a paragraph
        case _:
            return paragraph(content, look)


def _gauge(gauge: Gauge, width: float) -> Drawing:
    drawing, start = Drawing(width, 11), 24
    length = width - start - 4
    drawing.add(String(0, 2.5, printable(gauge.text), fontName=REGULAR, fontSize=_CELL_SIZE))
    if text_width(gauge.text, _CELL_SIZE) < start:
        for share, colour in ((1, "rule"), (gauge.filled, gauge.tone)):
            paint: dict[str, Any] = {"fillColor": HexColor(COLOURS[colour]), "strokeColor": None}
            drawing.add(Rect(start, 3, length * share, 4.5, **paint))
    return drawing

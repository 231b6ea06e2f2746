"""The piles in plan, each with its recomputed load."""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

from checker.base.text import Text, decimal, join, say
from checker.reports.document.blocks import Figure
from checker.reports.document.spans import Rich
from checker.reports.document.voice import Voice
from checker.reports.figures.sheet import DASHED, LINE, WIDTH, Point, Sheet, width_of
from checker.reports.figures.subjects import Subject, number

_ROOM = (330.0, 230.0)  # for the cap, across and down
_MARGIN = 24.0
_MOST_SCALE = 70.0  # points a metre


class _Pile(NamedTuple):
    x: float
    y: float
    load: float | None


def pile_width(subject: Subject) -> float | None:
    return subject.number("side") or subject.number("diameter")


def pile_plan(subject: Subject, voice: Voice) -> Figure | None:
    piles = [
        _Pile(x, y, number(row, "N"))
        for row in subject.tables.get("piles", [])
        if (x := number(row, "x")) is not None and (y := number(row, "y")) is not None
    ]
    if not piles:
        return None
    side = abs(pile_width(subject) or 0.3)
    xs, ys = [pile.x for pile in piles], [pile.y for pile in piles]
    cap = (subject.number("cap_b"), subject.number("cap_l"))
    extent = [max(size or 0, max(own) - min(own) + 2 * side) for size, own in zip(cap, (xs, ys), strict=True)]
    scale = min(_ROOM[0] / extent[0], _ROOM[1] / extent[1], _MOST_SCALE)
    sheet = Sheet(extent[1] * scale + 2 * _MARGIN + LINE)
    centre = (WIDTH / 2, _MARGIN + extent[1] * scale / 2)
    places = [
        (centre[0] + (p.x - (min(xs) + max(xs)) / 2) * scale, centre[1] - (p.y - (min(ys) + max(ys)) / 2) * scale)
        for p in piles
    ]
    if cap[0] and cap[1]:
        _draw_cap(sheet, centre, cap[0], cap[1], scale, voice)
    _draw_axes(sheet, centre, extent[0] * scale / 2, extent[1] * scale / 2, voice)
    half, allowed = max(side * scale / 2, 1.5), subject.number("N_allow")
    over = [pile.load is not None and allowed is not None and pile.load > allowed for pile in piles]
    for (x, y), heavy in zip(places, over, strict=True):
        fill, edge = ("error-tint", "error") if heavy else ("concrete", "ink")
        if subject.number("diameter") and not subject.number("side"):
            sheet.dot((x, y), half, fill, edge)
        else:
            sheet.box(x - half, y - half, x + half, y + half, fill, edge)
    loads = [voice.rich(decimal(p.load, decimals=0), "strong") if p.load is not None else [] for p in piles]
    labelled = any(loads) and _draw_loads(sheet, places, loads, half)
    return Figure(
        sheet.drawing, voice.about(subject.name, voice.rich(_caption(piles, allowed, labelled, any(over))), "strong")
    )


def _draw_cap(sheet: Sheet, centre: Point, across: float, along: float, scale: float, voice: Voice) -> None:
    (x, y), half_x, half_y = centre, across * scale / 2, along * scale / 2
    sheet.box(x - half_x, y - half_y, x + half_x, y + half_y, "panel", "ink")
    below, beside = sheet.drawing.height - LINE - 6, x - half_x - 12
    sheet.line((x - half_x, below), (x + half_x, below), weight=0.4)
    sheet.line((beside, y - half_y), (beside, y + half_y), weight=0.4)
    for end_x, end_y in ((x - half_x, below), (x + half_x, below), (beside, y - half_y), (beside, y + half_y)):
        sheet.line((end_x - 2, end_y + 2), (end_x + 2, end_y - 2), weight=0.9)
    sheet.text((x, below + 7), voice.rich(say("{v} м", "{v} m", v=across)), "middle")
    sheet.text((beside - 4, y), voice.rich(say("{v} м", "{v} m", v=along)), "end")


def _draw_axes(sheet: Sheet, centre: Point, half_x: float, half_y: float, voice: Voice) -> None:
    x, y = centre
    sheet.line((x - half_x - 5, y), (x + half_x + 10, y), colour="rule", dash=DASHED)
    sheet.line((x, y + half_y + 5), (x, y - half_y - 10), colour="rule", dash=DASHED)
    sheet.text((x + half_x + 13, y), voice.rich(Text("x", "x"), "muted"))
    sheet.text((x, y - half_y - 17), voice.rich(Text("y", "y"), "muted"), "middle")


def _draw_loads(sheet: Sheet, places: list[Point], loads: list[Rich], half: float) -> bool:
    """Inside each pile where the figures fit, else under it. In a crowded plan they are left out."""
    width = max(map(width_of, loads)) + 2
    drop = 0 if width <= 2 * half and 2 * half >= LINE else half + LINE / 2 + 1
    needs = (max(width, 2 * half), drop + half + LINE / 2 if drop else LINE)
    if any(abs(a[0] - b[0]) < needs[0] and abs(a[1] - b[1]) < needs[1] for a, b in combinations(places, 2)):
        return False
    for (x, y), load in zip(places, loads, strict=True):
        sheet.text((x, y + drop), load, "middle")
    return True


def _caption(piles: list[_Pile], allowed: float | None, labelled: bool, any_over: bool) -> Text:
    parts = [say("план свай ({n} шт.)", "plan of the {n} piles", n=len(piles))]
    if labelled:
        parts.append(Text("нагрузки по пересчёту, кН", "recomputed loads in kN"))
    elif loads := [pile.load for pile in piles if pile.load is not None]:
        parts.append(say("нагрузки от {a} до {b} кН", "loads from {a} to {b} kN", a=min(loads), b=max(loads)))
    if allowed is not None:
        parts.append(say("допускаемая нагрузка {n} кН", "allowable load {n} kN", n=allowed))
    if any_over:
        parts.append(Text("сваи с большей нагрузкой выделены красным", "piles that carry more are red"))
    return join("; ", parts)

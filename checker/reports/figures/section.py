"""A foundation in its soil column, with the stresses under it on the same scale of depth."""

from __future__ import annotations

from typing import NamedTuple

from checker.base.text import Text, decimal, join, say
from checker.reports.document.blocks import Figure
from checker.reports.document.voice import Voice
from checker.reports.figures import ground, stresses
from checker.reports.figures.ground import LEFT, TOP, Depths, Label, Layer
from checker.reports.figures.pile_plan import pile_width
from checker.reports.figures.sheet import WIDTH, Sheet
from checker.reports.figures.subjects import Subject, metres, number

_POINTS_A_METRE = 20
_SHORT, _TALL, _TALLEST = 165.0, 280.0, 560.0  # three short columns fill a page; only labels make one tallest
_MOST_LABELS = 40


class Foundation(NamedTuple):
    base: float  # the depth of a footing's base or a cap's underside
    width: float | None
    thickness: float | None = None
    tip: float | None = None  # the depth of the piles' tips
    basement: float | None = None  # the depth of its floor

    @property
    def bottom(self) -> float:
        return self.tip or self.base


def foundation_of(subject: Subject) -> Foundation | None:
    if (tip := subject.number("tip_depth")) and (base := subject.number("cap_depth")) is not None and 0 <= base < tip:
        return Foundation(base, subject.number("cap_b"), subject.number("cap_h"), tip)
    if (depth := subject.number("d")) is not None and depth >= 0:
        return Foundation(depth, subject.number("b"), basement=_basement_floor(subject, depth))
    return None


def _basement_floor(footing: Subject, base: float) -> float | None:
    """The norm caps d_b at 2 m, so the soil and the floor above the base tell the true depth better."""
    floor = footing.number("db")
    if floor and (soil := footing.number("h_s")) is not None:
        floor = base - soil - (footing.number("h_cf") or 0)
    return floor if floor and 0 < floor <= base else None


def section(subject: Subject, foundation: Foundation, layers: list[Layer], water: float | None, voice: Voice) -> Figure:
    curves = stresses.curves_of(subject)
    hc = subject.number("Hc")
    lowest = max([hc or 0, *(z for curve in curves for _, z in curve.points + curve.authors)])
    deepest = max(foundation.bottom + (lowest or 3), 1) * 1.14
    right, labels_end = (136.0, stresses.LEFT - 6) if curves else (226.0, WIDTH)
    shown = [layer for layer in layers if layer.top < deepest]
    marks = _marks(foundation, water if water is not None and water < deepest else None, voice)
    for most_lines in (3, 0):
        named = shown if len(shown) <= _MOST_LABELS else []
        labels = marks + [ground.layer_label(each, deepest, labels_end - right, voice, most_lines) for each in named]
        if (needed := sum(map(ground.label_height, labels))) <= _TALLEST:
            break
    depths = Depths(deepest, max(_SHORT, min(deepest * _POINTS_A_METRE, _TALL), needed))
    sheet = Sheet(TOP + depths.height + (stresses.LEGEND_HEIGHT if curves else 6))
    ground.draw_layers(sheet, shown, depths, right, voice)
    if water is not None and water < deepest:
        ground.draw_water(sheet, water, depths, right)
    for level in {foundation.base, foundation.bottom}:
        sheet.line((LEFT, depths.y(level)), (right, depths.y(level)), colour="accent", weight=0.4)
    if _has_outline(subject, foundation):
        _draw_foundation(sheet, subject, foundation, depths, right)
    ground.draw_labels(sheet, labels, depths, right)
    if curves:
        stresses.draw_stresses(sheet, curves, foundation.bottom, hc, depths, voice)
    return Figure(sheet.drawing, voice.about(subject.name, voice.rich(_caption(subject, foundation, curves)), "strong"))


def _marks(foundation: Foundation, water: float | None, voice: Voice) -> list[Label]:
    base = Text("низ ростверка", "underside of the cap") if foundation.tip else Text("подошва", "base")
    levels = [
        (foundation.base, base, "accent"),
        (foundation.tip, Text("остриё свай", "pile tips"), "accent"),
        (foundation.basement, Text("пол подвала", "basement floor"), "accent"),
        (water, Text("подземные воды", "water table"), "water"),
    ]
    return [
        Label(depth, [voice.rich(say("{n} {d} м", "{n} at {d} m", n=name, d=decimal(round(depth, 2))))], colour)
        for depth, name, colour in levels
        if depth is not None
    ]


def _has_outline(subject: Subject, foundation: Foundation) -> bool:
    """Of any other kind of foundation only the level of its base is known."""
    return subject.kind == "footing" or foundation.tip is not None


def _draw_foundation(sheet: Sheet, subject: Subject, foundation: Foundation, depths: Depths, right: float) -> None:
    """Depths are to scale. Widths are too, unless the foundation would not fit the column."""
    middle, widest = (LEFT + right) / 2, (right - LEFT) * 0.36
    half = min(max(depths.length(abs(foundation.width or 1.6)) / 2, 7), widest)
    base = depths.y(foundation.base)
    if foundation.basement:
        floor = depths.y(foundation.basement)
        sheet.box(middle, TOP - 1, right + 0.5, floor, "paper")
        sheet.line((middle, floor), (right, floor), weight=0.9)
    if foundation.tip:
        across = half * 2 / abs(foundation.width or 1.6)
        places = {round(x, 2) for row in subject.tables.get("piles", []) if (x := number(row, "x")) is not None} or {0}
        centre = (min(places) + max(places)) / 2
        side, tip = min(max((pile_width(subject) or 0.3) * across / 2, 1.5), half / 2), depths.y(foundation.tip)
        for place in sorted(places):
            x = middle + min(max((place - centre) * across, side - half), half - side)
            shoulder = max(tip - 2 * side, base)
            outline = [(x - side, base), (x + side, base), (x + side, shoulder), (x, tip), (x - side, shoulder)]
            sheet.shape(outline, "concrete", "ink")
    step = max(base - max(depths.length(foundation.thickness or 0.4), 4), TOP - 4)
    stem = min(max(depths.length(0.25), 3), half * 0.6)
    profile = [(stem, TOP - 10), (stem, step), (half, step), (half, base)]
    outline = [(middle + x, y) for x, y in profile] + [(middle - x, y) for x, y in reversed(profile)]
    sheet.shape(outline, "concrete", "ink")


def _caption(subject: Subject, foundation: Foundation, curves: list[stresses.Curve]) -> Text:
    what = Text("разрез и эпюры напряжений", "section and stresses") if curves else Text("разрез", "section")
    sizes = [] if foundation.tip else [metres(name, size) for name in ("b", "l") if (size := subject.number(name))]
    remark = [Text("контур фундамента условный", "the outline is schematic")] * _has_outline(subject, foundation)
    if trusted := ", ".join(curve.symbol for curve in curves if curve.trusted):
        remark.insert(0, say("{s} — по значениям автора, без пересчёта", "{s} as stated, not recomputed", s=trusted))
    return join("; ", [what, *sizes, *remark])

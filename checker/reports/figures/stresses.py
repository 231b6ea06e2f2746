"""The σzg and σzp diagrams: the recomputed curves, the author's points over them, and Hc."""

from __future__ import annotations

from typing import NamedTuple

from checker.base.text import Text, decimal, same
from checker.reports.document.voice import Voice
from checker.reports.figures.ground import TOP, Depths
from checker.reports.figures.sheet import DASHED, WIDTH, Point, Sheet, ticks, width_of
from checker.reports.figures.subjects import Subject, metres, number

LEFT, _RIGHT = 296.0, WIDTH - 10.0
LEGEND_HEIGHT = 20
_CURVES = {"sigma_zg": ("natural", ()), "sigma_zg_limit": ("natural", DASHED), "sigma_zp": ("accent", ())}
_AUTHORS = Text("значения автора", "the author's values")


class Curve(NamedTuple):
    quantity: str
    symbol: str
    points: list[Point]  # the stress in kPa, and the depth below the base
    authors: list[Point]
    trusted: bool  # it could not be recomputed, so it is the author's too


def curves_of(subject: Subject) -> list[Curve]:
    """Empty where the settlement was not summed by layers."""
    own = subject.tables.get("sublayers", [])
    rows = subject.tables.get("slices", [])
    reached = max((number(row, "z") or 0 for row in rows), default=-1)
    rows = rows + [row for row in own if (number(row, "z") or 0) > reached]  # the author may go on below Hc
    curves = []
    for name in _CURVES:
        points = [
            (s, z) for row in rows if (s := number(row, name)) is not None and (z := number(row, "z")) is not None
        ]
        authors = [
            (stated, z)
            for row in own
            if name in row and (stated := row[name].stated) is not None and (z := number(row, "z")) is not None
        ]
        if len(points) > 1 and max(points)[0] > 1e-3:
            cells = [row[name] for row in rows if name in row]
            curves.append(Curve(name, cells[0].symbol, points, authors, any(c.origin == "trusted" for c in cells)))
    return curves


def draw_stresses(
    sheet: Sheet, curves: list[Curve], base: float, hc: float | None, depths: Depths, voice: Voice
) -> None:
    # A point of the author's that is far off must not squeeze the curves; it stands at the edge.
    recomputed = max(stress for curve in curves for stress, _ in curve.points)
    scale = ticks(max([recomputed, *(s for c in curves for s, _ in c.authors if s < 1.5 * recomputed)]), 6)

    def at(stress: float, z: float) -> Point:
        return LEFT + (_RIGHT - LEFT) * min(max(stress / scale[-1], 0), 1), depths.y(base + z)

    bottom = TOP + depths.height
    if hc is not None:
        sheet.box(LEFT, at(0, 0)[1], _RIGHT, at(0, hc)[1], "note-tint")
    for stress in scale:
        x = at(stress, 0)[0]
        sheet.line((x, TOP), (x, bottom), colour="rule", weight=0.4)
        sheet.text((x, TOP - 7), voice.rich(decimal(stress), "muted"), "middle")
    sheet.text((_RIGHT, TOP - 19), voice.rich(Text("напряжение, кПа", "stress, kPa"), "muted"), "end")
    sheet.line((LEFT, bottom), (LEFT, TOP), (_RIGHT, TOP), weight=0.9)
    sheet.line(at(0, 0), at(scale[-1], 0), colour="muted", weight=0.4)
    if hc is not None:
        sheet.line(at(0, hc), at(scale[-1], hc), weight=0.7)
        _name_hc(sheet, hc, at(0, hc)[1], [at(*p) for curve in curves for p in curve.points + curve.authors], voice)
    for curve in curves:
        colour, dash = _CURVES[curve.quantity]
        sheet.line(*(at(*point) for point in curve.points), colour=colour, weight=0.8 if dash else 1.4, dash=dash)
    for point in (point for curve in curves for point in curve.authors):
        sheet.dot(at(*point), 2, None, "error")
    _legend(sheet, curves, bottom + LEGEND_HEIGHT - 7, voice)


def _name_hc(sheet: Sheet, hc: float, y: float, taken: list[Point], voice: Voice) -> None:
    """Under its line, at the right, or wherever along it no curve comes near."""
    text = voice.rich(metres("H_c", hc), "strong")
    width = width_of(text)
    near = [x for x, level in taken if y - 4 < level < y + 40]
    ends = [_RIGHT - 3 - shift for shift in range(0, int(_RIGHT - LEFT - width), 10)]
    end = next((end for end in ends if not any(end - width - 5 < x < end + 5 for x in near)), ends[0])
    sheet.box(end - width - 1, y + 2, end + 1, y + 13, "paper")
    sheet.text((end, y + 7), text, "end")


def _legend(sheet: Sheet, curves: list[Curve], y: float, voice: Voice) -> None:
    x = _RIGHT
    if any(curve.authors for curve in curves):
        text = voice.rich(_AUTHORS)
        sheet.text((x, y), text, "end")
        sheet.dot((x - width_of(text) - 6, y), 2, None, "error")
        x -= width_of(text) + 18
    for curve in reversed(curves):
        text, (colour, dash) = voice.rich(same(curve.symbol)), _CURVES[curve.quantity]
        sheet.text((x, y), text, "end")
        x -= width_of(text) + 3
        sheet.line((x - 17, y), (x, y), colour=colour, weight=0.8 if dash else 1.4, dash=dash)
        x -= 27

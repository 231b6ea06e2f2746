"""The soil column: its layers, their names and the water table, on a scale of depth."""

from __future__ import annotations

import math
from typing import NamedTuple

from checker.base.text import Text, decimal, say
from checker.reports.document.font import BOLD
from checker.reports.document.palette import SOILS
from checker.reports.document.spans import Rich, literal
from checker.reports.document.voice import Voice
from checker.reports.figures.sheet import DASHED, LINE, Sheet, spread, ticks, wrapped
from checker.reports.figures.subjects import Subject

LEFT, TOP = 26.0, 36.0
_LEADER = 10


class Layer(NamedTuple):
    name: str
    soil: Text | None
    colour: str
    top: float
    bottom: float


class Depths(NamedTuple):
    """Depths in metres, from the ground down to `deepest`, over `height` points."""

    deepest: float
    height: float

    def y(self, depth: float) -> float:
        return TOP + self.height * min(max(depth / self.deepest, 0), 1)

    def length(self, metres: float) -> float:
        return metres * self.height / self.deepest


def layers_of(subjects: list[Subject]) -> list[Layer]:
    """Down to the first layer of unknown thickness. Only the last one is taken to go on."""
    layers: list[Layer] = []
    top, own = 0.0, [subject for subject in subjects if subject.kind == "layer"]
    for subject in own:
        thickness = subject.number("h") or (math.inf if subject is own[-1] else 0)
        if thickness <= 0:
            break
        kind = subject.values["kind"].value if "kind" in subject.values else None
        soil = subject.word("soil") or subject.word("kind")
        layers.append(Layer(subject.name, soil, str(kind) if kind in SOILS else "panel", top, top + thickness))
        top += thickness
    return layers


def draw_layers(sheet: Sheet, layers: list[Layer], depths: Depths, right: float, voice: Voice) -> None:
    sheet.box(LEFT, TOP, right, TOP + depths.height, "panel")  # shows where the soil is not known
    for layer in layers:
        sheet.box(LEFT, depths.y(layer.top), right, depths.y(layer.bottom), layer.colour)
        sheet.line((LEFT, depths.y(layer.top)), (right, depths.y(layer.top)), colour="muted", weight=0.4)
    sheet.line((LEFT, TOP + depths.height), (LEFT, TOP), (right, TOP), weight=0.9)
    sheet.text((0, TOP - 16), voice.rich(Text("глубина, м", "depth, m"), "muted"))
    for depth in ticks(depths.deepest, 10):
        if depth <= depths.deepest:
            sheet.line((LEFT - 3, depths.y(depth)), (LEFT, depths.y(depth)))
            sheet.text((LEFT - 5, depths.y(depth)), voice.rich(decimal(depth), "muted"), "end")


def draw_water(sheet: Sheet, water: float, depths: Depths, right: float) -> None:
    x, y = right - 8, depths.y(water)
    sheet.line((LEFT, y), (right, y), colour="water", weight=1, dash=DASHED)
    sheet.shape([(x - 3.5, y - 6), (x + 3.5, y - 6), (x, y)], "water")


class Label(NamedTuple):
    depth: float
    lines: list[Rich]
    colour: str = "ink"


def layer_label(layer: Layer, deepest: float, width: float, voice: Voice, most_lines: int) -> Label:
    ends = {"a": decimal(round(layer.top, 2)), "b": decimal(round(layer.bottom, 2))}
    reach = (
        say("ниже {a} м", "below {a} m", **ends) if math.isinf(layer.bottom) else say("{a}–{b} м", "{a}–{b} m", **ends)
    )
    room = width - _LEADER - 4
    name = "".join(wrapped(voice.subject(layer.name), room - 58, 1, BOLD))
    soil = wrapped(voice.plain(layer.soil), room, most_lines) if layer.soil and most_lines else []
    head = [*literal(name, "strong"), *literal(f", {voice.plain(reach)}", "muted")]
    return Label((layer.top + min(layer.bottom, deepest)) / 2, [head, *map(literal, soil)])


def label_height(label: Label) -> float:
    return len(label.lines) * LINE + 3


def draw_labels(sheet: Sheet, labels: list[Label], depths: Depths, left: float) -> None:
    """Beside the column, each on a leader from its own depth."""
    labels = sorted(labels, key=lambda label: label.depth)
    wanted = [depths.y(label.depth) for label in labels]
    middles = spread(wanted, list(map(label_height, labels)), TOP - LINE, TOP + depths.height)
    for label, y, middle in zip(labels, wanted, middles, strict=True):
        sheet.line((left, y), (left + _LEADER - 3, middle), (left + _LEADER, middle), colour="muted", weight=0.4)
        for index, line in enumerate(label.lines):
            at = (left + _LEADER + 2, middle + (index - (len(label.lines) - 1) / 2) * LINE)
            sheet.text(at, line, colour=label.colour)

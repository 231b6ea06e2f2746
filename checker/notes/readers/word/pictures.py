"""What can be told of a drawing without looking at it."""

from __future__ import annotations

import re

from checker.notes.readers.word.names import MC, WP, Element, W, child, whole_number

_EMU_PER_POINT = 12700
_VML_HEIGHT = re.compile(r"(?<![-\w])height: ?(\d{1,5}(?:\.\d+)?)pt")
# From a single letter to a two-storey fraction. A rule is thinner, a figure taller.
_FORMULA_POINTS = (6, 50)


def text_boxes(graphic: Element) -> list[Element]:
    """The outermost ones, each once."""
    if graphic.tag == W + "txbxContent":
        return [graphic]
    parts = list(graphic)[:1] if graphic.tag == MC + "AlternateContent" else graphic
    return [box for part in parts for box in text_boxes(part)]


def is_floating(graphic: Element) -> bool:
    return child(graphic, WP + "anchor") is not None or "position:absolute" in _vml_style(graphic)


def is_line_sized(graphic: Element) -> bool:
    """Whether it is likely to be a picture of a formula."""
    height = _VML_HEIGHT.search(_vml_style(graphic))
    extent = child(graphic, WP + "inline", WP + "extent")
    emu = 0 if extent is None else whole_number(extent.get("cy"))
    return _FORMULA_POINTS[0] <= (float(height[1]) if height else emu // _EMU_PER_POINT) <= _FORMULA_POINTS[1]


def _vml_style(graphic: Element) -> str:
    return next((style for shape in graphic if (style := shape.get("style"))), "")

"""The formatting that changes what a run says, gathered from styles and from the run itself."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any, NamedTuple

from checker.notes.readers.word.names import Element, W, child, is_on, value, whole_number

_HEADING_NAME = re.compile(r"(heading|заголовок) ?\d", re.IGNORECASE)
_CONTENTS_NAME = re.compile(r"(toc|оглавление) ?\d", re.IGNORECASE)
_BODY_LEVEL = 9
_MAX_ANCESTORS = 20
_VAL = W + "val"
_RUN_STYLE, _FONTS, _ALIGNMENT, _BOLD, _HIDDEN, _UNDERLINE, _POSITION = _LOOK_TAGS = tuple(
    W + name for name in ("rStyle", "rFonts", "vertAlign", "b", "vanish", "u", "position")
)


class Look(NamedTuple):
    font: str = ""
    alignment: str = "baseline"
    bold: bool = False
    hidden: bool = False
    underlined: bool = False
    position: int = 0  # half-points above the line


class ParagraphStyle(NamedTuple):
    look: Look
    is_heading: bool
    is_contents: bool


@lru_cache(maxsize=1024)
def _with_setting(look: Look, tag: str, text: str) -> Look | None:
    """None where the setting names a style."""
    changes: dict[str, dict[str, Any]] = {
        _FONTS: {"font": text or look.font},
        _ALIGNMENT: {"alignment": text},
        _BOLD: {"bold": is_on(text)},
        _HIDDEN: {"hidden": is_on(text)},
        _UNDERLINE: {"underlined": text not in ("", "none")},
        _POSITION: {"position": whole_number(text)},
    }
    return look._replace(**changes[tag]) if tag in changes else None


class Styles:
    def __init__(self, root: Element | None) -> None:
        styles = [] if root is None else root.findall(W + "style")
        self._by_id = {style.get(W + "styleId", ""): style for style in styles}
        self._paragraph_styles: dict[str | None, ParagraphStyle] = {}
        self._run_looks: dict[tuple[str | None, Look], Look] = {}

    def of_paragraph(self, properties: Element | None) -> ParagraphStyle:
        name = value(properties, W + "pStyle")
        if name not in self._paragraph_styles:
            self._paragraph_styles[name] = self._paragraph_style(name)
        style = self._paragraph_styles[name]
        level = value(properties, W + "outlineLvl")
        return style if level is None else style._replace(is_heading=whole_number(level) < _BODY_LEVEL)

    def of_run(self, properties: Element | None, look: Look, in_style: bool = False) -> Look:
        """`look` is what the run inherits."""
        if properties is None:
            return look
        for setting in properties.iterchildren(*_LOOK_TAGS):
            tag, text = setting.tag, setting.get(_VAL, "")
            if tag == _FONTS:
                text = setting.get(W + "ascii") or setting.get(W + "hAnsi") or setting.get(W + "asciiTheme") or ""
            if (changed := _with_setting(look, tag, text)) is not None:
                look = changed
            elif not in_style:
                look = self._styled(text, look)
        return look

    def _styled(self, name: str | None, inherited: Look) -> Look:
        if (name, inherited) not in self._run_looks:
            look = inherited
            for style in self._lineage(name):
                look = self.of_run(child(style, W + "rPr"), look, in_style=True)
            self._run_looks[name, inherited] = look
        return self._run_looks[name, inherited]

    def _paragraph_style(self, name: str | None) -> ParagraphStyle:
        is_heading, title = bool(_HEADING_NAME.match(name or "")), ""
        for style in self._lineage(name):
            title, level = value(style, W + "name") or "", value(style, W + "pPr", W + "outlineLvl")
            if level is not None:
                is_heading = whole_number(level) < _BODY_LEVEL
            elif _HEADING_NAME.match(title):
                is_heading = True
        return ParagraphStyle(self._styled(name, Look()), is_heading, bool(_CONTENTS_NAME.match(title)))

    def _lineage(self, name: str | None) -> list[Element]:
        """The style after those it is based on."""
        lineage: list[Element] = []
        while name in self._by_id and len(lineage) < _MAX_ANCESTORS:
            lineage.insert(0, self._by_id[name])
            name = value(lineage[0], W + "basedOn")
        return lineage

"""Plain text, typed or copied out of a PDF."""

from __future__ import annotations

import re

from checker.notes.document import CellPlace, Document
from checker.notes.readers.markup.builder import Builder

_NUMBERED = re.compile(r"(\d{1,2}(?:\.\d{1,2}){0,3})\.? *[А-ЯЁA-Z][А-ЯЁа-яёA-Za-z]{3}[^=<>≤≥]{0,120}")
_UNNUMBERED = re.compile(
    r"(?:введение|заключение|содержание|оглавление|список [а-я ]*(?:литературы|источников)|приложение \w{1,2})\.?",
    re.IGNORECASE,
)
_CONTENTS_ENTRY = re.compile(r"(?:\.{4}|…|\t)[ .…]*\d*$")


class Outline:
    """Tells a numbered heading from an item of a numbered list, given the lines in order."""

    def __init__(self) -> None:
        self._section: tuple[int, ...] = ()
        self._item = 0

    def is_heading(self, line: str) -> bool:
        if _UNNUMBERED.fullmatch(line):
            return True
        match = _NUMBERED.fullmatch(line)
        if not match or line.endswith((";", ",")) or _CONTENTS_ENTRY.search(line):
            return False
        number = tuple(map(int, match[1].split(".")))
        if len(number) == 1:
            follows = number[0] == (self._section[0] + 1 if self._section else 1)
            if not follows or line.endswith(":") or (self._item and number[0] == self._item + 1):
                self._item = number[0]
                return False
        self._section, self._item = number, 0
        return True


def read_plain(text: str) -> Document:
    builder, outline = Builder("text", text), Outline()
    builder.document.flattened = True
    number = 1
    for page, content in enumerate(text.split("\f"), 1):
        builder.page = page if "\f" in text else None
        lines = content.split("\n")
        widths = [line.rstrip(" ").count("\t") if "\t" in line.strip() else 0 for line in lines]
        table = row = 0
        for index, line in enumerate(lines):
            # Rows pasted from Word or Excel have the same number of tabs; an equation with its number has an "=".
            neighbours = widths[max(index - 1, 0) : index] + widths[index + 1 : index + 2]
            if widths[index] > 1 and widths[index] in neighbours and "=" not in line:
                if not index or widths[index - 1] != widths[index] or not row:
                    table, row = builder.new_table(), 0
                for column, cell in enumerate(line.split("\t")):
                    builder.add(cell, number + index, CellPlace(table, row, column))
                row += 1
            elif outline.is_heading(line.strip()):
                builder.add_heading(line, number + index)
            else:
                builder.add(line, number + index)
        number += len(lines) - 1
    return builder.document

"""Embedded objects."""

from __future__ import annotations

from checker.notes.readers.word.linear import NOT_READ, Formula
from checker.notes.readers.word.names import Element
from checker.notes.readers.word.package import Package, Relationship


class EmbeddedObjects:
    def __init__(self, package: Package, links: dict[str, Relationship]) -> None:
        self._package, self._links = package, links

    def equation(self, graphic: Element) -> Formula | None:
        return None if next(graphic.iter("{*}OLEObject"), None) is None else [NOT_READ]

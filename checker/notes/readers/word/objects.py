"""Objects of other programs embedded in a document."""

from __future__ import annotations

from checker.base.archive import TOO_COMPLEX
from checker.base.errors import refusal
from checker.base.files import MEGABYTE
from checker.notes.readers.linear import NOT_READ, Formula
from checker.notes.readers.word.names import Element, R, W
from checker.notes.readers.word.package import Package, Relationship

_EQUATION_STREAM = "Equation Native"
_MAX_OBJECT_BYTES = MEGABYTE  # an equation takes 3 to 10 KB; what is far larger is a drawing
_MAX_EQUATION_BYTES, _LEAST_CHARGE = 3 * MEGABYTE, 300  # for all together: up to 10,000 objects
# Objects of these programs hold calculations, so one that is not read must be counted as such.
_CALCULATING = ("equation", "mathtype", "mathcad", "smath", "excel", "word.document", "opendocument.math", "calcdoc")


class EmbeddedObjects:
    def __init__(self, package: Package, links: dict[str, Relationship]) -> None:
        self._package, self._links = package, links
        self._allowance = _MAX_EQUATION_BYTES

    def equation(self, graphic: Element) -> Formula | None:
        """None where the graphic is a mere picture."""
        embedded = next(graphic.iter("{*}OLEObject", W + "objectEmbed"), None)
        if embedded is None:
            return None
        link = self._links.get(embedded.get(R + "id", ""))
        if link and self._package.size(link.part) <= _MAX_OBJECT_BYTES:
            formula = self._read(self._package.read(link.part))
            if formula is not None:
                return formula
        program = (embedded.get("ProgID") or embedded.get(W + "progId") or "").lower()
        return [NOT_READ] if any(name in program for name in _CALCULATING) else None

    def _read(self, data: bytes) -> Formula | None:
        """The stream tells what the object is: MathType keeps the ProgID of an Equation 3.0 object that it edits."""
        from checker.notes.readers.word.compound import read_streams
        from checker.notes.readers.word.mtef import read_mtef

        stream = (read_streams(data, _EQUATION_STREAM) or {}).get(_EQUATION_STREAM)
        self._allowance -= max(len(stream or b""), _LEAST_CHARGE)
        if self._allowance < 0:
            raise refusal(TOO_COMPLEX)
        if stream is None:
            return None
        start, length = int.from_bytes(stream[:2], "little"), int.from_bytes(stream[8:12], "little")
        return read_mtef(stream[start : start + length])

"""The binary records of a MathType equation (MTEF 5) or an Equation 3.0 one (MTEF 3), as a tree."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

_END, _LINE, _CHARACTER, _TEMPLATE, _PILE, _MATRIX, _EMBELLISHMENT, _RULER, _FONT, _SIZE = range(10)
_TYPE_SIZES, _SCRIPT_SIZES = range(10, 15), (11, 12)
_COLOUR, _COLOUR_DEFINITION, _FONT_DEFINITION, _PREFERENCES, _ENCODING_DEFINITION = range(15, 20)
_FIRST_FUTURE = 100

_NUDGED = 0x08
_EMPTY_LINE, _HAS_RULER, _HAS_SPACING = 0x01, 0x02, 0x04
_EMBELLISHED = {3: 0x02, 5: 0x01}
_HAS_BYTE_POSITION, _HAS_WORD_POSITION, _HAS_NO_CODE = 0x04, 0x10, 0x20
_CMYK, _NAMED_COLOUR = 0x01, 0x04
_SCRIPT_RISE = 64  # two points
_MAX_DEPTH = 60


class BadEquation(Exception):
    """Damaged, or of a kind that cannot be written as linear text."""


class Character(NamedTuple):
    code: int  # MTCode: Unicode, with MathType's own signs in the private area
    typeface: int
    embellishments: list[Node]
    level: int = 0  # 1 or -1 for a power or an index made by moving a small character


class Embellishment(NamedTuple):
    kind: int


class Line(NamedTuple):
    content: list[Node]


class Template(NamedTuple):
    selector: int
    content: list[Node]


class Grid(NamedTuple):
    """A matrix, or a pile of lines."""

    columns: int
    content: list[Node]


Node: TypeAlias = Character | Embellishment | Line | Template | Grid


def parse(data: bytes) -> tuple[int, Line]:
    """The version and the equation."""
    parser = _Parser(data)
    nodes = parser.nodes(depth=0)
    # A stray end record would otherwise cut the equation short without a sign.
    if len(nodes) > 1 or not parser.is_finished():
        raise BadEquation
    return parser.version, Line(nodes)


class _Parser:
    def __init__(self, data: bytes) -> None:
        self._data, self._at = data, 0
        self._is_script_sized = False
        self.version = self._byte()
        if self.version not in _EMBELLISHED:
            raise BadEquation
        self._take(4)  # platform, product and its version
        if self.version == 5:
            self._skip_name()
            self._take(1)

    def nodes(self, depth: int) -> list[Node]:
        if depth > _MAX_DEPTH:
            raise BadEquation
        nodes: list[Node] = []
        while tag := self._byte():
            kind = tag & 0x0F if self.version == 3 else tag
            if not _LINE <= kind <= _EMBELLISHMENT:
                self._skip_formatting(kind)
                continue
            options = tag >> 4 if self.version == 3 else self._byte()
            rise = self._nudge() if options & _NUDGED else 0
            node = self._node(kind, options, depth + 1)
            if isinstance(node, Character) and self._is_script_sized and abs(rise) >= _SCRIPT_RISE:
                node = node._replace(level=1 if rise > 0 else -1)
            nodes.append(node)
        return nodes

    def is_finished(self) -> bool:
        return not self._data[self._at :].strip(b"\0")

    def _nudge(self) -> int:
        """How far up the record was moved."""
        offsets = self._take(2)
        if offsets != b"\x80\x80":
            return 128 - offsets[1]
        return -int.from_bytes(self._take(4)[2:], "little", signed=True)

    def _node(self, kind: int, options: int, depth: int) -> Node:
        if kind == _CHARACTER:
            return self._character(options, depth)
        if kind == _LINE:
            self._take(2 if options & _HAS_SPACING else 0)
            self._skip_attached_ruler(options)
            return Line([] if options & _EMPTY_LINE else self.nodes(depth))
        if kind == _TEMPLATE:
            selector, variation = self._take(2)
            self._take(2 if self.version == 5 and variation & 0x80 else 1)
            return Template(selector, self.nodes(depth))
        if kind == _PILE:
            self._take(2)
            self._skip_attached_ruler(options)
            return Grid(1, self.nodes(depth))
        if kind == _MATRIX:
            *_, rows, columns = self._take(5)
            self._take(rows // 4 + 1 + columns // 4 + 1)  # two bits for each line that could be ruled
            return Grid(max(columns, 1), self.nodes(depth))
        return Embellishment(self._word() if self.version == 3 else self._byte())

    def _character(self, options: int, depth: int) -> Character:
        typeface = self._byte() - 128
        if self.version == 5 and typeface == 127:
            typeface = self._word() - 32768
        if options & _HAS_NO_CODE:
            raise BadEquation
        code = self._word()
        if self.version == 5:
            self._take(bool(options & _HAS_BYTE_POSITION) + 2 * bool(options & _HAS_WORD_POSITION))
        return Character(code, typeface, self.nodes(depth) if options & _EMBELLISHED[self.version] else [])

    def _skip_formatting(self, kind: int) -> None:
        if kind == _RULER:
            self._take(3 * self._byte())
        elif kind == _SIZE:
            self._take({100: 3, 101: 2}.get(self._byte(), 1))
            self._is_script_sized = True  # a size of the author's own may be a small one
        elif kind == _FONT and self.version == 3:
            self._take(2)
            self._skip_name()
        elif kind in _TYPE_SIZES:
            self._is_script_sized = kind in _SCRIPT_SIZES
        else:
            self._skip_definition(kind)

    def _skip_definition(self, kind: int) -> None:
        if self.version == 3:
            raise BadEquation
        if kind in (_FONT, _COLOUR):
            self._unsigned()
            self._take(kind == _FONT)
        elif kind == _COLOUR_DEFINITION:
            options = self._byte()
            self._take(8 if options & _CMYK else 6)
            if options & _NAMED_COLOUR:
                self._skip_name()
        elif kind == _FONT_DEFINITION:
            self._unsigned()
            self._skip_name()
        elif kind == _ENCODING_DEFINITION:
            self._skip_name()
        elif kind == _PREFERENCES:
            self._skip_preferences()
        elif kind >= _FIRST_FUTURE:
            self._take(self._unsigned())
        else:
            raise BadEquation

    def _skip_preferences(self) -> None:
        self._take(1)
        for _ in ("sizes", "spacings"):
            left = self._byte()
            while left > 0:  # each is a string of half-bytes that ends with F
                left -= divmod(self._byte(), 16).count(0xF)
        for _style in range(self._byte()):
            if self._unsigned():
                self._take(1)

    def _skip_attached_ruler(self, options: int) -> None:
        """Some versions write its tag and some do not."""
        if options & _HAS_RULER:
            first = self._byte()
            self._take(3 * (self._byte() if first == _RULER else first))

    def _skip_name(self) -> None:
        while self._byte():
            pass

    def _take(self, count: int) -> bytes:
        self._at += count
        if self._at > len(self._data):
            raise BadEquation
        return self._data[self._at - count : self._at]

    def _byte(self) -> int:
        return self._take(1)[0]

    def _word(self) -> int:
        return int.from_bytes(self._take(2), "little")

    def _unsigned(self) -> int:
        first = self._byte()
        return self._word() if first == 255 else first

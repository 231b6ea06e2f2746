"""One paragraph as the page shows it: typed runs, equations and pictures in their order."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from itertools import groupby

from checker.notes.document import UNREADABLE
from checker.notes.readers.linear import EDGE, NEW_LINE, NOT_READ, Formula, Kind, Piece, linear
from checker.notes.readers.symbol import in_font, inserted_symbol
from checker.notes.readers.word.fields import drawn_by_field
from checker.notes.readers.word.names import GRAPHICS, MC, REMOVED, SCRIPT_KINDS, Element, M, W, child, chosen_branch
from checker.notes.readers.word.omml import read_equation
from checker.notes.readers.word.pages import PageCounter
from checker.notes.readers.word.pictures import is_floating, is_line_sized, text_boxes
from checker.notes.readers.word.styles import Look, Styles

_RUN, _TEXT, _RUN_PROPERTIES = W + "r", W + "t", W + "rPr"
_EQUATIONS = (M + "oMath", M + "oMathPara")
_SKIPPED = frozenset((*REMOVED, W + "pPr", W + "sdtPr", W + "rt"))
_MARKS = {W + "tab": Piece("\t"), W + "ptab": Piece("\t"), W + "cr": NEW_LINE, W + "noBreakHyphen": Piece("-")}
_PICTURE = "\ufffc"
_CALCULATION = re.compile(r"[=≈<>≤≥]")
# People switch a script off late: the sign or the comma after it is then raised or lowered too.
_SCRIPT_END = re.compile(r"[=≈<>≤≥\t]|(?<=\w)[-+–·∙⋅*×/,.;: ]+$")
_RAISED_HALF_POINTS = 5
_UNDERLINED_SIGNS = str.maketrans("<>+", "≤≥±")
_NUMERATOR = re.compile(r"[^=]*\d[^=]*")
_AFTER_NUMERATOR = re.compile(r"\s*(=|[+·∙⋅*×)]|[-–−]\s*\d)")


class ParagraphReader:
    """Reads one w:p, or several that a tracked deletion of their marks has joined."""

    def __init__(self, styles: Styles, pages: PageCounter, read_object: Callable[[Element], Formula | None]) -> None:
        self._styles, self._pages, self._read_object = styles, pages, read_object
        self._formula: Formula = []
        self._typed: Formula = []  # since the last equation
        self._field_codes: list[Formula | None] = []  # of the open fields; None once the result has begun
        self._position = 0
        self._underlined = ""  # the stretch that is being underlined
        self._follows_plain_text = False
        self.page: int | None = None
        self.all_bold = True
        self.text_boxes: list[Element] = []

    def read(self, parent: Iterable[Element], look: Look) -> None:
        for element in parent:
            tag = element.tag
            if tag == _RUN:
                self._run(element, self._styles.of_run(child(element, _RUN_PROPERTIES), look))
            elif tag in _EQUATIONS:
                for _ in element.iter(W + "lastRenderedPageBreak"):
                    self._pages.rendered_break()
                formula = read_equation(element)
                self._equation([NEW_LINE, *formula] if tag == M + "oMathPara" else formula)
            elif tag == W + "fldSimple" and (drawn := drawn_by_field(element.get(W + "instr", ""))):
                self._add(drawn)
            elif tag == MC + "AlternateContent":
                self.read(chosen_branch(element), look)
            elif tag not in _SKIPPED:
                self.read(element, look)

    def lines(self) -> list[str]:
        self._end_typing()
        rows = linear(self._formula).split("\n")
        lines = (row.replace(_PICTURE, UNREADABLE if _CALCULATION.search(row) else " ") for row in rows)
        return [text for line in lines if (text := line.strip())]

    def _run(self, run: Iterable[Element], look: Look) -> None:
        for element in run:
            tag = element.tag
            if tag == _RUN_PROPERTIES:
                continue
            if tag == W + "fldChar":
                self._field_mark(element.get(W + "fldCharType"), look)
            elif tag == W + "instrText":
                if self._field_codes and (code := self._field_codes[-1]) is not None:
                    code.append(Piece(in_font(element.text or "", look.font), self._kind(look, "")))
            elif tag == W + "lastRenderedPageBreak":
                self._pages.rendered_break()
            elif not look.hidden:
                self._shown(element, look)

    def _shown(self, element: Element, look: Look) -> None:
        tag = element.tag
        if tag == _TEXT:
            self._text(in_font((element.text or "").replace("\n", " "), look.font), look)
        elif tag == W + "sym":
            self._text(inserted_symbol(element.get(W + "char", ""), element.get(W + "font", "")), look)
        elif tag in _MARKS:
            self._add([_MARKS[tag]])
        elif tag == W + "br":
            self._add([NEW_LINE])
            if element.get(W + "type") == "page":
                self._pages.forced_break()
        elif tag in GRAPHICS:
            self._graphic(element)
        elif tag == MC + "AlternateContent":
            self._run(chosen_branch(element), look)
        elif tag == W + "ruby":
            self.read(element, look)

    def _text(self, text: str, look: Look) -> None:
        self._add([Piece(self._with_underlining(text, look), self._kind(look, text))])
        if text.strip():
            self.all_bold &= look.bold or not any(map(str.isalpha, text))
            self._position = look.position

    def _with_underlining(self, text: str, look: Look) -> str:
        """An underline turns < into ≤, and makes a fraction bar whose denominator is on the next line."""
        underlined = self._underlined
        if look.underlined:
            self._underlined = (underlined + text)[-200:]
            is_lone_sign = self._follows_plain_text and not underlined.strip() and text.strip() in ("<", ">", "+")
            return text.translate(_UNDERLINED_SIGNS) if is_lone_sign else text
        if not text.strip():
            return text
        self._underlined, self._follows_plain_text = "", True
        return UNREADABLE + text if _NUMERATOR.fullmatch(underlined) and _AFTER_NUMERATOR.match(text) else text

    def _kind(self, look: Look, text: str) -> Kind:
        """A short number lifted above its neighbour is a power too, as in a file converted from PDF."""
        is_lifted = look.position > 0 and look.position - self._position >= _RAISED_HALF_POINTS
        if is_lifted and self._typed and self._typed[-1].text[-1:].strip() and re.fullmatch(r"[-–−]?\d ?", text):
            return Kind.RAISED
        return SCRIPT_KINDS.get(look.alignment, Kind.TEXT)

    def _graphic(self, element: Element) -> None:
        boxes = text_boxes(element)
        self.text_boxes += boxes
        formula = None if boxes else self._read_object(element)
        if formula is not None:
            self._equation([NEW_LINE, *formula, NEW_LINE] if is_floating(element) else formula)
        elif not is_floating(element):
            self._add([NOT_READ if is_line_sized(element) and not boxes else Piece(_PICTURE)])

    def _field_mark(self, mark: str | None, look: Look) -> None:
        if mark == "begin":
            self._field_codes.append([])
        elif self._field_codes:
            code = self._field_codes.pop()
            drawn = drawn_by_field(linear(code)) if code and not look.hidden else []
            self._add(drawn)
            if mark == "separate":
                self._field_codes.append([] if drawn else None)

    def _equation(self, formula: Formula) -> None:
        self._end_typing()
        self._add([EDGE, *formula, EDGE])
        self._formula += self._typed
        self._typed = []

    def _add(self, formula: Formula) -> None:
        if self._field_codes and any(code is not None for code in self._field_codes[-20:]):
            return
        self._typed += formula
        if any(piece.text.strip() for piece in formula):
            self._pages.just_counted = False
            self.page = self.page or self._pages.page

    def _end_typing(self) -> None:
        for kind, group in groupby(self._typed, key=lambda piece: piece.kind):
            if kind in (Kind.RAISED, Kind.LOWERED):
                self._formula += _typed_script("".join([piece.text for piece in group]), kind)
            else:
                self._formula += group
        self._typed = []


def _typed_script(text: str, kind: Kind) -> Formula:
    end = _SCRIPT_END.search(text[:100])
    cut = end.start() if end else len(text)
    if ")" in text[:cut] and "(" not in text[:cut]:
        cut = text.index(")")
    if text[cut : cut + 1] == "." and kind is Kind.LOWERED and text[:cut].isalpha():  # an abbreviation: ср.
        cut += 1
    return [Piece(text[:cut], kind), Piece(text[cut:])]

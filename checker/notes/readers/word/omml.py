"""Word's own equations (Office Math Markup)."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from checker.notes.readers import linear
from checker.notes.readers.linear import HAT, NEW_LINE, NOT_READ, OVERLINE, UNDERLINE, Formula, Kind, Piece
from checker.notes.readers.symbol import in_font, inserted_symbol
from checker.notes.readers.word.names import (
    GRAPHICS,
    MC,
    REMOVED,
    SCRIPT_KINDS,
    Element,
    M,
    W,
    child,
    chosen_branch,
    is_on,
    value,
)

_TEXT = (M + "t", W + "t")
_STRIKES = tuple(M + name for name in ("strikeH", "strikeV", "strikeBLTR", "strikeTLBR"))


def read_equation(equation: Element) -> Formula:
    """An m:oMath, or an m:oMathPara with one on each line."""
    if equation.tag == M + "oMathPara":
        return linear.stacked(row for line in equation if (row := _content([line])))
    return _content(equation)


def _content(parent: Iterable[Element] | None) -> Formula:
    formula: Formula = []
    for element in () if parent is None else parent:
        tag = element.tag
        if not isinstance(tag, str) or tag.endswith("Pr") or tag in REMOVED:
            continue
        if tag in (M + "r", W + "r"):
            formula += _run(element)
        elif tag in _STRUCTURES:
            formula += _structure(element)
        elif tag == MC + "AlternateContent":
            formula += _content(chosen_branch(element))
        elif tag.startswith(W) or tag == M + "oMath":  # bookmarks, insertions, content controls
            formula += _content(element)
        else:
            formula.append(NOT_READ)
    return formula


def _run(run: Element) -> Formula:
    """Word puts a tracked change of an equation inside the run."""
    look = child(run, W + "rPr")
    if is_on(value(look, W + "vanish")):
        return []
    fonts = child(look, W + "rFonts")
    font = "" if fonts is None else fonts.get(W + "ascii", "")
    # Word raises a run of an equation only where it is marked as ordinary text.
    is_text = run.tag == W + "r" or is_on(value(run, M + "rPr", M + "nor"))
    kind = SCRIPT_KINDS.get(value(look, W + "vertAlign") or "", Kind.TEXT) if is_text else Kind.TEXT
    formula: Formula = []
    for element in run:
        if element.tag in _TEXT:
            formula.append(Piece(in_font((element.text or "").replace("\n", " "), font), kind))
        elif element.tag == W + "sym":
            formula.append(Piece(inserted_symbol(element.get(W + "char", ""), element.get(W + "font", "")), kind))
        elif element.tag in (W + "ins", W + "moveTo"):
            formula += _run(element)
        elif element.tag in GRAPHICS:
            formula.append(NOT_READ)
        elif element.tag in _MARKS:
            formula.append(_MARKS[element.tag])
    return formula


def _structure(element: Element) -> Formula:
    if child(element, element.tag + "Pr", M + "ctrlPr", W + "del") is not None:
        return [piece for part in element if not str(part.tag).endswith("Pr") for piece in _left_of_deleted(part)]
    return _STRUCTURES[element.tag](element)


def _left_of_deleted(part: Element) -> Formula:
    return _content(part) if part.tag != M + "mr" else [piece for cell in part for piece in _content(cell)]


def _part(element: Element, name: str) -> Formula:
    return [] if is_on(_setting(element, name + "Hide")) else _content(child(element, M + name))


def _parts(element: Element) -> list[Formula]:
    return [_content(part) for part in element.iterchildren(M + "e")]


def _setting(element: Element, name: str) -> str | None:
    return value(element, element.tag + "Pr", M + name)


def _character(element: Element, name: str, default: str) -> str:
    character = _setting(element, name)
    return default if character is None else character[:1]


def _fraction(element: Element) -> Formula:
    parts = _part(element, "num"), _part(element, "den")
    return linear.stacked(parts) if _setting(element, "type") == "noBar" else linear.fraction(*parts)


def _scripted(element: Element) -> Formula:
    return _part(element, "e") + linear.scripts(_part(element, "sub"), _part(element, "sup"))


def _prescripted(element: Element) -> Formula:
    return linear.scripts(_part(element, "sub"), _part(element, "sup")) + _part(element, "e")


def _delimited(element: Element) -> Formula:
    separator = Piece(_character(element, "sepChr", "|"))
    content = [piece for part in _parts(element) for piece in (separator, *part)][1:]
    return linear.fenced(_character(element, "begChr", "("), content, _character(element, "endChr", ")"))


def _large_operator(element: Element) -> Formula:
    sign = _character(element, "chr", "∫")
    return linear.large_operator(sign, _part(element, "sub"), _part(element, "sup"), _part(element, "e"))


def _function(element: Element) -> Formula:
    """Authors type on inside the argument's box, which shows no end: so no brackets are added."""
    name, argument = _part(element, "fName"), _part(element, "e")
    return [*name, Piece("" if linear.inline(argument).startswith("(") else " "), *argument]


def _rows(element: Element) -> Formula:
    """In an array & marks where rows align, and # sets the equation's number apart."""
    rows = linear.stacked(_parts(element))
    return [Piece(text.replace("&", "").replace("#", "; "), kind) for text, kind in rows]


def _phantom(element: Element) -> Formula:
    shown = _setting(element, "show")
    return _part(element, "e") if shown is None or is_on(shown) else []


def _boxed(element: Element) -> Formula:
    is_struck_out = any(is_on(value(element, M + "borderBoxPr", strike)) for strike in _STRIKES)
    return [NOT_READ] if is_struck_out else _part(element, "e")


def _limited(element: Element) -> Formula:
    """What stands over or under a base is a label, never a power."""
    return _part(element, "e") + linear.scripts(_part(element, "lim"), [])


_MARKS = {W + "br": NEW_LINE, W + "cr": NEW_LINE, W + "tab": Piece("\t"), W + "noBreakHyphen": Piece("-")}
_STRUCTURES: dict[str, Callable[[Element], Formula]] = {
    M + "f": _fraction,
    M + "rad": lambda element: linear.root(_part(element, "e"), _part(element, "deg")),
    M + "sSub": _scripted,
    M + "sSup": _scripted,
    M + "sSubSup": _scripted,
    M + "sPre": _prescripted,
    M + "d": _delimited,
    M + "nary": _large_operator,
    M + "func": _function,
    M + "eqArr": _rows,
    M + "m": lambda element: linear.matrix([_parts(row) for row in element.iterchildren(M + "mr")]),
    M + "acc": lambda element: linear.accented(_part(element, "e"), _character(element, "chr", HAT)),
    M + "bar": lambda element: linear.accented(
        _part(element, "e"), OVERLINE if _setting(element, "pos") == "top" else UNDERLINE
    ),
    M + "box": lambda element: _part(element, "e"),
    M + "groupChr": lambda element: _part(element, "e"),
    M + "borderBox": _boxed,
    M + "phant": _phantom,
    M + "limLow": _limited,
    M + "limUpp": _limited,
}

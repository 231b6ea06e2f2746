"""The XML names of WordprocessingML, and the reading of its properties."""

from __future__ import annotations

from typing import TypeAlias

from lxml import etree

from checker.notes.readers.linear import Kind

Element: TypeAlias = etree._Element

_TRANSITIONAL = "{http://schemas.openxmlformats.org/"
W = _TRANSITIONAL + "wordprocessingml/2006/main}"
M = _TRANSITIONAL + "officeDocument/2006/math}"
R = _TRANSITIONAL + "officeDocument/2006/relationships}"
WP = _TRANSITIONAL + "drawingml/2006/wordprocessingDrawing}"
MC = _TRANSITIONAL + "markup-compatibility/2006}"

_STRICT = "{http://purl.oclc.org/ooxml/"
_FROM_STRICT = {
    _STRICT + "wordprocessingml/main}": W,
    _STRICT + "officeDocument/math}": M,
    _STRICT + "officeDocument/relationships}": R,
    _STRICT + "drawingml/wordprocessingDrawing}": WP,
}
REMOVED = (W + "del", W + "moveFrom")
GRAPHICS = (W + "drawing", W + "pict", W + "object")
SCRIPT_KINDS = {"superscript": Kind.RAISED, "subscript": Kind.LOWERED}


def in_transitional_names(root: Element) -> Element:
    """Rename a Strict part in place, so that one set of names serves both kinds of file."""
    if root.tag.startswith(_STRICT):
        for element in root.iter("{*}*"):
            element.tag = _transitional(element.tag)
            for name, text in element.items()[:20]:
                element.set(_transitional(str(name)), text)
    return root


def _transitional(name: str) -> str:
    namespace, brace, local = name.partition("}")
    return _FROM_STRICT.get(namespace + brace, namespace + brace) + local


def child(parent: Element | None, *path: str) -> Element | None:
    """As `find`, several times faster, and None-safe."""
    for tag in path:
        if parent is None:
            break
        parent = next(parent.iterchildren(tag), None)
    return parent


def value(parent: Element | None, *path: str) -> str | None:
    """The `val` of a property: None where the property is absent, empty where it has no value."""
    element = child(parent, *path)
    return None if element is None else element.get(W + "val") or element.get(M + "val") or ""


def is_on(setting: str | None) -> bool:
    return setting not in (None, "0", "false", "off")


def whole_number(setting: str | None, default: int = 0) -> int:
    try:
        return int(setting or "")
    except ValueError:
        return default


def chosen_branch(alternatives: Element) -> Element | tuple[()]:
    """The one branch of mc:AlternateContent to read: all of them say the same."""
    return next(alternatives.iterchildren(MC + "Choice", MC + "Fallback"), ())

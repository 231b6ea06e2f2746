"""Text with subscripts, powers and emphasis. It is never markup, so users' text cannot turn into any."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import groupby
from typing import Literal, NamedTuple

Script = Literal["", "sub", "sup"]
Tone = Literal["error", "warning", "note", "pass"]
Style = Literal["", "strong", "muted", "mark"] | Tone


class Span(NamedTuple):
    text: str  # a line feed in it breaks the line
    style: Style = ""
    script: Script = ""


Rich = list[Span]

_BRACKETED = r"\((?:[^()]|\([^()]{0,60}\)){1,60}\)"
_LETTER = "[A-Za-zΑ-Ωα-ωϕ]"
# A symbol has one or two letters before its subscript; a longer word is a key, such as gamma_II, and stays as typed.
_BASE = rf"(?:(?<![^\W\d])(?<!_)(?:[ΣΔ]?{_LETTER}{{1,2}}|[А-Я])[′″*]?|(?<=[)\d])(?=_\())"
_IN_MESSAGE = re.compile(
    rf"«[^«»]*»|(?<![\w′])'[^']*'|{_BASE}_(?P<sub>{_BRACKETED}|[^\W_]++(?!_|\.[a-z])|[+−])"
    rf"|(?<=[\w)′])\^(?P<sup>{_BRACKETED}|[−-]?\d+(?:[.,]\d+)?|{_LETTER}\b)"
)
_IN_NOTE = re.compile(rf"_(?P<sub>{_BRACKETED})|\^(?P<sup>{_BRACKETED})")
_LONE_TERM = r"\((?:\d+(?:[.,]\d+)?|[^\W\d_](?:_\([^()]{1,20}\))?)\)"
_NEEDLESS_BRACKETS = re.compile(rf"(?<![\w)^√]){_LONE_TERM}(?=/\()|(?<=\)/){_LONE_TERM}(?![\w(^])")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_INVISIBLE = re.compile("[\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ufffe\uffff\ud800-\udfff]")
_RARE_DOT = "⸱"  # typed for multiplication, though few fonts have it
_LONGEST = 1500  # characters of any one text; the longest honest formula has a few hundred


def clean(text: str, limit: int = _LONGEST) -> str:
    """On one line, without the codes that reorder text or that XML forbids."""
    return _INVISIBLE.sub("", _CONTROL.sub(" ", text[:limit])).replace(_RARE_DOT, "·") + "…" * (len(text) > limit)


def literal(text: str, style: Style = "", limit: int = _LONGEST) -> Rich:
    return [Span(clean(text, limit), style)] if text else []


def flat(rich: Rich) -> str:
    return "".join(span.text for span in rich)


def joined(separator: str, parts: Iterable[Rich]) -> Rich:
    return [span for part in parts if part for span in (Span(separator), *part)][1:]


def typeset(text: str, style: Style = "", names: Iterable[str] = ()) -> Rich:
    """The program's own words, with σ_(zp,i) and b^2 set as they are read. Quotations and `names` stay as they are."""
    text = searched = clean(text)
    if not any(sign in text for sign in ("_", "^", ")/(")):
        return literal(text, style)
    for name in names:
        searched = re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", " " * len(name), searched)
    return _spans(text, _scripts(searched, _IN_MESSAGE), [style] * len(text))


def excerpt(text: str, marks: Iterable[tuple[int, int]] = (), *, linear: bool = False) -> Rich:
    """A piece of the input, with slices marked. `linear` is for a note, whose reader wrote its scripts as _(i)."""
    styles: list[Style] = [""] * len(text)
    for start, end in marks:
        styles[start:end] = ["mark"] * len(styles[start:end])
    scripts: list[Script | None] = _scripts(text, _IN_NOTE) if linear else [""] * len(text)
    return [span._replace(text=clean(span.text, len(text))) for span in _spans(text, scripts, styles)]


def _scripts(text: str, pattern: re.Pattern[str]) -> list[Script | None]:
    """The level of each character; None for the signs that only say where a script or a fraction's part ends."""
    scripts: list[Script | None] = [""] * len(text)
    for match in pattern.finditer(text):
        if match.lastgroup:
            start, end = match.span(match.lastgroup)
            scripts[start - 1] = None
            scripts[start:end] = ["sub" if match.lastgroup == "sub" else "sup"] * (end - start)
            if text[start] == "(":
                scripts[start] = scripts[end - 1] = None
    for match in _NEEDLESS_BRACKETS.finditer(text):
        scripts[match.start()] = scripts[match.end() - 1] = None
    return scripts


def _spans(text: str, scripts: list[Script | None], styles: list[Style]) -> Rich:
    kept = [(c, style, script) for c, style, script in zip(text, styles, scripts, strict=True) if script is not None]
    return [Span("".join(c for c, _, _ in run), *look) for look, run in groupby(kept, key=lambda each: each[1:])]

"""YAML and JSON as nodes with raw scalars and line numbers. YAML's own typing would drop the zero of 0.30."""

from __future__ import annotations

import re

import yaml

from checker.base.errors import Location, refusal
from checker.base.text import Text, say

MAX_DEPTH = 40
_ODD_SPACES = re.compile("[\u00a0\u2007\u2009\u202f\u2028\u2029\x85\x0c]")
_DEEP_BLOCK = re.compile(rf"(?:[-?:][ \t]+){{{MAX_DEPTH}}}|^ {{{MAX_DEPTH * 8}}} *\S", re.MULTILINE)
_MANY_MARKS = re.compile(r"[-?:][ \t]+[-?:][ \t]+[-?:]")  # a quick first look
_SURROGATES = re.compile(r"\\u(d[89ab][0-9a-f]{2})\\u(d[c-f][0-9a-f]{2})", re.IGNORECASE)
_QUOTED = re.compile(r'"(?:[^"\\\n]|\\.)*"' + r"|'[^'\n]*'|#.*")
_HINTS = {
    "mapping values are not allowed": Text(
        "двоеточие внутри значения или неверный отступ; значение с «: » берут в кавычки",
        "a colon inside a value, or a wrong indent; put a value with ': ' in quotes",
    ),
    "expected key": Text("неверный отступ", "a wrong indent"),
    "could not find expected ':'": Text("после ключа нужны двоеточие и пробел", "a key needs a colon and a space"),
}


class _Loader(getattr(yaml, "CBaseLoader", yaml.BaseLoader)):  # type: ignore[misc]
    def resolve(self, kind: object, value: object, implicit: object) -> str:
        """Tags are never looked at, so none is worked out."""
        return ""


def plain_spaces(text: str) -> str:
    return _ODD_SPACES.sub(" ", text)


def compose(text: str) -> yaml.Node | None:
    _refuse_depth(text)
    if "\\ud" in text or "\\uD" in text:  # JSON writes a rare character as a pair of escapes, which YAML refuses
        text = _SURROGATES.sub(lambda pair: bytes.fromhex(pair[1] + pair[2]).decode("utf-16-be"), text)
    try:
        try:
            return _compose(text)
        except yaml.MarkedYAMLError:
            if "\n\t" not in text and ":\t" not in text:
                raise
            # YAML forbids tabs as indents, and Notepad offers nothing else.
            return _compose(re.sub(r"(?m)^\t+", lambda tabs: "  " * len(tabs[0]), text).replace(":\t", ": "))
    except yaml.MarkedYAMLError as error:
        mark = (error.context_mark if "simple key" in str(error.context) else None) or error.problem_mark
        lines = text.split("\n")
        line = min(mark.line if mark else 0, len(lines) - 1)
        column = mark.column if mark else 0
        why = next((hint for key, hint in _HINTS.items() if key in str(error.problem)), error.problem)
        message = say("ошибка в разметке YAML: {why}", "broken YAML: {why}", why=why)
        raise refusal(message, Location(line + 1, lines[line], (column, column + 1))) from None
    except yaml.YAMLError:
        raise refusal(Text("в файле есть управляющие символы", "the file holds control characters")) from None


def _compose(text: str) -> yaml.Node | None:
    node: yaml.Node | None = yaml.compose(text, _Loader)
    return node


def _refuse_depth(text: str) -> None:
    """The composer recurses in C, where too deep a file would end the process."""
    may_be_deep = " " * MAX_DEPTH * 8 in text or _MANY_MARKS.search(text)
    deep = _DEEP_BLOCK.search(text) if may_be_deep else None
    position = deep.start() if deep else None
    if position is None and text.count("[") + text.count("{") > MAX_DEPTH:
        depth = 0
        for bracket in re.finditer(r"[\[\]{}]", _QUOTED.sub(lambda match: re.sub(r"[\]}]", " ", match[0]), text)):
            depth = depth + 1 if bracket[0] in "[{" else max(depth - 1, 0)
            if depth > MAX_DEPTH * 25:
                position = bracket.start()
                break
    if position is not None:
        raise too_deep(Location(text.count("\n", 0, position) + 1))


def too_deep(location: Location) -> Exception:
    return refusal(say("вложенность глубже {n} уровней", "nested over {n} levels deep", n=MAX_DEPTH), location)

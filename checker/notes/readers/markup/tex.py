"""TeX, as a formula or as prose with formulas in it, to linear text."""

from __future__ import annotations

import re
from itertools import accumulate

from checker.base.errors import Location, refusal
from checker.base.text import say
from checker.notes.readers.linear import NOT_READ, Formula, Piece, accented, fraction, linear, root, scripts
from checker.notes.readers.markup import tex_symbols as symbols
from checker.notes.readers.markup.builder import BREAK

MAX_DEPTH = 50
_TOKEN = re.compile(r"\\(?:[a-zA-Z]+|.)|\$\$|.", re.DOTALL)
_FORMULA_ENDS = {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_DISPLAYS = re.compile(
    r"(?:equation|displaymath|math|align|alignat|flalign|gather|multline|eqnarray)\*?"
    r"|aligned|alignedat|gathered|split|d?cases|array"
)
_TAKE_A_LAYOUT = ("array", "alignat", "alignat*", "alignedat", "minipage", "thebibliography")
_EXPONENT = re.compile(r"(?<=\d) ?[eE]([-+]?\d+)")


def formula_text(source: str, line: int) -> str:
    """Rows end with BREAK; before each row stand the source's line ends that were passed on the way to it."""
    return _Reader(source, line).text(True)


def prose_text(source: str, line: int) -> str:
    return _Reader(source, line).text(False)


class _Reader:
    def __init__(self, source: str, line: int) -> None:
        self._tokens: list[str] = _TOKEN.findall(source)[::-1]
        self._lines_left = [0, *accumulate(token[-1] == "\n" for token in self._tokens)]
        self._lines_to_write = self._lines_left[-1]
        self._line = line
        self._depth = 0

    def text(self, math: bool) -> str:
        return self._line_ends() + linear(self._until(None, math))

    def _line_ends(self) -> str:
        self._skip_spaces()
        passed = self._lines_to_write - self._lines_left[len(self._tokens)]
        self._lines_to_write -= passed
        return "\n" * passed

    def _break(self) -> Formula:
        return [Piece(self._line_ends() + BREAK)]

    def _until(self, end: str | None, math: bool) -> Formula:
        formula: Formula = []
        numerator = None
        while self._tokens and self._tokens[-1] != end:
            token = self._tokens.pop()
            if token == "\\over" and numerator is None:
                numerator, formula = formula, []
            elif token == "$$" and end == "$":
                self._tokens.append("$")  # two formulas side by side
                return formula
            else:
                formula += self._read(token, math)
        if self._tokens:
            self._tokens.pop()
        elif end and math:
            formula.append(NOT_READ)
        return formula if numerator is None else fraction(numerator, formula)

    def _formula(self, end: str) -> Piece:
        return Piece(linear(self._until(end, True)))

    def _read(self, token: str, math: bool) -> Formula:
        if token.isalnum():
            return [Piece(token)]
        self._depth += 1
        if self._depth > MAX_DEPTH:
            message = say("вложенность скобок глубже {n}", "groups are nested over {n} deep", n=MAX_DEPTH)
            raise refusal(message, Location(line=self._line))
        is_command = token[0] == "\\" and token not in _FORMULA_ENDS
        formula = self._command(token[1:], math) if is_command else self._sign(token, math)
        self._depth -= 1
        return formula

    def _sign(self, token: str, math: bool) -> Formula:
        if token == "{":
            return self._until("}", math)
        if token in ("$$", "\\["):
            return [*self._break(), self._formula(_FORMULA_ENDS[token]), *self._break()]
        if token in _FORMULA_ENDS:
            return [self._formula(_FORMULA_ENDS[token])]
        if token in "^_" and math:
            # 10^12 prints as 10¹2, which is not what its author meant.
            cut = len(self._tokens) > 1 and self._tokens[-1].isdigit() and self._tokens[-2].isdigit()
            script = [piece for piece in self._argument(True) if piece.text != " "] + [NOT_READ] * cut
            return scripts([], script) if token == "^" else scripts(script, [])
        if math and token in "=<>" and self._tokens[-2:] in ([">", " "], ["=", " "]):
            self._tokens.pop()  # TeX prints no space in "= >"
        if token == "}":
            return [NOT_READ] * math
        if token == "-" and not math and self._take("-"):
            return [Piece("—" if self._take("-") else "–")]
        return [Piece(" " if token in "~&" or token.isspace() else token)]

    def _command(self, name: str, math: bool) -> Formula:
        if name in symbols.PRINTS:
            if name in ("left", "right"):
                self._take(".")
            return [Piece(symbols.PRINTS[name])]
        if name in symbols.FRACTIONS:
            return fraction(self._argument(True), self._argument(True))
        if name == "sqrt":
            degree = self._option()
            return root(self._argument(True), degree)
        if name in symbols.TEXT_STYLES or name in symbols.MATH_STYLES:
            self._option()
            return self._argument(name in symbols.MATH_STYLES and (math or name != "underline"))
        if name in symbols.ACCENTS:
            return accented(self._argument(math), symbols.ACCENTS[name])
        if name == "textsuperscript":
            return scripts([], self._argument(False))
        if name == "textsubscript":
            return scripts(self._argument(False), [])
        if name in ("num", "SI", "qty", "ang"):
            return [Piece(self._quantity(name))]
        if name in ("\\", "newline", "par", "item", "cr"):
            self._take("*")
            self._option()
            return self._break()
        if name == "begin":
            return self._environment(math)
        if name == "end":
            return self._skip(1) + self._break()
        if name in symbols.HIDDEN_ARGUMENTS:
            return self._skip(symbols.HIDDEN_ARGUMENTS[name])
        if name in symbols.REFERENCES:
            return [*self._skip(1), Piece("[…]")]
        # In prose a command that touches a number or a sign may well be a part of a typed calculation.
        following = next((token for token in self._tokens[:-4:-1] if token not in " {}"), "")
        return [NOT_READ if math or following.isdigit() or following in tuple("=+*/·") else Piece(" ")]

    def _quantity(self, name: str) -> str:
        self._option()
        number, in_powers = _EXPONENT.subn(r"·10^(\1)", linear(self._argument(True)))
        if name == "ang":
            return "".join(part + mark for part, mark in zip(number.split(";"), "°'\"", strict=False) if part)
        if name == "num":
            return f"({number})" if in_powers else number
        return f"{number} {linear(self._argument(True)).replace('.', '·')}"

    def _environment(self, math: bool) -> Formula:
        name = linear(self._argument(False))
        is_formula = _DISPLAYS.fullmatch(name)
        if not is_formula:
            self._option()
        if name in _TAKE_A_LAYOUT:
            self._skip(1)
        if not is_formula and not math:
            return self._break()
        runs_on = not is_formula or (math and name in ("aligned", "split"))
        opening = [Piece(self._line_ends())] if runs_on else self._break()
        body = [*opening, self._formula("\\end"), *self._skip(1)]
        return [NOT_READ] if not is_formula else body if runs_on else body + self._break()

    def _take(self, token: str) -> bool:
        found = self._tokens[-1:] == [token]
        if found:
            self._tokens.pop()
        return found

    def _skip_spaces(self) -> None:
        while self._tokens and self._tokens[-1].isspace():
            self._tokens.pop()

    def _option(self) -> Formula:
        return self._until("]", True) if self._take("[") else []

    def _argument(self, math: bool) -> Formula:
        self._skip_spaces()
        if not self._tokens or self._tokens[-1] in ("}", "$", "$$"):
            return [NOT_READ]
        return self._read(self._tokens.pop(), math)

    def _skip(self, arguments: int) -> Formula:
        self._take("*")
        for _ in range(arguments):
            self._option()
            self._argument(False)
        return []

"""Reading yes and no, the words of a set, and names made of several words."""

from __future__ import annotations

from functools import lru_cache

from checker.language.names import fold_mark, stems
from checker.language.rulebook import Kind, Quantity
from checker.language.syntax import Word

_FLAGS = dict.fromkeys(("true", "yes", "да", "истина", "1", "+"), True) | dict.fromkeys(
    ("false", "no", "нет", "ложь", "0"), False
)
_NOTHING = ("none", "no", "нет", "отсутствуют", "отсутствует", "не вскрыты", "не обнаружены", "не встречены")


def read_flag(text: str) -> bool | None:
    return _FLAGS.get(text.lower())


def means_none(text: str) -> bool:
    return text.lower() in _NOTHING


def _spellings(word: Word) -> list[str]:
    return [word.name, *word.label.ru.split("/"), word.label.en, *word.aliases]


@lru_cache(maxsize=1024)
def read_word(text: str, quantity: Quantity) -> str | None:
    for same in (fold_mark, stems):
        for word in quantity.words:
            if same(text) in map(same, _spellings(word)):
                return word.name
    return None


@lru_cache(maxsize=1024)
def read_phrase(text: str, quantity: Quantity, kind: Kind) -> dict[str, str]:
    """The parts that a phrase names: «глина мягкопластичная» gives its kind and its consistency."""
    words = stems(text)
    found: list[tuple[int, int, str, str]] = []
    for part in quantity.parts:
        for word in kind.quantities[part].words:
            for wanted in {stems(spelling) for spelling in _spellings(word)}:
                starts = [i for i in range(len(words)) if wanted and words[i : i + len(wanted)] == wanted]
                found += [(i, i + len(wanted), part, word.name) for i in starts]
    parts: dict[str, str] = {}
    for start, end, part, name in sorted(found):
        inside_longer = any(a <= start and end <= b and b - a > end - start for a, b, _, _ in found)
        if not inside_longer:
            parts.setdefault(part, name)
    return parts

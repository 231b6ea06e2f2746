"""Names as people type them: Greek letters, Cyrillic look-alikes, spacing and case."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_GREEK = dict(
    zip(
        "αβγδεζηθκλμνξπρστφχψωΔΣ",
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega "  # noqa: SIM905
        "Delta Sigma".split(),
        strict=True,
    )
)
_LETTER_OF = {name: letter for letter, name in _GREEK.items()}
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХаеорсухкІɣϕϬ’′`ʹ", "ABEKMHOPCTXaeopcyxkIγφσ''''")
_SPELLED = str.maketrans(_GREEK | dict.fromkeys("_ (){},.", ""))
_GREEK_NAME = re.compile(rf"(?<![A-Za-z])({'|'.join(_LETTER_OF)})(?![A-Za-z])")
_ENDING = re.compile(r"(?<=\w{3})(?:ого|ый|ий|ой|ая|яя|ое|ые|ие|ей|ых|ью|[аеиыьуюя])$")


@lru_cache(maxsize=4096)
def fold_name(name: str) -> str:
    """γ_II, gamma_II and γ_(II) all give gammaII. Case is kept: e and E are different quantities."""
    return unicodedata.normalize("NFKC", name).translate(_LOOK_ALIKES).translate(_SPELLED)


@lru_cache(maxsize=4096)
def fold_mark(mark: str) -> str:
    """For catalogue marks and titles: «ФЛ 12.24» and «фл12,24» are one."""
    return re.sub(r"[\s*_–—-]", "", mark.upper().translate(_LOOK_ALIKES)).replace(",", ".")


def symbol_for(name: str) -> str:
    """gamma_II gives γ_II."""
    return _GREEK_NAME.sub(lambda match: _LETTER_OF[match[1]], name)


@lru_cache(maxsize=4096)
def stems(phrase: str) -> tuple[str, ...]:
    """The words of a phrase without their Russian endings, so that genders and cases match."""
    return tuple(_ENDING.sub("", word) for word in re.findall(r"[^\W_]+", phrase.lower().replace("ё", "е")))


class Aliases:
    """Finds the one name that a spelling can mean: as typed, then folded, then in any case."""

    def __init__(self, spellings: Iterable[tuple[str, Iterable[str]]]) -> None:
        self._exact: dict[str, str] = {}
        self._folded: dict[str, set[str]] = {}
        self._any_case: dict[str, set[str]] = {}
        for name, others in spellings:
            self._exact[name] = name
            for spelling in (name, *others):
                self._exact.setdefault(spelling, name)
                self._folded.setdefault(fold_name(spelling), set()).add(name)
                self._any_case.setdefault(fold_name(spelling.upper()).lower(), set()).add(name)

    def candidates(self, spelling: str, *, any_case: bool = True) -> set[str]:
        """Several names where the spelling is ambiguous, none where it is unknown."""
        if spelling in self._exact:
            return {self._exact[spelling]}
        found = self._folded.get(fold_name(spelling))
        if not found and any_case:
            found = self._any_case.get(fold_name(spelling.upper()).lower())
        return found or set()

"""Text in both of the product's languages."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

Lang = Literal["ru", "en"]


class Text(NamedTuple):
    ru: str
    en: str

    def to(self, lang: Lang) -> str:
        return self.ru if lang == "ru" else self.en


def same(text: str) -> Text:
    """Text that no language changes, such as a name that the author gave."""
    return Text(text, text)


@lru_cache(maxsize=1024)
def decimal(value: float, digits: int = 4, decimals: int | None = None) -> Text:
    """A number to `digits` significant digits, or to exactly `decimals` places. Russian has the decimal comma."""
    if not math.isfinite(value):
        return same("—" if math.isnan(value) else "∞" if value > 0 else "−∞")
    if decimals is not None:
        text = f"{value:.{max(decimals, 0)}f}"
    elif value and not 1e-7 <= abs(value) < 1e15:
        text = f"{value:.{digits - 1}e}"
    else:
        places = max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0
        text = f"{value:.{places}f}".rstrip("0").rstrip(".") if places else f"{value:.0f}"
    if text.startswith("-"):
        text = "−" + text[1:] if float(text) else text[1:]
    return Text(text.replace(".", ","), text)


def say(ru: str, en: str, /, **values: object) -> Text:
    """Fill both templates. A float or a nested Text is written in each template's language."""
    english = values.copy()
    for name, value in english.items():
        if isinstance(value, float):
            value = decimal(value)
        values[name], english[name] = value if isinstance(value, Text) else (str(value), str(value))
    return Text(ru.format_map(values), en.format_map(english))


def join(separator: str, parts: Iterable[Text | str]) -> Text:
    ru, en = [], []
    for part in parts:
        ru.append(part.ru if isinstance(part, Text) else part)
        en.append(part.en if isinstance(part, Text) else part)
    return Text(separator.join(ru), separator.join(en))

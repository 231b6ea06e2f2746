"""A JSON Schema of the record, so that an editor can complete its keys and words."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from checker.base.text import Lang, Text, join
from checker.language.rulebook import ROOT, Quantity, Rulebook
from checker.record.bind import NAME_KEYS, TRIAL_KEYS
from checker.record.model import FORMAT

_Json = dict[str, Any]
# A number comes with its unit or its working, so it may be any text; a list states it more than once.
_SCALAR = ["string", "number", "boolean", "null"]
_VALUE = {"type": [*_SCALAR, "array"], "items": {"type": _SCALAR}}
_SUBJECT_KEYS = dict.fromkeys((*NAME_KEYS, *TRIAL_KEYS), _VALUE)


def record_schema(books: Iterable[Rulebook], norms: Iterable[str], lang: Lang) -> _Json:
    """Any key of any of `books` is allowed. Where several have it, the first describes it."""
    norm = _offering(list(norms))
    own = {
        "format": {"enum": [FORMAT, str(FORMAT)]},
        "title": {"type": _SCALAR},
        "norms": {"anyOf": [norm, {"type": "array", "items": norm}]},
    }
    kinds: dict[str, _Json] = {ROOT: own}
    for book in books:
        for kind in book.kinds.values():
            keys = kinds.setdefault(kind.name, dict(_SUBJECT_KEYS))
            for quantity in kind.statable:
                keys.setdefault(quantity.name, _described(quantity, lang))
            for quantity in kind.statable:
                for spelling in filter(None, (quantity.symbol, *quantity.aliases)):
                    # Editors accept a key that is marked so, and do not offer it.
                    keys.setdefault(spelling, {"$ref": _pointer(kind.name, quantity.name), "doNotSuggest": True})
    objects = {
        name: {"type": "object", "properties": keys, "additionalProperties": False} for name, keys in kinds.items()
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": Text("Запись расчёта osnova", "An osnova design record").to(lang),
        **objects.pop(ROOT),
        "definitions": objects,
    }


def _pointer(kind: str, key: str) -> str:
    return f"#/properties/{key}" if kind == ROOT else f"#/definitions/{kind}/properties/{key}"


def _offering(words: list[str]) -> _Json:
    """The words are offered but not demanded: the reader also takes other genders, cases and spellings."""
    return {"anyOf": [{"enum": words}, _VALUE]}


def _described(quantity: Quantity, lang: Lang) -> _Json:
    label = join(", ", [quantity.label, quantity.unit.name]) if quantity.unit.name.en else quantity.label
    description = {"description": join(" — ", filter(None, [label, quantity.clause])).to(lang)}
    if quantity.row_kind:
        subject = {"$ref": f"#/definitions/{quantity.row_kind}"}
        # A string is a table.
        return description | {"anyOf": [subject, {"type": "array", "items": subject}, {"type": ["string", "null"]}]}
    if quantity.words:
        words = [word.label.ru.split("/")[0] if lang == "ru" else word.name for word in quantity.words]
        return description | _offering(words)
    return description | _VALUE

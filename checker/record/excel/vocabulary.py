"""What the packs call things. It only helps to see how a sheet is laid out; the binding of keys comes later."""

from __future__ import annotations

from collections.abc import Sequence

from checker.base.errors import InputError
from checker.language.load import load_rulebook
from checker.language.packs import CURRENT_NORMS, library
from checker.language.rulebook import ROOT, Kind, Quantity
from checker.record.table import split_header

_LONGEST_KEY = 120


class Vocabulary:
    def __init__(self, norms: Sequence[str] = ()) -> None:
        try:
            self.kinds = load_rulebook(library(), norms or CURRENT_NORMS).kinds
        except InputError:  # a user's own pack, or a fault that the check will name
            self.kinds = load_rulebook(library(), CURRENT_NORMS).kinds

    def is_key(self, text: str) -> bool:
        if len(text) > _LONGEST_KEY:
            return False
        key = split_header(text)[0]
        return any(kind.aliases.candidates(key) for kind in self.kinds.values())

    def is_input(self, sheet: str, key: str) -> bool:
        holders = [quantity for kind in self.kinds.values() for quantity in _named(kind, sheet) if quantity.row_kind]
        return not any(q.role != "input" for holder in holders for q in _named(self.kinds[holder.row_kind], key))

    def is_section(self, sheet: str) -> bool:
        return any(quantity.row_kind for quantity in _named(self.kinds[ROOT], sheet))

    def may_hold(self, sheet: str, table: str) -> bool:
        """Whether a subject of the one sheet can have the other as a table inside it."""
        kinds = (self.kinds[quantity.row_kind] for quantity in _named(self.kinds[ROOT], sheet) if quantity.row_kind)
        return any(quantity.row_kind for kind in kinds for quantity in _named(kind, table))


def _named(kind: Kind, spelling: str) -> list[Quantity]:
    return [kind.quantities[name] for name in kind.aliases.candidates(spelling)]

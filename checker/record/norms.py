"""Which packs a record is read under."""

from __future__ import annotations

from collections.abc import Sequence

from checker.base.errors import InputError, Problem
from checker.base.text import say
from checker.language.load import load_rulebook
from checker.language.packs import CURRENT_NORMS, Library
from checker.record.bind import Design, bind
from checker.record.model import Record, Supplied


def read_design(
    record: Record, library: Library, norms: Sequence[str] = (), supplied: Sequence[Supplied] = ()
) -> Design:
    """`norms` replace the record's own editions of the same norms, and add to the rest."""
    forced = [library.find(name) for name in norms]
    families = {library.family(pack) for pack in forced}
    names, problems = [], []
    for written in record.norms:
        try:
            if library.family(pack := library.find(written.text)) not in families:
                names.append(pack.header.id)
        except InputError as error:
            problems.append(error.problems[0]._replace(location=written.location))
    if problems:
        raise InputError(*problems, *record.problems)
    names += [pack.header.id for pack in forced]
    if names:
        design = bind(record, load_rulebook(library, names), supplied)
        design.problems += _packs_to_add(design, library)
        return design
    designs = []
    for name in CURRENT_NORMS:
        designs.append(bind(record, load_rulebook(library, [name]), supplied))
        if not designs[-1].unknown_keys:
            break
    design = min(designs, key=lambda design: len(design.problems))
    design.problems += _packs_to_add(design, library)
    return design


def _packs_to_add(design: Design, library: Library) -> list[Problem]:
    """An unknown key is often one of a pack that the record forgot to name."""
    if not design.unknown_keys:
        return []
    in_force = {library.family(library.packs[name]) for name in design.book.norms}
    hints, unknown = [], set(design.unknown_keys)
    for name in sorted({library.family(pack) for pack in library.packs.values()} - in_force):
        kinds = load_rulebook(library, [*design.book.norms, name]).kinds
        if found := {(kind, key) for kind, key in unknown if kinds[kind].aliases.candidates(key)}:
            unknown -= found
            message = say(
                "«{k}» есть в пакете {p}: добавьте его в norms",
                "'{k}' belongs to the pack {p}: add it to norms",
                k=min(key for _, key in found),
                p=name,
            )
            hints.append(Problem(message))
    return hints

"""The settings of a check."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from checker.numbers.tolerance import DEFAULT_THRESHOLD
from checker.record.model import Supplied


class Options(NamedTuple):
    norms: tuple[str, ...] = ()
    rules: tuple[Path, ...] = ()  # folders with the user's own packs
    tolerance: float = DEFAULT_THRESHOLD
    skip: frozenset[str] = frozenset()  # ids of rules that are switched off
    worked: bool = False  # also fill the report's steps and source
    quoted: bool = False  # fill its source alone
    with_values: bool = True  # without, only what the findings and the clauses need is computed
    supplied: tuple[Supplied, ...] = ()

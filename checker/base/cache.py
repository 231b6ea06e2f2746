"""Parsers and parsed rules kept between runs, since building them takes longer than a check."""

from __future__ import annotations

import os
import pickle
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

from checker.base.errors import InputError
from checker.base.files import write_atomically
from checker.base.resources import GRAMMAR
from checker.base.version import __version__

T = TypeVar("T")


@cache
def _folder() -> Path:
    if chosen := os.environ.get("OSNOVA_CACHE"):
        return Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("osnova", appauthor=False)


def _path(name: str) -> Path:
    """Two installations keep apart, or each would keep rewriting the other's files."""
    installation = zlib.crc32(f"{sys.prefix}{GRAMMAR}".encode(errors="replace"))
    return _folder() / f"{name}-{installation:08x}.pickle"


def cached(name: str, source: bytes, build: Callable[[], T]) -> T:
    """What `build` makes of `source`. A missing, stale, damaged or unwritable cache only costs time."""
    stamp = (__version__, sys.version, source)
    path = _path(name)
    with suppress(Exception), path.open("rb") as file:
        if pickle.load(file) == stamp:
            return cast(T, pickle.load(file))
    value = build()
    with suppress(InputError):
        write_atomically(path, pickle.dumps(stamp) + pickle.dumps(value))
    return value


def lalr_parser(grammar: str, **options: Any) -> Any:
    """The parser for a file of grammar/. Lark itself notices a stale or damaged cache."""
    from lark import Lark

    with suppress(OSError):
        _folder().mkdir(parents=True, exist_ok=True)
    source = (GRAMMAR / grammar).read_text(encoding="utf-8")
    return Lark(source, parser="lalr", cache=str(_path(grammar)), **options)

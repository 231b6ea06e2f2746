"""The rulebook for a set of norms."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from checker.base.cache import cached
from checker.language.packs import Library
from checker.language.rulebook import Rulebook


def load_rulebook(library: Library, norms: Iterable[str]) -> Rulebook:
    """Raises InputError where a norm is unknown or a pack is faulty."""
    return _load(library, tuple(norms))


@lru_cache(maxsize=64)
def _load(library: Library, norms: tuple[str, ...]) -> Rulebook:
    chosen = library.choose(norms)

    def build() -> Rulebook:
        from checker.language.link import link

        return link(library, chosen)

    return cached(library.cache_name("+".join(chosen)), library.stamp, build)

"""Page numbers, from the marks that Word leaves where it last broke the pages."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(slots=True)
class PageCounter:
    page: int = 1
    # Word marks the page after a forced break only sometimes, so such a mark must not count twice.
    _just_forced: bool = False

    def forced_break(self) -> None:
        self.page += 1
        self._just_forced = True

    def rendered_break(self) -> None:
        self.page += not self._just_forced
        self._just_forced = False

    def content(self) -> None:
        self._just_forced = False

    def break_before(self) -> None:
        """Start a page, unless one has only just been started."""
        if not self._just_forced:
            self.forced_break()

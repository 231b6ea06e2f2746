"""Page numbers, from the marks that Word leaves where it last broke the pages.

Word omits many of these marks, so the count is trusted only if it ends at the total that the file states.
"""

from __future__ import annotations

from dataclasses import dataclass

from checker.notes.readers.word.names import whole_number
from checker.notes.readers.word.package import Package


@dataclass(slots=True)
class PageCounter:
    page: int = 1
    # Word may mark a page that has already been counted: after a forced break, or after a row that it split.
    just_counted: bool = False

    def forced_break(self) -> None:
        self.page += 1
        self.just_counted = True

    def break_before(self) -> None:
        """Start a page, unless one has only just been started."""
        if not self.just_counted:
            self.forced_break()

    def rendered_break(self) -> None:
        self.page += not self.just_counted
        self.just_counted = False


def stated_page_count(package: Package) -> int:
    """0 where the file does not say."""
    for kind, part in package.relationships("").values():
        if kind in ("extended-properties", "extendedProperties"):
            return whole_number(package.xml(part).findtext("{*}Pages"))
    return 0

"""What the check of one link or one comparison can come to."""

from __future__ import annotations

from checker.audit.report import Finding
from checker.base.text import Text


class Agreed:
    """It was checked and is right."""


AGREED = Agreed()

Outcome = Agreed | Finding | Text  # a Text is the reason why it was not judged

"""Drafting a design record from a note."""

from checker.notes.draft.drafter import draft_record
from checker.notes.draft.editions import cited_norms

__all__ = ["cited_norms", "draft_record"]

"""Finding the calculations in a note."""

from checker.notes.calculations.finder import find_calculations
from checker.notes.calculations.found import Calculation

__all__ = ["Calculation", "find_calculations"]

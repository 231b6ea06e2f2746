"""A number as printed, units, intervals, and a written calculation."""

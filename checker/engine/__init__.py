"""Procedures that the rules call. Pure functions on numbers in base units."""

"""Auditing a note: its calculations as they stand, and the record drafted from it."""

"""Recompute, compare, diagnose and judge."""

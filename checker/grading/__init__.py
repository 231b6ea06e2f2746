"""Marks for a class."""

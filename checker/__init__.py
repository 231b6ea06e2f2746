"""Checks foundation-design calculation notes."""

"""The design record, and its files in and out."""

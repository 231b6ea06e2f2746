"""The rule language: parse, check names and units, compile, evaluate."""

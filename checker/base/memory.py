"""How often the program's own processes collect garbage."""

# Imports and checks make many objects and little garbage: the default rate of collection costs a fifth of a run.
GC_THRESHOLD = 100_000

"""Blank records to fill in. A pack's `.template` file picks the keys; all that is said of a key comes from its rule."""

"""Notes kept as text: Markdown, LaTeX and plain text."""

from checker.notes.readers.markup.latex import read_latex
from checker.notes.readers.markup.markdown import read_markdown
from checker.notes.readers.markup.plain import read_plain

__all__ = ["read_latex", "read_markdown", "read_plain"]

"""Word, PDF and text notes: their text, their calculations, and a draft record."""

"""Small PDFs with every glyph and rule put in a known place."""

import io

from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from checker.notes.readers.pdf import read_pdf

FONT = "Times-Roman"


class Sheet:
    def __init__(self, **options):
        self.file = io.BytesIO()
        self.canvas = Canvas(self.file, pagesize=(595, 842), **options)
        self.canvas.setLineWidth(0.5)

    def text(self, x, y, text, size=12, font=FONT):
        """Returns where the text ends."""
        self.canvas.setFont(font, size)
        self.canvas.drawString(x, y, text)
        return x + stringWidth(text, font, size)

    def fraction(self, x, y, upper, lower, size=12, bar=True):
        width = max(stringWidth(half, FONT, size) for half in (upper, lower)) + 2
        for half, rise in ((upper, 0.62), (lower, -0.7)):
            self.text(x + (width - stringWidth(half, FONT, size)) / 2, y + rise * size, half, size)
        if bar:
            self.canvas.line(x, y + 0.27 * size, x + width, y + 0.27 * size)
        return x + width + 2

    def grid(self, xs, ys):
        self.canvas.grid(xs, ys)

    def data(self):
        self.canvas.save()
        return self.file.getvalue()

    def blocks(self):
        return read_pdf(self.data()).blocks

    def texts(self):
        return [block.text.replace(" ", "") for block in self.blocks()]

"""The colours of the PDF, the HTML and the figures. Each text colour has a contrast of 4.5 or more on its tint."""

PAGE_COLOURS = {
    "paper": "#ffffff",
    "ink": "#1c2430",
    "muted": "#5b6573",
    "rule": "#d3d8df",
    "panel": "#f3f5f7",
    "accent": "#1f4e79",
    "mark": "#ffe29a",
    "error": "#b3261e",
    "error-tint": "#fcefed",
    "warning": "#8a5a00",
    "warning-tint": "#fdf5e3",
    "note": "#1f5f99",
    "note-tint": "#edf4fa",
    "pass": "#1d6b3a",
    "pass-tint": "#ebf6ee",
}
_DRAWN = {"concrete": "#d9dde2", "water": "#0f6fc0", "natural": "#8a5a2b"}
SOILS = {
    "rock": "#b9b4bd",
    "coarse": "#e3c9a1",
    "sand": "#f7e9b5",
    "supes": "#e6e4bb",
    "suglinok": "#e3cdb6",
    "glina": "#d3b6a4",
    "fill": "#dedad4",
    "organic": "#b5bf9f",
}
COLOURS = PAGE_COLOURS | _DRAWN | SOILS

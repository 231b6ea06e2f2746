"""The templates and the style sheet that the HTML report and the web page share."""

from __future__ import annotations

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from checker.reports.document.palette import PAGE_COLOURS
from checker.reports.document.spans import Rich, Span, flat
from checker.reports.html.svg import svg

_HERE = Path(__file__).parent


def _span(span: Span) -> Markup:
    text = Markup("<br>").join(map(escape, span.text.split("\n")))
    if span.script:
        text = Markup("<{0}>{1}</{0}>").format(span.script, text)
    if span.style in ("strong", "mark"):
        return Markup("<{0}>{1}</{0}>").format(span.style, text)
    return Markup('<span class="{}">{}</span>').format(span.style, text) if span.style else text


def _rich(text: Rich) -> Markup:
    return Markup("").join(map(_span, text))


def environment(*more_templates: Path) -> Environment:
    templates = Environment(
        loader=FileSystemLoader([*more_templates, _HERE / "templates"]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters.update(rich=_rich, flat=flat, svg=svg, kind=lambda block: type(block).__name__)
    return templates


def style_sheet() -> str:
    colours = "".join(f"--{name}: {colour}; " for name, colour in PAGE_COLOURS.items())
    return f":root {{ {colours}}}\n" + (_HERE / "templates" / "report.css").read_text("utf-8")

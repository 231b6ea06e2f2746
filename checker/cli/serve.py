"""osnova serve"""

from contextlib import suppress
from pathlib import Path

import click

from checker.base.text import Lang, Text, say
from checker.cli import flags
from checker.cli.console import in_language
from checker.language.packs import library

_HELP = in_language("Запустить страницу для проверки в браузере.", "Serve a page for checks in a browser.")
_HOST = in_language("Адрес; 0.0.0.0 открывает доступ из сети.", "The address; 0.0.0.0 opens it to the network.")
_PORT = in_language("Порт; 0 — любой свободный.", "The port; 0 takes a free one.")
_OPEN_TO_OTHERS = Text(
    "Страница доступна с других компьютеров, без пароля и шифрования.",
    "Other computers can reach this page. It has no password and no encryption.",
)


@click.command(help=_HELP)
@click.option("--host", default="127.0.0.1", show_default=True, help=_HOST)
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help=_PORT)
@flags.lang
@flags.rules
def command(host: str, port: int, lang: Lang, rules: tuple[Path, ...]) -> None:
    from checker.web.app import create_app
    from checker.web.server import address, is_private, listen, make_server

    library(rules)  # a faulty folder of packs is reported now, not at each upload
    with listen(host, port) as listener, suppress(KeyboardInterrupt):
        app = create_app(lang, rules)
        ready = say("Откройте {url} (остановить: Ctrl+C)", "Open {url} (Ctrl+C stops it)", url=address(listener))
        for line in (ready,) if is_private(listener) else (ready, _OPEN_TO_OTHERS):
            print(line.to(lang), flush=True)
        make_server(app).run([listener])

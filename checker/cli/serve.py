"""osnova serve"""

from contextlib import suppress
from typing import Annotated

import typer

from checker.base.text import Text, say
from checker.cli.console import in_language
from checker.cli.options import LangFlag, RulesFlag, language
from checker.language.packs import library

HELP = Text("Запустить страницу для проверки в браузере.", "Serve a page for checks in a browser.")
_OPEN_TO_OTHERS = Text(
    "Страница доступна с других компьютеров, без пароля и шифрования.",
    "Other computers can reach this page. It has no password and no encryption.",
)


def command(
    host: Annotated[
        str,
        typer.Option(
            help=in_language(
                "Адрес; 0.0.0.0 открывает доступ из сети.", "The address; 0.0.0.0 opens it to the network."
            )
        ),
    ] = "127.0.0.1",
    port: Annotated[
        int,
        typer.Option(min=0, max=65535, help=in_language("Порт; 0 — любой свободный.", "The port; 0 takes a free one.")),
    ] = 8000,
    lang: LangFlag = None,
    rules: RulesFlag = None,
) -> None:
    from checker.web.app import create_app
    from checker.web.server import address, is_private, listen, make_server

    folders = tuple(rules or ())
    library(folders)  # a faulty folder of packs is reported now, not at each upload
    with listen(host, port) as listener, suppress(KeyboardInterrupt):
        app = create_app(language(lang), folders)
        ready = say("Откройте {url} (остановить: Ctrl+C)", "Open {url} (Ctrl+C stops it)", url=address(listener))
        for line in (ready,) if is_private(listener) else (ready, _OPEN_TO_OTHERS):
            print(line.to(language(lang)), flush=True)
        make_server(app).run([listener])

"""The words of the page."""

from checker.base.text import Text

WORDS = {
    "title": Text("osnova — проверка расчёта фундаментов", "osnova — check a foundation calculation"),
    "tagline": Text("проверка расчёта фундаментов", "checks foundation calculations"),
    "drop": Text("Перетащите сюда записку или запись расчёта", "Drop a note or a design record here"),
    "choose": Text("Выбрать файл", "Choose a file"),
    "formats": Text(
        "Записка: DOCX, PDF, Markdown, LaTeX, текст. Запись: YAML, JSON, Excel. Файл на сервере не сохраняется.",
        "A note: DOCX, PDF, Markdown, LaTeX, text. A record: YAML, JSON, Excel. The server keeps no file.",
    ),
    "samples": Text("Пример", "Sample"),
    "open": Text("Открыть пример", "Open the sample"),
    "no_script": Text("Для этой страницы нужен JavaScript.", "This page needs JavaScript."),
    "checking": Text("Проверяем…", "Checking…"),
    "preparing": Text("Готовим файл…", "Preparing the file…"),
    "offline": Text(
        "Сервер не отвечает. Проверьте, запущен ли osnova serve.",
        "The server does not answer. See that osnova serve is still running.",
    ),
    "unreadable": Text(
        "Браузер не смог прочитать файл. Выберите его ещё раз.", "The browser could not read the file. Choose it again."
    ),
    "pdf": Text("Скачать PDF", "Download the PDF"),
    "annotated": Text("Скачать записку с примечаниями", "Download the marked-up note"),
    "supply": Text("Недостающие данные", "Missing inputs"),
    "supply_hint": Text(
        "Без них часть расчёта не проверена. Заполните то, что знаете; сам файл не изменится.",
        "Part of the calculation is unchecked without them. Fill in what you know; your file is not changed.",
    ),
    "refine": Text("Уточнить исходные данные", "Refine the inputs"),
    "assumed": Text("Принято по умолчанию", "Assumed by default"),
    "assumed_hint": Text(
        "В файле этих данных не нашлось. Если у вас они другие, укажите свои.",
        "These were not found in the file. If yours differ, enter them.",
    ),
    "supplied": Text("Введено вами", "Entered by you"),
    "again": Text("Проверить снова", "Check again"),
    "text": Text("Текст", "The text"),
    "no_findings": Text("Замечаний нет.", "No findings."),
}

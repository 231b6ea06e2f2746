"""A job for a worker process, which must be able to import it by name."""

import time
from pathlib import Path

from checker.web.jobs import as_json


def hang_on_request(upload, rules, lang):
    if upload.name == "hang":
        Path(upload.data.decode()).touch()
        time.sleep(600)
    return as_json(upload, rules, lang)

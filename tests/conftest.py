import os
import textwrap

import pytest


@pytest.fixture(scope="session", autouse=True)
def own_settings(tmp_path_factory):
    """Tests leave the user's cache alone, and do not depend on the system's language."""
    os.environ["OSNOVA_CACHE"] = str(tmp_path_factory.mktemp("cache"))
    os.environ["OSNOVA_LANG"] = "en"


@pytest.fixture
def check_text():
    """Check a record given as text."""
    from checker.audit.check import check_data
    from checker.audit.options import Options

    return lambda text, **options: check_data(textwrap.dedent(text).encode(), "record.yaml", Options(**options))

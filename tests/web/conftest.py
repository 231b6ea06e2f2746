import threading
from contextlib import contextmanager

import pytest

from checker.web.app import create_app
from checker.web.limits import Limits
from checker.web.server import address, listen, make_server


@contextmanager
def _serving(**limits):
    with listen("127.0.0.1", 0) as listener:
        server = make_server(create_app("en", limits=Limits(**limits)))
        thread = threading.Thread(target=server.run, args=([listener],))
        url = address(listener)
        thread.start()
        try:
            yield url
        finally:
            server.should_exit = True
            thread.join()


@pytest.fixture(scope="session")
def serving():
    """Runs a real server with the given limits, on a free port."""
    return _serving


@pytest.fixture(scope="module")
def url(serving):
    with serving(workers=3) as url:
        yield url

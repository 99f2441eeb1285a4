import itertools
import re
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from chromium import headless_chromium
from reader import Reader

import collinf


@pytest.fixture(scope="session")
def browser():
    with headless_chromium() as started:
        yield started


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a file, or the page of a result. No page may ask for anything, or log an error."""
    contexts, faults, numbers = [], [], itertools.count()

    def open_page(source, coordinates=None, **settings):
        file = source if hasattr(source, "as_uri") else tmp_path / f"{next(numbers)}.html"
        if file is not source:
            collinf.ci_page(source, file, coordinates=coordinates)
        contexts.append(
            browser.new_context(**{"viewport": {"width": 1200, "height": 900}} | settings)
        )
        tab = contexts[-1].new_page()
        # Such a request fails the test, and must not reach another machine either.
        tab.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), lambda route: route.abort())
        tab.on("request", lambda request: request.url == file.as_uri() or faults.append(request))
        tab.on("console", lambda message: message.type != "error" or faults.append(message.text))
        tab.on("pageerror", lambda error: faults.append(error))
        tab.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        tab.goto(file.as_uri())
        return Reader(tab)

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def mock_server():
    """Its address on this machine, and the paths that it is asked for."""
    asked = []

    class Recorder(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", asked
        server.shutdown()

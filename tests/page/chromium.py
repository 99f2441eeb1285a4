"""Starts the system's Chromium, for the tests and the benchmark of the page."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, sync_playwright


@contextmanager
def headless_chromium() -> Iterator[Browser]:
    program = os.environ.get("COLLINF_CHROMIUM") or shutil.which("chromium")
    if not program:
        raise RuntimeError("install Chromium, or name a copy of it in COLLINF_CHROMIUM")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=["--disable-quic"])
        yield browser
        browser.close()

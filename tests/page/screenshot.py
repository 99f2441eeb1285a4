"""Renews docs/page.png."""

import tempfile
from pathlib import Path

from chromium import headless_chromium
from reader import run_tool

ROOT = Path(__file__).parents[2]

with tempfile.TemporaryDirectory() as scratch, headless_chromium() as browser:
    page = Path(scratch) / "florence.html"
    run_tool("dismantle", ROOT / "examples/florence.csv", "--output", page)
    tab = browser.new_page(viewport={"width": 1200, "height": 730}, device_scale_factor=1.5)
    tab.goto(page.as_uri())
    tab.screenshot(path=ROOT / "docs/page.png")

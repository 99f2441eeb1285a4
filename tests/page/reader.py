"""Uses a page as its reader would, and tells only what they can see."""

import csv
import subprocess
from pathlib import Path

import pytest

TOOL = Path(__file__).parents[2] / "build" / "collinf"

# Six pixels above the middle, a line meets the vertices of a level path, and none of its edges.
SPOTS = """(canvas) => {
  const row = canvas.getContext("2d").getImageData(0, canvas.height / 2 - 6, canvas.width, 1).data;
  const spots = [];
  for (let x = 0, start = 0; x < canvas.width; x++) {
    if (row[4 * x] + row[4 * x + 1] + row[4 * x + 2] < 3 * 250) continue;
    const middle = (start + x) >> 1;
    if (x - start > 8) spots.push([middle, [...row.slice(4 * middle, 4 * middle + 3)]]);
    start = x;
  }
  return spots;
}"""


def run_tool(*arguments):
    command = [TOOL, *map(str, arguments), "--quiet"]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def number(text):
    return float(text.replace(",", ""))


def as_shown(value):
    """A page has three digits of a figure, or all those before its point."""
    return pytest.approx(value, abs=0.501) if value >= 100 else pytest.approx(value, rel=0.00501)


class Reader:
    def __init__(self, tab):
        self.tab = tab

    def text(self, selector):
        return self.tab.locator(selector).inner_text()

    def slide_to(self, step):
        self.tab.get_by_role("slider").fill(str(step))

    def step(self):
        return int(self.tab.get_by_role("slider").input_value())

    def scores(self):
        """Of the plan, highest degree and chance."""
        return [number(text) for text in self.tab.locator("#scores dd").all_inner_texts()]

    def current_row(self):
        return self.tab.locator("tr[aria-current=step] td").all_text_contents()

    def find(self, name):
        """The lines of the vertex's card."""
        self.tab.get_by_role("searchbox").fill(str(name))
        self.tab.get_by_role("searchbox").press("Enter")
        return self.card()

    def card(self):
        return self.tab.locator("#card > *").all_text_contents()

    def saved_rows(self):
        with self.tab.expect_download() as saving:
            self.tab.get_by_role("button", name="Save as CSV").click()
        with Path(saving.value.path()).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file))

    def spots(self):
        """For vertices on a level line, each one's pixel from the left and its colour."""
        return [(x, tuple(colour)) for x, colour in self.tab.locator("canvas").evaluate(SPOTS)]

    def pixel(self, x, below_middle=0):
        """A point of the drawing, as the mouse knows it."""
        box = self.tab.locator("canvas").bounding_box()
        return box["x"] + x, box["y"] + box["height"] / 2 + below_middle

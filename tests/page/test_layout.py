"""Nothing is cut off, on a phone, a tablet, a desk or a sheet of paper."""

import io
import unicodedata

import networkx as nx
import pytest
from pypdf import PdfReader

import collinf

NAMED = nx.relabel_nodes(nx.karate_club_graph(), "The infirmary of district number {}".format)

# The texts that reach beyond the box of their chart, or into the one before them.
CUT_LABELS = """(chart) => {
  const frame = chart.getBoundingClientRect();
  let last = { right: 0, top: 0 };
  return [...chart.querySelectorAll("text")].filter((text) => {
    const [box, before] = [text.getBoundingClientRect(), last];
    last = box;
    const overlaps = box.top === before.top && box.left < before.right;
    return overlaps || box.left < frame.left || box.right > frame.right;
  }).map((text) => text.textContent);
}"""


def sized(width):
    return {"viewport": {"width": width, "height": 900}}


def printed(page):
    sheets = PdfReader(io.BytesIO(page.tab.pdf(format="A4"))).pages
    text = " ".join(" ".join(sheet.extract_text() for sheet in sheets).split())
    # A PDF has one glyph for "fi".
    return unicodedata.normalize("NFKC", text)


@pytest.mark.parametrize("width", [360, 768, 1024])
def test_names_can_be_read_whole_beside_costs_and_pairs(visit, width):
    result = collinf.ci_dismantle(NAMED, objective="pairs", costs="degree", budget=40, effort=0.01)
    page = visit(result, **sized(width))
    name = page.tab.locator("tbody button").last
    assert name.inner_text() == result.vertices[-1]
    assert name.bounding_box()["width"] >= 70
    assert name.evaluate(
        "(b) => b.scrollWidth <= b.clientWidth && b.scrollHeight <= b.clientHeight"
    )
    assert page.tab.evaluate("document.documentElement.scrollWidth") == width
    assert page.tab.locator("#sheet").evaluate("(s) => s.scrollWidth <= s.clientWidth")


@pytest.mark.parametrize("unit", [1e-9, 0.00005, 500, 1e9])
def test_no_label_of_an_axis_is_cut(visit, unit):
    amounts = dict.fromkeys(range(20), unit)
    curve = collinf.ci_curve(nx.path_graph(20), range(4), costs=amounts, values=amounts)
    page = visit(curve, **sized(320))
    assert page.tab.locator("#curve text").count() >= 6
    assert page.tab.locator("#curve").evaluate(CUT_LABELS) == []


@pytest.mark.parametrize("width", [360, 1400])
def test_a_sheet_has_every_row_and_pictures_that_were_drawn_for_it(visit, width):
    page = visit(collinf.ci_curve(NAMED, list(NAMED)[:20]), **sized(width))
    text = printed(page)
    assert [name for name in list(NAMED)[:20] if f"{name} " not in text] == []
    assert page.tab.locator("tbody tr").count() == 8
    page.tab.emulate_media(media="print")
    page.tab.locator("body.paper").wait_for()
    assert page.tab.locator("#curve").bounding_box()["width"] <= 700
    assert page.tab.locator("#curve").evaluate(CUT_LABELS) == []
    stretch = "(c) => c.width / c.clientWidth / (c.height / c.clientHeight)"
    assert page.tab.locator("canvas").evaluate(stretch) == pytest.approx(1, abs=0.01)
    swatch = page.tab.locator(".swatch").first
    assert swatch.evaluate("(s) => getComputedStyle(s).printColorAdjust") == "exact"


def test_a_sheet_says_how_many_rows_it_lacks(visit):
    page = visit(collinf.ci_curve(nx.path_graph(1200), range(1100)))
    page.tab.emulate_media(media="print")
    page.tab.locator("body.paper").wait_for()
    assert "the first 1,000 of 1,100 rows" in page.text("#order")


def test_on_the_curve_a_finger_scrolls_up_and_down_and_steps_sideways(visit):
    phone = {"viewport": {"width": 360, "height": 600}, "has_touch": True, "is_mobile": True}
    page = visit(collinf.ci_curve(nx.path_graph(30), range(20)), **phone)
    screen = page.tab.context.new_cdp_session(page.tab)

    def swipe(right, down):
        page.tab.locator("#curve").scroll_into_view_if_needed()
        box = page.tab.locator("#curve").bounding_box()
        for part in range(11):
            finger = {"x": box["x"] + 80 + part * right, "y": box["y"] + 120 + part * down}
            kind = "touchMove" if part else "touchStart"
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    swipe(10, 0)
    step = page.step()
    assert 5 < step < 15
    swipe(1, -8)
    assert page.step() == step

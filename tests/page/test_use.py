"""The drawing and its controls, by mouse, keyboard and finger."""

import networkx as nx
import pandas as pd
import pytest

import collinf

PATH = nx.path_graph("abcdefgh")
IN_LINE = {name: (x, 0) for x, name in enumerate(PATH)}


@pytest.fixture
def line(visit):
    return visit(collinf.ci_curve(PATH, ["e", "g"]), IN_LINE)


def colour_classes(page):
    """Each vertex gets the number of the first that has its colour."""
    colours = [colour for _, colour in page.spots()]
    return [colours.index(colour) for colour in colours]


def spacing(page):
    (first, _), (second, _), *_ = page.spots()
    return second - first


def test_pieces_take_their_own_colours_and_the_largest_keeps_its_own(line):
    line.slide_to(0)
    whole = line.spots()[0][1]
    assert colour_classes(line) == [0] * 8
    line.slide_to(1)
    assert colour_classes(line) == [0, 0, 0, 0, 4, 5, 5, 5]
    line.slide_to(2)
    assert colour_classes(line) == [0, 0, 0, 0, 4, 5, 4, 5]
    assert line.spots()[0][1] == whole


def test_a_likelier_vertex_is_darker_even_in_grey(visit):
    page = visit(collinf.ci_spreaders(PATH, 1, beta=0.6, keep=list("bcdefgh")), IN_LINE)
    greys = [0.3 * red + 0.6 * green + 0.1 * blue for _, (red, green, blue) in page.spots()[1:]]
    assert len(greys) == 7
    assert greys == sorted(set(greys))


def test_pointing_names_a_vertex(line):
    for name, (x, _) in zip(PATH, line.spots(), strict=True):
        line.tab.mouse.move(*line.pixel(x))
        assert line.card()[0] == name
    line.tab.mouse.move(*line.pixel(100, 100))
    assert line.card() == []


def test_a_map_has_north_up_and_its_true_shape(visit):
    # At 60 degrees north, a degree of longitude is half as long as one of latitude.
    towns = pd.DataFrame({"lat": [60, 60, 61, 59], "lon": [10, 14, 12, 12]}, index=list("wens"))
    page = visit(collinf.ci_curve(nx.empty_graph("nswe"), []), towns)
    (west, _), (east, _) = page.spots()
    page.tab.mouse.move(*page.pixel(west))
    assert page.card()[0] == "w"
    page.tab.mouse.move(*page.pixel((west + east) / 2, (west - east) / 2))
    assert page.card()[0] == "n"


def test_a_map_is_whole_across_longitude_180(visit):
    isles = pd.DataFrame({"lat": [0, 0, 0], "lon": [-178, 178, 180]}, index=list("ewm"))
    page = visit(collinf.ci_curve(nx.empty_graph("ewm"), []), isles)
    names = []
    for x, _ in page.spots():
        page.tab.mouse.move(*page.pixel(x))
        names.append(page.card()[0])
    assert names == ["w", "m", "e"]


def test_the_wheel_zooms_at_the_pointer_and_a_drag_pans(line):
    before = line.spots()
    x = before[2][0]
    line.tab.mouse.move(*line.pixel(x))
    line.tab.mouse.wheel(0, -200)
    line.tab.locator("canvas.zoomed").wait_for()
    assert line.card()[0] == "c"
    line.tab.mouse.down()
    line.tab.mouse.move(*line.pixel(x + 40))
    line.tab.mouse.up()
    line.tab.mouse.move(0, 0)
    assert min(abs(other - x - 40) for other, _ in line.spots()) <= 2
    assert spacing(line) > 1.5 * (before[1][0] - before[0][0])
    line.tab.get_by_role("button", name="Fit").click()
    assert line.spots() == before


def test_play_goes_through_every_step_and_can_be_paused(line):
    line.tab.clock.install(time=0)
    line.tab.clock.pause_at(1000)
    line.tab.get_by_role("button", name="Play").click()
    assert line.step() == 0
    line.tab.clock.run_for(900)
    assert line.scores()[0] == 4
    line.tab.get_by_role("button", name="Pause").click()
    line.tab.clock.run_for(5000)
    assert line.step() == 1
    line.tab.get_by_role("button", name="Play").click()
    line.tab.clock.run_for(5000)
    assert (line.step(), line.text("#play")) == (2, "Play")


def test_everything_works_by_keyboard(line):
    def press(*keys):
        for key in keys:
            line.tab.keyboard.press(key)

    before = line.spots()
    press("Tab", "Tab", "Home", "ArrowRight")
    assert line.current_row()[1] == "e"
    press("End", "Tab", "C", "ArrowDown", "Enter")
    assert line.card() == ["c", "2 neighbours", "In a piece of 4"]
    press("Tab", "Tab", "Tab", "Tab", "Escape", "+")
    assert line.card() == []
    zoomed = line.spots()
    assert spacing(line) > 1.5 * (before[1][0] - before[0][0])
    press("ArrowLeft")
    assert line.spots() != zoomed
    press("0")
    assert line.spots() == before
    press("Tab", "Enter")
    assert line.step() == 1
    with line.tab.expect_download():
        press("Tab", "Tab", "Enter")


def test_search_ignores_case_and_accents_and_puts_the_very_name_first(visit):
    page = visit(collinf.ci_dismantle(nx.path_graph(["Joanna", "Annabel", "Zoë", "Anna"])))
    assert page.find("ZOE")[0] == "Zoë"
    page.tab.get_by_role("searchbox").fill("anna")
    assert page.tab.locator("#matches li").all_inner_texts() == ["Anna", "Annabel", "Joanna"]
    assert page.find("Bo") == []
    assert page.text("#matches") == "No such name"


def test_search_takes_the_strokes_off_letters(visit):
    names = {"lukasz": "Łukasz", "soren": "Søren", "strasse": "Straße", "dorde": "Đorđe"}
    page = visit(collinf.ci_dismantle(nx.path_graph(names.values())))
    assert {typed: page.find(typed)[0] for typed in names} == names


def test_without_a_drawing_only_the_very_name_is_gone_to(visit):
    page = visit(collinf.ci_curve(nx.path_graph(25_001), [457, 9, 10]))
    page.find(4)
    assert page.step() == 3
    assert page.tab.locator("#matches li").all_inner_texts() == ["Not among those removed", "457"]
    page.find(457)
    assert page.step() == 1


def test_the_table_turns_its_pages(visit):
    page = visit(collinf.ci_curve(nx.path_graph(30), range(20)))
    page.tab.get_by_role("button", name="Earlier").click()
    page.tab.locator("tbody tr").first.click()
    assert page.current_row() == ["5", "4", "2", "25"]


def test_on_a_phone_nothing_overflows_and_fingers_tap_and_pinch(visit):
    names = {name: name * 70 for name in PATH}
    plan = collinf.ci_vaccinate(nx.relabel_nodes(PATH, names), budget=3, costs="degree", beta=0.5)
    phone = {"viewport": {"width": 320, "height": 900}, "has_touch": True}
    page = visit(plan, list(IN_LINE.values()), **phone)
    page.tab.locator("canvas").scroll_into_view_if_needed()
    page.slide_to(0)
    before = spacing(page)
    page.tab.touchscreen.tap(*page.pixel(page.spots()[7][0], 15))
    assert page.card()[0] == names["h"]
    assert page.tab.evaluate("document.documentElement.scrollWidth") == 320
    page.tab.touchscreen.tap(*page.pixel(100, -80))
    screen = page.tab.context.new_cdp_session(page.tab)
    for kind, gaps in {"touchStart": [30], "touchMove": [45, 60], "touchEnd": [None]}.items():
        for gap in gaps:
            places = [page.pixel(150 + side * gap) for side in (-1, 1)] if gap else []
            fingers = [{"x": x, "y": y} for x, y in places]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    page.tab.locator("canvas.zoomed").wait_for()
    assert spacing(page) == pytest.approx(2 * before, abs=3)

"""Names stay text, and nothing leaves the page. `visit` fails on any request, dialog or error."""

import networkx as nx
import pytest

import collinf


def hostile_names(address):
    return [
        f"<img src={address}/i>",
        "</script><script>alert(1)</script>",
        "<!--<script>",
        "</title></bdi><svg onload=alert(2)>",
        "\"><b>&lt;'\\",
        "{{script}}{{data}}",
        f"</style><link rel=stylesheet href={address}/s>",
        "__proto__",
        "\u202eright\u2028to\U0001f600left",
        "=1+1",
        '@a,"b"',
        "-2+3",
    ]


@pytest.mark.parametrize("bypass_csp", [False, True])
def test_hostile_names_do_nothing_even_without_the_security_policy(
    visit, mock_server, tmp_path, bypass_csp
):
    address, asked = mock_server
    names = hostile_names(address)
    graph = nx.path_graph(names)
    for order in (names[:6], names[6:]):
        collinf.ci_page(collinf.ci_curve(graph, order), tmp_path / "page.html", title=names[3])
        page = visit(tmp_path / "page.html", bypass_csp=bypass_csp)
        assert page.tab.title().startswith(names[3])
        in_sentence = page.tab.locator("#answer bdi").all_text_contents()
        assert [name[:40] for name in in_sentence] == [name[:40] for name in order]
        assert page.tab.locator("tbody bdi").all_text_contents() == order
        assert [page.find(name)[0] for name in order] == order
        assert page.tab.locator("bdi *, img, b, body link").count() == 0
    assert [row[1] for row in page.saved_rows()[1:]] == [*order[:3], "'=1+1", '\'@a,"b"', "'-2+3"]
    assert asked == []


def test_a_saved_file_guards_what_a_spreadsheet_would_change(visit):
    names = ["007", "7", "1E5", "1-2", "12345678901234567890"]
    page = visit(collinf.ci_curve(nx.path_graph(names), names))
    assert [row[1] for row in page.saved_rows()[1:]] == [
        name if name == "7" else f"'{name}" for name in names
    ]


def test_a_model_may_have_a_hostile_name_for_its_exposure(visit):
    name = "<img src=x onerror=alert(1)>"
    graph = nx.Graph([(0, 1, {name: 2})])
    page = visit(collinf.ci_spreaders(graph, 1, beta=0.5, exposure=name), bypass_csp=True)
    assert name in page.text("footer")


@pytest.mark.parametrize(("bypass_csp", "expected"), [(False, []), (True, ["/probe"])])
def test_the_security_policy_would_stop_a_request(
    browser, mock_server, tmp_path, bypass_csp, expected
):
    address, asked = mock_server
    file = collinf.ci_page(collinf.ci_dismantle([(0, 1)]), tmp_path / "page.html").file
    with browser.new_page(bypass_csp=bypass_csp) as tab:
        tab.goto(file.as_uri())
        tab.evaluate("(url) => fetch(url).catch(() => null)", f"{address}/probe")
    assert asked == expected

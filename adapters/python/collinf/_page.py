"""`ci_page`: a result as one HTML file. The core writes the page; this fetches what it shows."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from . import _core
from ._arguments import public
from ._calls import Progress, hooked
from ._checks import as_text, shown
from ._choice import Choice, Spreaders, Vaccination
from ._network import Integers, as_ids
from ._places import given_places
from ._question import Question
from ._results import Curve, Dismantling


@dataclass(frozen=True, repr=False)
class Page:
    """The result of `ci_page`. As the last value of a notebook's cell, it shows itself.

    Attributes
    ----------
    html
        The whole page.
    file
        Where it was saved, or None.
    """

    html: str
    file: Path | None

    def __repr__(self) -> str:
        if self.file is None:
            return "A page to explore. A notebook shows it; give ci_page() a file to save it."
        return f"A page to explore in a browser: {self.file}"

    def _repr_html_(self) -> str:
        return _core.framed(self.html)


@public()
def ci_page(
    result: Curve | Vaccination | Spreaders,
    file: str | os.PathLike[str] | None = None,
    *,
    coordinates: Any = None,
    title: str = "",
    threads: int | None = None,
    progress: Progress = None,
) -> Page:
    """Make a page that explains a result, and lets its reader step through the order.

    It is one HTML file, which needs no server and no network. It holds the vertices' names and the
    edges, so share it only with those who may see them. Above 25,000 vertices it has no drawing.

    Parameters
    ----------
    result
        Of `ci_dismantle`, `ci_vaccinate`, `ci_spreaders` or `ci_curve`.
    file
        Where to save it. A file is replaced whole or not at all.
    coordinates
        Each vertex's x and y, with y upwards: a dict by vertex, rows in the graph's order of
        vertices, or a pandas frame indexed by vertex. A frame with the columns "lon" and "lat" is
        drawn as a map. By default the graph is laid out.
    title
        The network's name.
    threads, progress
        As in `ci_dismantle`.

    Examples
    --------
    >>> import networkx as nx
    >>> from collinf import ci_dismantle
    >>> page = ci_page(ci_dismantle(nx.karate_club_graph()))
    >>> "Removing 6 of 34 vertices" in page.html
    True
    """
    if not isinstance(result, Curve | Vaccination | Spreaders):
        raise TypeError(
            "result must come from ci_dismantle, ci_vaccinate, ci_spreaders or ci_curve, "
            f"not be {shown(result)}"
        )
    if not (file is None or isinstance(file, str | os.PathLike)):
        raise TypeError(f"file must be a path, not {shown(file)}")
    if not isinstance(title, str):
        raise TypeError(f"title must be a string, not {shown(title)}")
    if isinstance(result, Dismantling) and result.protection is not None:
        result = result.protection
    question, origin = _question_of(result)
    network = question.network
    given = _figures_of(result) | {
        "ids": question.answer,
        "names": _names_for(question, getattr(result, "piece_of", None)),
        "title": as_text(title),
        "places": None,
    }
    if coordinates is not None:
        places, given["are_geographic"] = given_places(network, coordinates, "coordinates")
        given["places"] = places.T.ravel()
    edges = network.size, network.tails, network.heads
    with hooked(network, threads, progress) as hooks:
        if question.model is None:
            html = _core.graph_page(*edges, question.options, origin, given, hooks)
        else:
            with hooked(network, threads, False) as quietly:
                model = _core.model_from(*edges, question.model, quietly)
            html = _core.model_page(model, question.start, question.options, given, hooks)
    if file is None:
        return Page(html, None)
    if error := _core.write_whole(Path(file), html.encode()):
        raise OSError(error, os.strerror(error), str(file))
    return Page(html, Path(file))


def _question_of(result: Curve | Choice) -> tuple[Question, _core.Origin]:
    """A result that an earlier release saved lacks it, but a dismantling tells enough."""
    if isinstance(result, Choice):
        return result._asked(), _core.Origin.these_options
    is_ours = isinstance(result, Dismantling)
    if result._question is not None:
        return result._question, _core.Origin.these_options if is_ours else _core.Origin.the_user
    options: dict[str, Any] = {"costs": None, "keep": as_ids([])}
    if isinstance(result, Dismantling):
        options |= {
            "method": result.method,
            "objective": "size" if result.pairs is None else "pairs",
        }
    origin = _core.Origin.this_method if is_ours else _core.Origin.the_user
    return Question(result._network, options, result._ids), origin


def _figures_of(result: Curve | Choice) -> dict[str, Any]:
    has_costs = result._has_costs if isinstance(result, Choice) else result.total_cost is not None
    return vars(result) | {"cost": result.cost if has_costs else None}


def _names_for(question: Question, piece_of: Integers | None) -> dict[int, str]:
    """A page without a drawing names only the vertices in the question and its answer."""
    network, options = question.network, question.options
    if network.size <= _core.most_vertices_drawn:
        ids = as_ids(np.arange(network.size))
    else:
        items = as_ids([*question.answer, *options["keep"]])
        by_edge = (question.model or options).get("remove") == "edges"
        named = [network.tails[items], network.heads[items]] if by_edge else [items]
        if (sources := (question.start or options).get("sources")) is not None:
            named.append(sources)
            if piece_of is not None:
                named.append(as_ids(np.flatnonzero(piece_of == 1)))  # These lose supply.
        ids = as_ids(np.concatenate(named))
    names = network.aliases_of(ids) or network.vertices(ids)
    return {index: as_text(str(name)) for index, name in zip(ids.tolist(), names, strict=True)}

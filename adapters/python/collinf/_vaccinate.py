"""Chooses whom to vaccinate."""

from __future__ import annotations

import time
from typing import TYPE_CHECKING, Any

from . import _core
from ._arguments import public
from ._calls import Progress, hooked
from ._checks import checked_options
from ._choice import Vaccination, choice_fields
from ._contagion import ModelOptions, as_model
from ._network import as_ids
from ._question import Question

if TYPE_CHECKING:
    from typing_extensions import Unpack


@public(ModelOptions)
def ci_vaccinate(
    model: Any,
    count: int | None = None,
    *,
    sources: Any = None,
    prevalence: float | None = None,
    budget: float | None = None,
    costs: Any = None,
    keep: Any = None,
    effort: float | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: Progress = None,
    beta: float | None = None,
    **options: Unpack[ModelOptions],
) -> Vaccination:
    """Choose whom to vaccinate so that an outbreak has the fewest expected cases, or least value.

    It searches on simulated outbreaks, and measures its plan on fresh ones.

    Parameters
    ----------
    model
        From `ci_contagion`. Or a graph, with that function's arguments as `beta` and `options`.
    count, budget
        The number of doses, or the most to spend in units of cost. Give one of them.
    sources
        The first cases, which count as cases and cannot be vaccinated. Or "random": one vertex
        drawn from all, which starts nothing if it is protected. That is the default, unless the
        model has a `prevalence`.
    prevalence
        In place of `sources`, the probability that each vertex is a first case.
    costs
        What each vertex's dose costs, as in `ci_dismantle`. A model knows the attributes that its
        graph had when the model was made.
    keep
        Vertices that may not be chosen.
    effort, time_limit
        `effort` scales the work, and is 1 by default. `time_limit` gives the seconds to take
        instead, and the answer then depends on the machine.
    seed, threads, progress
        As in `ci_dismantle`. The answer depends on the seed, and not on the threads.

    Examples
    --------
    >>> from collinf import ci_contagion
    >>> contacts = [("Ann", "Bo", 600), ("Ann", "Cy", 20), ("Bo", "Di", 900), ("Cy", "Ed", 900)]
    >>> model = ci_contagion(contacts, beta=0.001, exposure="weight", mode="all")
    >>> ci_vaccinate(model, 1, sources="Ann").vertices
    ['Bo']
    """
    began = time.monotonic()
    choice = checked_options(locals(), _core.choice_options)
    contagion = as_model(model, beta, options, progress)
    choice |= contagion._candidates(costs, keep, model)
    start = contagion._start(sources, prevalence)
    with hooked(contagion._network, threads, progress) as hooks:
        found = contagion._native.vaccinate(start, choice, time.monotonic() - began, hooks)
    question = Question(contagion._network, choice, as_ids(found["ids"]), contagion._options, start)
    fields = choice_fields(found, question)
    return Vaccination(**fields, _counts_values=contagion._counts_values)

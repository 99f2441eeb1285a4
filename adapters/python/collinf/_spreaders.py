"""Chooses where to start a message."""

from __future__ import annotations

import time
from typing import TYPE_CHECKING, Any

from . import _core
from ._arguments import public
from ._calls import Progress, hooked
from ._checks import check_number, checked_options
from ._choice import Spreaders, choice_fields
from ._contagion import ModelOptions, as_model
from ._network import as_ids
from ._question import Question

if TYPE_CHECKING:
    from typing_extensions import Unpack


@public(ModelOptions)
def ci_spreaders(
    model: Any,
    count: int | None = None,
    *,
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
) -> Spreaders:
    """Choose the sources from which a message reaches the most vertices, or the most value.

    This is influence maximisation under the independent cascade (Kempe, Kleinberg and Tardos 2003).
    The sources are chosen together, so two who reach the same people are seldom both among them.

    Parameters
    ----------
    model
        From `ci_contagion`. Or a graph, with that function's arguments as `beta` and `options`.
        Where an arc points from a follower to the account followed, give ``mode="in"``.
    count, budget
        The number of sources, or the most to spend in units of cost. Give one of them.
    costs, keep, effort, time_limit, seed, threads, progress
        As in `ci_vaccinate`.

    Examples
    --------
    >>> follows = [("Bo", "Ann"), ("Cy", "Ann"), ("Di", "Cy"), ("Ed", "Flo")]
    >>> ci_spreaders(follows, 2, transmission="cascade", mode="in").vertices
    ['Ann', 'Flo']
    """
    _core.check_for_spreaders(check_number(options.get("efficacy", 1), "efficacy"))
    began = time.monotonic()
    choice = checked_options(locals(), _core.choice_options)
    contagion = as_model(model, beta, options, progress)
    choice |= contagion._candidates(costs, keep)
    with hooked(contagion._network, threads, progress) as hooks:
        found = contagion._native.spreaders(choice, time.monotonic() - began, hooks)
    question = Question(contagion._network, choice, as_ids(found["ids"]), contagion._options)
    fields = choice_fields(found, question)
    return Spreaders(**fields, _counts_values=contagion._counts_values)

"""Finds a network's influencers, what breaks it apart, whom to vaccinate, and who spreads furthest.

`ci_influencers`, `ci_dismantle`, `ci_vaccinate` and `ci_spreaders` answer those four questions, and
`ci_page` shows an answer as a page to explore.

Every function takes a NetworkX, python-igraph or rustworkx graph, a SciPy or NumPy adjacency
matrix, a pandas, polars or Arrow frame, or an array or list of pairs, and answers in that graph's
own vertices. The graph is never changed. Direction, weights and repeated edges count only in a
model of contagion; see `ci_contagion`.

Morone, Min, Bo, Mari and Makse, "Collective Influence Algorithm to find influencers via optimal
percolation in massively large social media", 2016.

>>> import collinf
>>> collinf.ci_influencers([("Ann", "Bo"), ("Bo", "Cy"), ("Bo", "Di")])
['Bo']
"""

from ._choice import Spreaders, Vaccination
from ._compare import ci_compare
from ._comparison import Comparison
from ._contagion import Contagion, ci_contagion
from ._core import version as __version__
from ._course import Course
from ._dismantle import ci_dismantle, ci_immunization, ci_influencers, ci_propagation
from ._measures import ci_curve, ci_eigenvalue, ci_lambda, ci_scores
from ._outbreaks import Outbreak, Simulation, ci_outbreak, ci_simulate
from ._page import Page, ci_page
from ._results import Curve, Dismantling
from ._spreaders import ci_spreaders
from ._table import ci_table
from ._vaccinate import ci_vaccinate

__all__ = [
    "Comparison",
    "Contagion",
    "Course",
    "Curve",
    "Dismantling",
    "Outbreak",
    "Page",
    "Simulation",
    "Spreaders",
    "Vaccination",
    "__version__",
    "ci_compare",
    "ci_contagion",
    "ci_curve",
    "ci_dismantle",
    "ci_eigenvalue",
    "ci_immunization",
    "ci_influencers",
    "ci_lambda",
    "ci_outbreak",
    "ci_page",
    "ci_propagation",
    "ci_scores",
    "ci_simulate",
    "ci_spreaders",
    "ci_table",
    "ci_vaccinate",
]

# Pickles name a class by its module, and the private modules may move.
for _result in (
    Comparison,
    Contagion,
    Curve,
    Dismantling,
    Outbreak,
    Page,
    Simulation,
    Spreaders,
    Vaccination,
):
    _result.__module__ = __name__

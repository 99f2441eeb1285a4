"""What a result was asked, which `ci_page` needs in order to ask its rivals the same."""

from dataclasses import dataclass
from typing import Any

from ._network import Ids, Network


@dataclass(frozen=True, eq=False)
class Question:
    """All as the core takes it. It shares the network's arrays, and so adds little to a result."""

    network: Network
    options: dict[str, Any]
    #: The vertices that were chosen.
    answer: Ids
    #: The options of a contagion model, if the call took one.
    model: dict[str, Any] | None = None
    #: Of a vaccination on that model.
    start: dict[str, Any] | None = None

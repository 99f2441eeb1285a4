"""Opens a call to the core, with its progress line."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

import numpy as np

from . import _core
from ._checks import check_whole, shown
from ._network import Integers, Network

#: Whether to show progress, by default in a terminal or a notebook; or a function that takes the
#: stage's name and the share that is done.
Progress: TypeAlias = bool | Callable[[str, float], object] | None


class ProgressLine:
    """Shows progress on one line, once a run has taken long enough to need it."""

    _WIDTH = 40

    def __init__(self) -> None:
        self._next = time.monotonic() + 0.5
        self._is_shown = False

    def __call__(self, stage: str, done: float) -> None:
        if time.monotonic() >= self._next:
            self._next = time.monotonic() + 0.1
            self._is_shown = True
            self._write(f"{done:4.0%} {stage}".ljust(self._WIDTH))

    def erase(self) -> None:
        if self._is_shown:
            self._write(" " * self._WIDTH + "\r")

    @staticmethod
    def _write(text: str) -> None:
        print("\r" + text, end="", file=sys.stderr, flush=True)


def _is_watched() -> bool:
    """By someone at a terminal, or at a notebook, whose kernel has its own stream."""
    stream = sys.stderr
    is_terminal = hasattr(stream, "isatty") and not getattr(stream, "closed", 0) and stream.isatty()
    return is_terminal or type(stream).__module__.startswith(("ipykernel", "marimo"))


@contextmanager
def hooked(
    network: Network,
    threads: int | None,
    progress: Progress,
    edge_label: Callable[[int], str] | None = None,
) -> Iterator[_core.Hooks]:
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise TypeError(f"progress must be True, False or a function, not {shown(progress)}")
    line = ProgressLine()
    if not callable(progress):
        progress = line if progress or (progress is None and _is_watched()) else None
    try:
        yield _core.Hooks(
            network.label,
            edge_label or network.edge_label,
            0 if threads is None else check_whole(threads, "threads"),
            progress,
            threading.current_thread() is threading.main_thread(),
        )
    finally:
        line.erase()


@contextmanager
def opened(
    network: Network, threads: int | None = None, progress: Progress = None
) -> Iterator[_core.Call]:
    with hooked(network, threads, progress) as hooks:
        yield _core.Call(network.size, network.tails, network.heads, hooks)


def simple_edges(call: _core.Call) -> Integers:
    degrees = call.degrees()
    tails, heads = np.repeat(np.arange(len(degrees)), degrees), call.neighbors()
    return np.stack([tails, heads], axis=1)[tails < heads]

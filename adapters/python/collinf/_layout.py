"""Places vertices for the network view, with NumPy alone."""

import numpy as np

from ._network import Integers, Reals

#: Up to this many vertices, all distances are worked out.
DENSE = 200


def whole(size: int, ends: Integers, lengths: Reals) -> Reals:
    """Places whose distances are near those along the edges, by stress majorisation."""
    distances = np.full((size, size), np.inf)
    distances[ends[:, 0], ends[:, 1]] = distances[ends[:, 1], ends[:, 0]] = lengths
    np.fill_diagonal(distances, 0)
    for via in range(size):
        np.minimum(distances, distances[:, via, None] + distances[via], out=distances)
    is_finite = np.isfinite(distances)
    distances[~is_finite] = 0.6 * distances[is_finite].max() + 2
    places = _projected(distances) + np.random.default_rng(0).normal(0, 0.1, (size, 2))
    weights = 1 / (distances + np.eye(size)) ** 2 - np.eye(size)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / size)
    for _ in range(min(3 * size, 150)):
        gaps = np.hypot(*(places[:, None] - places).T)
        pulls = weights * distances / np.maximum(gaps, 1e-9)
        places = inverse @ (pulls.sum(axis=1)[:, None] * places - pulls @ places)
    return places


def apart(ends: Integers, pieces: Integers) -> Reals:
    """Each piece in a disc of its own. They are numbered by falling size; -1 is an influencer."""
    places = np.zeros((len(pieces), 2))
    present = np.flatnonzero(pieces >= 0)
    sizes = np.bincount(pieces[present])
    inner = ends[(pieces[ends] >= 0).all(axis=1)]
    members = _grouped(present, pieces[present], len(sizes))
    edges = _grouped(inner, pieces[inner[:, 0]], len(sizes))
    centres = _ring_centres(np.sqrt(sizes))
    for piece, size in enumerate(sizes.tolist()):
        own = _in_unit_circle(size, np.searchsorted(members[piece], edges[piece]))
        places[members[piece]] = centres[piece] + (size**0.5 - 0.5) * own
    # Influencers go around the rest, each on the side where its neighbours are.
    removed = np.flatnonzero(pieces < 0)
    pulls = np.zeros_like(places)
    np.add.at(pulls, ends.ravel(), places[ends[:, ::-1].ravel()])
    turns = np.argsort(np.argsort(np.arctan2(pulls[removed, 1], pulls[removed, 0])))
    radius = 1.05 * np.hypot(*places.T).max(initial=1) + 1.5
    rings = len(removed) // int(4 * radius) + 1
    angles = 2 * np.pi * turns / max(len(removed), 1) - np.pi
    places[removed] = (radius + 1.5 * (turns % rings))[:, None] * _directions(angles)
    return places


def _directions(angles: Reals) -> Reals:
    return np.stack([np.cos(angles), np.sin(angles)], axis=1)


def _grouped(items: Integers, groups: Integers, count: int) -> list[Integers]:
    ends = np.cumsum(np.bincount(groups, minlength=count))
    return np.split(items[np.argsort(groups, kind="stable")], ends[:-1])


def _ring_centres(radii: Reals) -> Reals:
    """For discs of falling radius, in rings around the first."""
    centres = np.zeros((len(radii), 2))
    ends = np.cumsum(2 * radii)
    first, outer = 1, radii[:1].sum()
    while first < len(radii):
        ring = outer + radii[first]
        last = max(first + 1, int(np.searchsorted(ends, ends[first - 1] + 1.9 * np.pi * ring)))
        turns = (ends - radii)[first:last] / (ends[last - 1] - ends[first - 1])
        centres[first:last] = ring * _directions(2 * np.pi * turns)
        first, outer = last, ring + radii[first]
    return centres


def _in_unit_circle(size: int, ends: Integers) -> Reals:
    if size <= 3:
        return _directions(np.linspace(0, 2 * np.pi, size, endpoint=False)) * (size > 1)
    if size <= DENSE:
        places = whole(size, ends, np.ones(len(ends)))
    else:
        # Vertices at the same distances would hide each other.
        jitter = np.random.default_rng(0).normal(0, 0.3, (size, 16))
        places = _projected(_pivot_distances(size, ends, 16) + jitter)
    places = places - (places.min(axis=0) + places.max(axis=0)) / 2
    return np.asarray(places / np.hypot(*places.T).max())


def _projected(distances: Reals) -> Reals:
    """Classical scaling, from each vertex's distances to some pivots (Brandes and Pich)."""
    squares = distances**2
    centred = squares - squares.mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    vectors, values, _ = np.linalg.svd(centred, full_matrices=False)
    places = np.zeros((len(distances), 2))
    places[:, : len(values[:2])] = vectors[:, :2] * np.sqrt(values[:2] / 2)
    return places


def _pivot_distances(size: int, ends: Integers, count: int) -> Reals:
    """In a connected graph. Each pivot is the vertex furthest from those before."""
    heads = ends[:, ::-1].ravel()[np.argsort(ends.ravel())]
    degrees = np.bincount(ends.ravel(), minlength=size)
    starts = np.cumsum(degrees) - degrees
    distances = np.full((count, size), np.inf)
    for row in distances:
        frontier, depth = np.array([distances.min(axis=0).argmax()]), 0
        while frontier.size:
            row[frontier] = depth
            lengths = degrees[frontier]
            shifts = np.repeat(starts[frontier] - np.cumsum(lengths) + lengths, lengths)
            reached = heads[shifts + np.arange(len(shifts))]
            frontier, depth = np.unique(reached[np.isinf(row[reached])]), depth + 1
    return distances.T

"""Writes the made-up networks of the manual into the current folder."""

import csv
import math
import random
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from itertools import combinations, pairwise


def write(name: str, header: str, rows: Iterable[Sequence[object]]) -> None:
    with open(name, "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


def school(chance: random.Random) -> None:
    """Classes A to F, of 20 pupils. Classmates meet often and for long, and others seldom."""
    pupils = [f"{room}{seat}" for room in "ABCDEF" for seat in range(1, 21)]
    rows = []
    for one, other in combinations(pupils, 2):
        share, usual = (0.5, 15) if one[0] == other[0] else (0.04, 4)
        if chance.random() < share:
            rows.append((one, other, math.ceil(usual * chance.lognormvariate(0, 1.1))))
    write("school.csv", "person1 person2 minutes", rows)


def follows(chance: random.Random) -> None:
    """2,000 accounts in six circles.

    A newcomer follows a few in its own circle, the popular ones more readily, and now and then
    someone outside it. Half of those follow back.
    """
    arcs = []
    for first, end in pairwise([0, 1000, 1400, 1650, 1800, 1900, 2000]):
        popular = [first]
        for account in range(first + 1, end):
            followed = chance.choices(popular, k=4)
            if chance.random() < 0.1:
                followed.append(chance.randrange(account))
            arcs += [(account, other) for other in dict.fromkeys(followed)]
            popular += [account, account, *followed[:4]]
    arcs += [(other, fan) for fan, other in arcs if chance.random() < 0.5]
    write("follows.csv", "fan account", arcs)


def retweets(chance: random.Random) -> None:
    """3,000 accounts in three camps. A newcomer retweets its camp, the popular more readily."""
    arcs = []
    for camp, size in {"a": 2000, "b": 700, "c": 300}.items():
        popular = [f"{camp}0"]
        for account in (f"{camp}{number}" for number in range(1, size)):
            authors = chance.choices(popular, k=chance.randint(1, 3))
            arcs += [[author, account] for author in dict.fromkeys(authors)]
            popular += [account, *authors]
    accounts = list(dict.fromkeys(account for arc in arcs for account in arc))
    arcs += [chance.sample(accounts, 2) for _ in range(600)]
    write("retweets.csv", "author retweeter", arcs)


def town(chance: random.Random) -> None:
    """Substations A1 to H6. The lines in the west lie underground, and are harder to break."""
    buses = {}
    lines = []
    for x, avenue in enumerate("ABCDEFGH"):
        for y in range(1, 7):
            name = f"{avenue}{y}"
            place = [round(at + 0.4 * chance.random(), 2) for at in (x, y)]
            load = 1 + int(12 * chance.random() ** 2)
            buses[name] = (name, load, int(name in ("B2", "C5")), *place)
            for other in (f"{avenue}{y - 1}", f"{chr(ord(avenue) - 1)}{y}"):
                if other in buses and chance.random() < 0.8:
                    lines.append((other, name, 3 if x < 4 else 1))
    write("buses.csv", "name load plant x y", buses.values())
    write("lines.csv", "from to strength", lines)


def office(chance: random.Random) -> None:
    """A working week of 60 people in teams of six. Some meet far more than others."""
    staff = range(60)
    zeal = [chance.lognormvariate(0, 0.7) for _ in staff]
    rows = []
    for one in chance.choices(staff, zeal, k=1500):
        team = range(one // 6 * 6, one // 6 * 6 + 6)
        other = chance.choice(team) if chance.random() < 0.7 else chance.choices(staff, zeal)[0]
        hours = 24 * chance.randrange(5) + chance.uniform(9, 17)
        rows.append((f"{datetime(2024, 3, 4) + timedelta(hours=hours):%Y-%m-%d %H:%M}", one, other))
    write("office.csv", "when i j", sorted(rows))


for network, seed in {school: 1, follows: 1, retweets: 1, town: 4, office: 1}.items():
    network(random.Random(seed))

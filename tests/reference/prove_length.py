#!/usr/bin/python3
"""Prove that no network which check_network.py accepts is as short as a given length. Needs PyYAML, Shapely and SciPy.

usage: prove_length.py INSTANCE.yaml METRES      (one cable type, one substation, a boundary and no obstacles)

A network splits the turbines into branches, one for each feeder. The program lists every split that would be short
enough if cables could cross, and then tries every way to lay each one. It ends with 0 if none is left. Otherwise it
prints the shortest one's length, below which no network can be. Cables may touch here, so that network may not exist.
"""
import functools
import itertools
import math
import sys
from pathlib import Path

import numpy as np
import yaml
from scipy.optimize import linprog
from scipy.sparse import csc_matrix
from scipy.sparse.csgraph import shortest_path
from shapely.geometry import LineString, Point, Polygon
from shapely.prepared import prep

# The judge lets each end of a cable be 1 cm off, and lets it cut 1 cm off each corner.
SLACK_M_PER_CABLE = 0.1


class Farm:
    """Its points are the turbines, then the substation, then the other corners of the boundary."""

    def __init__(self, keys):
        if len(keys["cables"]) > 1 or len(keys["substations"]) > 1 or keys.get("obstacles"):
            sys.exit(__doc__)
        self.turbines = len(keys["sites"])
        self.capacity = keys["cables"][0]["capacity_turbines"]
        self.clearance = keys.get("clearance_m", 1)
        self.points = list(dict.fromkeys(map(tuple, keys["sites"] + keys["substations"] + keys["boundary"])))
        self.inside = prep(Polygon(keys["boundary"]).buffer(0.02))
        self.legs = np.array([[self.leg(a, b) for b in self.points] for a in self.points])
        self.metres = shortest_path(self.legs)
        if not np.isfinite(self.metres).all():
            sys.exit("A turbine or the substation stands outside the boundary.")

    def leg(self, a, b):
        return math.dist(a, b) if a != b and self.inside.covers(LineString([a, b])) else math.inf

    def side(self, a, b, point):
        """1 to the left of the line from a to b, -1 to the right, and 0 within the judge's tolerance of it."""
        (ax, ay), (bx, by), (x, y) = (self.points[at] for at in (a, b, point))
        metres = ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / math.hypot(bx - ax, by - ay)
        return (metres > 0.05) - (metres < -0.05)

    def can_go_round(self, a, bend, b):
        """A cable passes outside the turbine that it bends at, and has no room there if the boundary is too near."""
        if bend > self.turbines or self.side(a, bend, b) == 0:
            return True
        at = np.array(self.points[bend])
        outwards = sum((at - self.points[end]) / self.legs[bend, end] for end in (a, b))
        return self.inside.covers(Point(at + 0.9 * self.clearance * outwards / np.hypot(*outwards)))


def branches_within(farm, prices, most, beam=None):
    """Each set of turbines whose shortest branch, less its turbines' prices, is at most `most`, with that length."""
    n, metres = farm.turbines, farm.metres
    steps = metres[:n, :n] - prices + np.diag(np.full(n, math.inf))

    # hung[t, k] is the least that k turbines behind t can add, were a turbine allowed to count twice.
    hung = np.zeros((n, farm.capacity))
    for k in range(1, farm.capacity):
        splits = [hung[:, part] + hung[:, k - part] for part in range(1, k)]
        hung[:, k] = np.min([(steps + hung[:, k - 1]).min(axis=1), *splits], axis=0)
    hung = np.minimum.accumulate(hung, axis=1)

    found = {}
    sets, costs, hopes = np.arange(n)[:, None], metres[:n, n] - prices, hung
    for left in range(farm.capacity - 1, -1, -1):
        for at in np.flatnonzero(costs <= most):
            found[tuple(sets[at].tolist())] = costs[at] + prices[sets[at]].sum()
        if left == 0 or len(sets) == 0:
            return found
        grown = []
        for t in range(n):
            cost = costs + steps[sets, t].min(axis=1)
            floor = cost + (hopes[:, :left] + hung[t, left - 1::-1]).min(axis=1)
            old = np.flatnonzero((floor <= most + 1e-6) & (sets != t).all(axis=1))
            grown.append((old, np.full(len(old), t), cost[old], floor[old]))
        old, new, costs, floors = map(np.concatenate, zip(*grown))
        order = np.argsort(floors)[:beam]
        sets = np.sort(np.column_stack([sets[old[order]], new[order]]), axis=1)
        kept = np.unique(sets @ n ** np.arange(sets.shape[1]), return_index=True)[1]
        sets, kept = sets[kept], order[kept]
        costs, behind, own = costs[kept], hopes[old[kept]], hung[new[kept]]
        hopes = np.column_stack([(behind[:, :k + 1] + own[:, k::-1]).min(axis=1) for k in range(left)])


def cover_of(farm, sets):
    columns = np.repeat(np.arange(len(sets)), list(map(len, sets)))
    cover = np.zeros((farm.turbines, len(sets)), bool)
    cover[np.concatenate(sets), columns] = True
    return cover


def relax(farm, cover, metres, cuts=None):
    """The linear program that covers each turbine once, with at least as many branches as the capacity needs."""
    turbines, columns = cover.shape
    cuts = np.zeros((0, columns)) if cuts is None else cuts
    limits = [-math.ceil(turbines / farm.capacity)] + [1] * len(cuts)
    rows = csc_matrix(np.vstack([-np.ones(columns), cuts]))
    solved = linprog(metres, rows, limits, csc_matrix(cover, dtype=float), np.ones(turbines))
    assert solved.status in (0, 2), solved.message
    return solved


def useful_branches(farm, most):
    """Every branch that a split within `most` could have, going by its reduced cost in the linear program."""
    branches = {(t,): farm.metres[t, farm.turbines] for t in range(farm.turbines)}
    while True:
        solved = relax(farm, cover_of(farm, list(branches)), list(branches.values()))
        prices, feeder_price = solved.eqlin.marginals, -solved.ineqlin.marginals[0]
        better = branches_within(farm, prices, feeder_price - 1e-4, beam=3000)
        better = better or branches_within(farm, prices, feeder_price - 1e-4)
        if not better:
            return branches_within(farm, prices, feeder_price + most - solved.fun + 0.01)
        branches.update(sorted(better.items(), key=lambda pair: pair[1] - prices[list(pair[0])].sum())[:300])


def cuts_against(cover, shares):
    """Of any three turbines, only one branch can have two or more. These are the rows that `shares` breaks most."""
    threes = np.array(list(itertools.combinations(range(len(cover)), 3)))
    excess = (cover[:, shares > 1e-6][threes].sum(axis=1) >= 2) @ shares[shares > 1e-6]
    worst = np.argsort(-excess)[:20]
    return cover[threes[worst[excess[worst] > 1.05]]].sum(axis=1) >= 2


def splits_within(farm, most):
    """Every split whose branches, each as short as it can be alone, are within `most`."""
    branches = useful_branches(farm, most)
    sets, metres = list(branches), np.array(list(branches.values()))

    def extend(cover, cuts, columns, left, chosen):
        if len(cover) == 0:
            yield chosen
            return
        while cover.any(axis=1).all():
            solved = relax(farm, cover, metres[columns], cuts)
            if solved.status == 2 or solved.fun > left:
                return
            new = cuts_against(cover, solved.x) if not chosen else cuts[:0]
            kept = solved.lower.marginals <= left - solved.fun + 0.01
            cuts = np.vstack([cuts[solved.ineqlin.marginals[1:] < 0] if len(new) == 0 else cuts, new])
            cover, cuts, columns = cover[:, kept], cuts[:, kept], columns[kept]
            if len(new) == 0:
                for at in np.flatnonzero(cover[cover.sum(axis=1).argmin()]):
                    rest = ~cover[cover[:, at]].any(axis=0)
                    yield from extend(cover[~cover[:, at]][:, rest], cuts[:, rest], columns[rest],
                                      left - metres[columns[at]], [*chosen, sets[columns[at]]])
                return

    if sets:
        yield from extend(cover_of(farm, sets), np.zeros((0, len(sets)), bool), np.arange(len(sets)), most, [])


@functools.cache
def trees_of(farm, turbines):
    """Every tree on one feeder, as its length and its cables, the shortest first."""
    trees = []
    for parents in itertools.product((*turbines, farm.turbines), repeat=len(turbines)):
        reached = {farm.turbines}
        for _ in turbines if parents.count(farm.turbines) == 1 else ():
            reached.update([t for t, parent in zip(turbines, parents) if parent in reached])
        if len(reached) > len(turbines):
            trees.append((farm.metres[turbines, parents].sum(), tuple(zip(turbines, parents))))
    return sorted(trees)


def networks_within(farm, split, spare):
    """Every choice of a tree for each branch that adds at most `spare` to the shortest, with what is left of that."""
    if not split:
        yield (), spare
        return
    trees = trees_of(farm, split[0])
    for metres, cables in itertools.takewhile(lambda tree: tree[0] - trees[0][0] <= spare, trees):
        for others, left in networks_within(farm, split[1:], spare - (metres - trees[0][0])):
            yield cables + others, left


def ways_within(farm, way, end, left):
    """Every way on to `end`, with what it leaves of `left`. A cable pulled taut bends only at the farm's points."""
    if way[-1] == end:
        yield left, way
    for point in np.flatnonzero(farm.legs[way[-1]] + farm.metres[end] <= left).tolist():
        if len(way) == 1 or farm.can_go_round(*way[-2:], point):
            yield from ways_within(farm, (*way, point), end, left - farm.legs[way[-1], point])


@functools.cache
def must_cross(farm, one, other):
    """Whether two taut cables cross in open water, or where one goes round the other's end."""
    for (a, b), (c, d) in itertools.product(itertools.pairwise(one), itertools.pairwise(other)):
        if farm.side(a, b, c) * farm.side(a, b, d) < 0 and farm.side(c, d, a) * farm.side(c, d, b) < 0:
            return True
    for bent, ending in ((one, other), (other, one)):
        for a, bend, b in zip(bent, bent[1:], bent[2:]):
            for end, onward in (ending[:2], ending[:-3:-1]):
                turn = farm.side(a, bend, b)
                if end == bend and min(turn * farm.side(a, bend, onward), turn * farm.side(bend, b, onward)) < 0:
                    return True
    return False


def shortest_laying(farm, choices, most):
    """The least length with no crossing, or infinity if it is over `most`. A cable's ways come shortest first."""
    if not all(choices) or (metres := sum(ways[0][0] for ways in choices)) > most:
        return math.inf
    for (at, ways), (_, others) in itertools.combinations(enumerate(choices), 2):
        if must_cross(farm, ways[0][1], others[0][1]):
            beside = [[each for each in own if not must_cross(farm, ways[0][1], each[1])] for own in choices]
            beside[at] = ways[:1]
            with_it = shortest_laying(farm, beside, most)
            return min(with_it, shortest_laying(farm, [*choices[:at], ways[1:], *choices[at + 1:]], min(most, with_it)))
    return metres


def shortest_within(farm, most):
    """The length of the shortest network whose cables need not cross, or infinity if that is over `most`."""
    shortest = math.inf
    for split in splits_within(farm, most):
        spare = min(most, shortest) - sum(trees_of(farm, turbines)[0][0] for turbines in split)
        for cables, left in networks_within(farm, split, spare):
            alone = [farm.metres[cable] for cable in cables]
            choices = [sorted((metres + left - rest, way) for rest, way in ways_within(farm, (t,), to, metres + left))
                       for (t, to), metres in zip(cables, alone)]
            shortest = min(shortest, shortest_laying(farm, choices, sum(alone) + left))
    return shortest


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    farm, wanted = Farm(yaml.safe_load(Path(sys.argv[1]).read_text())), float(sys.argv[2])
    slack = SLACK_M_PER_CABLE * farm.turbines
    least = shortest_within(farm, wanted + slack) - slack
    print(f"No network is shorter than {min(least, wanted):,.1f} m.")
    sys.exit(int(least < wanted))

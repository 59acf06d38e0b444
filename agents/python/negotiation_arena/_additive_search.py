"""Search in an additive profile issue by issue, without listing its outcomes."""
from __future__ import annotations

import heapq
import math
from bisect import bisect_left
from itertools import islice
from random import Random
from typing import Any, Iterator, Mapping

from ._domain import Bid, Domain, Issue, entry_at, value_count
from ._utility import EPSILON, Profile, capped, utility_of, worth_of

#: A longer integer issue is searched at this many even steps, and wherever its evaluator bends.
LISTED_INTEGERS = 2000
RESTARTS = 8
UNIFORM_DRAWS = 16


class _Axis:
    """One issue's entries, in ascending order of what they add to the utility."""

    def __init__(self, issue: Issue, evaluator: Mapping[str, Any]) -> None:
        count = value_count(issue)
        if issue.kind != "integer" or count <= LISTED_INTEGERS:
            entries = {entry_at(issue, position) for position in range(count)}
        else:
            entries = {entry_at(issue, i * (count - 1) // LISTED_INTEGERS) for i in range(LISTED_INTEGERS + 1)}
            bends = (rounded(x) for x, _ in evaluator["points"] for rounded in (math.floor, math.ceil))
            entries.update(x for x in bends if issue.min <= x <= issue.max)
        rated = sorted((worth_of(evaluator, entry), entry) for entry in entries)
        self.worths = [worth for worth, _ in rated]
        self.entries = [entry for _, entry in rated]
        self.span = self.worths[-1] - self.worths[0]

    def at_least(self, worth: float) -> int:
        return min(bisect_left(self.worths, worth), len(self.worths) - 1)

    def nearest(self, worth: float) -> int:
        above = self.at_least(worth)
        return above - 1 if above > 0 and worth - self.worths[above - 1] < self.worths[above] - worth else above


class AdditiveSearch:
    """Works on places: for each issue, an index into its axis."""

    def __init__(self, domain: Domain, profile: Profile) -> None:
        self._profile = profile
        self._axes = [_Axis(issue, evaluator) for issue, evaluator in zip(domain.issues, profile["evaluators"])]
        self._widest_first = sorted(range(len(self._axes)), key=lambda i: -self._axes[i].span)
        self._top = [len(axis.worths) - 1 for axis in self._axes]
        self._highest = capped(profile, self._sum(self._top))
        self._lowest = capped(profile, self._sum([0] * len(self._axes)))

    def _bid(self, places: list[int]) -> Bid:
        return tuple(axis.entries[place] for axis, place in zip(self._axes, places))

    def _sum(self, places: list[int]) -> float:
        return float(self._profile["offset"]) + sum(axis.worths[place] for axis, place in zip(self._axes, places))

    def _drawn(self, random: Random) -> list[int]:
        return [random.randint(0, top) for top in self._top]

    def _even(self, target: float) -> list[int]:
        """Concedes about the same share of every issue. The lesser ones make up for the rounding of the greater."""
        places = list(self._top)
        to_concede, room = self._sum(places) - target, sum(axis.span for axis in self._axes)
        for i in self._widest_first:
            axis = self._axes[i]
            places[i] = axis.nearest(axis.worths[-1] - to_concede * axis.span / max(room, EPSILON))
            to_concede -= axis.worths[-1] - axis.worths[places[i]]
            room -= axis.span
        return places

    def _steer(self, places: list[int], target: float, random: Random, floor: float = -math.inf) -> list[int]:
        """Moves towards the target one issue at a time, and never ends below `floor` if that can be reached."""
        total = self._sum(places)
        for i in random.sample(range(len(places)), len(places)):
            axis = self._axes[i]
            others = total - axis.worths[places[i]]
            places[i] = max(axis.nearest(target - others), axis.at_least(floor - others))
            total = others + axis.worths[places[i]]
        return places

    def best(self) -> Bid:
        return self._bid(self._top)

    def worst(self) -> Bid:
        return self._bid([0] * len(self._axes))

    def nearest(self, target: float) -> Bid:
        if not self._lowest < target < self._highest:
            return self.best() if target >= self._highest else self.worst()
        random = Random(0)
        starts = [self._even(target), *(self._drawn(random) for _ in range(RESTARTS))]
        tries = (self._steer(places, target, random) for places in starts)
        return self._bid(min(tries, key=lambda places: abs(capped(self._profile, self._sum(places)) - target)))

    def within(self, low: float, high: float, limit: int) -> list[Bid]:
        bottom, top = max(low, self._lowest), min(high, self._highest)
        found: dict[Bid, float] = {}

        def keep(bid: Bid) -> None:
            utility = utility_of(self._profile, bid)
            if low <= utility <= high and len(found) < limit:
                found[bid] = utility

        random, draws = Random(0), 0
        while bottom <= top and len(found) < limit and draws < 2 * len(found) + 4 * UNIFORM_DRAWS:
            keep(self._bid(self._steer(self._drawn(random), random.uniform(bottom, top), random)))
            draws += 1
        # Draws keep meeting the same few bids near the best one.
        for bid in islice(self.descending(), limit if len(found) < limit else 0):
            keep(bid)
        return sorted(found, key=found.__getitem__, reverse=True)

    def random_above(self, threshold: float, random: Random) -> Bid:
        if threshold > self._highest:
            return self.best()
        for _ in range(UNIFORM_DRAWS):
            places = self._drawn(random)
            if self._sum(places) >= threshold:
                return self._bid(places)
        # Outcomes thin out towards the best, so most of those above a high threshold lie just above it.
        target = threshold + random.random() ** 3 * (self._highest - threshold)
        bid = self._bid(self._steer(places, target, random, threshold))
        return bid if utility_of(self._profile, bid) >= threshold else self.best()

    def descending(self) -> Iterator[Bid]:
        # Each bid is reached once, by lowering issues in ascending order: (loss, last issue lowered, lowerings).
        waiting: list[tuple[float, int, tuple[int, ...]]] = [(0.0, 0, ())]
        while waiting:
            loss, last, lowered = heapq.heappop(waiting)
            places = list(self._top)
            for i in lowered:
                places[i] -= 1
            yield self._bid(places)
            for i in range(last, len(places)):
                if places[i] > 0:
                    worths = self._axes[i].worths
                    heapq.heappush(waiting, (loss + worths[places[i]] - worths[places[i] - 1], i, (*lowered, i)))

"""Search among bids whose utilities are all known: the whole of a small domain, or a sample of a large one."""
from __future__ import annotations

import math
from array import array
from bisect import bisect_left, bisect_right
from itertools import product
from random import Random
from typing import Callable, Iterator, Sequence

from ._domain import Bid, Domain, entry_at, random_bid, value_count
from ._utility import Estimate, capped, utility_of, weighted_score

RESTARTS = 4


class OutcomeTable:
    def __init__(self, utilities: Sequence[float], bid_at: Callable[[int], Bid]) -> None:
        self._order = array("l", sorted(range(len(utilities)), key=utilities.__getitem__))
        self._utilities = array("d", sorted(utilities))
        self._bid_at = bid_at

    def _at(self, rank: int) -> Bid:
        return self._bid_at(self._order[rank])

    def best(self) -> Bid:
        return self._at(-1)

    def worst(self) -> Bid:
        return self._at(0)

    def nearest(self, target: float) -> Bid:
        utilities = self._utilities
        above = min(bisect_left(utilities, target), len(utilities) - 1)
        below = max(above - 1, 0)
        rank = below if target - utilities[below] < utilities[above] - target else above
        return self._at(bisect_left(utilities, utilities[rank]))

    def within(self, low: float, high: float, limit: int) -> list[Bid]:
        end = bisect_right(self._utilities, high)
        count = end - bisect_left(self._utilities, low)
        kept = min(count, limit)
        return [self._at(end - 1 - i * (count - 1) // max(kept - 1, 1)) for i in range(kept)]

    def random_above(self, threshold: float, random: Random) -> Bid:
        first = bisect_left(self._utilities, threshold)
        return self._at(random.randrange(first, len(self._order)) if first < len(self._order) else -1)

    def descending(self) -> Iterator[Bid]:
        return map(self._bid_at, reversed(self._order))


def list_outcomes(domain: Domain, profile: Estimate) -> OutcomeTable:
    entries = [[entry_at(issue, at) for at in range(value_count(issue))] for issue in domain.issues]

    def bid_at(index: int) -> Bid:
        bid = []
        for values in reversed(entries):
            index, position = divmod(index, len(values))
            bid.append(values[position])
        return tuple(reversed(bid))

    if callable(profile) or profile["kind"] != "additive":
        return OutcomeTable([utility_of(profile, bid) for bid in product(*entries)], bid_at)
    sums: list[float] = [profile["offset"]]
    for evaluator, values in zip(profile["evaluators"], entries):
        scores = [weighted_score(evaluator, entry) for entry in values]
        sums = [total + score for total in sums for score in scores]
    if capped(profile, max(sums)) < max(sums):
        sums = [capped(profile, total) for total in sums]
    return OutcomeTable(sums, bid_at)


def sample_outcomes(domain: Domain, profile: Estimate, evaluations: int) -> OutcomeTable:
    """Anneals towards the best bid and towards the worst, and keeps every bid that it evaluates."""
    random = Random(0)
    seen: dict[Bid, float] = {}

    def evaluate(bid: Bid) -> float:
        if bid not in seen:
            seen[bid] = utility_of(profile, bid)
        return seen[bid]

    drawn = [evaluate(random_bid(domain, random)) for _ in range(evaluations // 10)]
    temperature = (max(drawn) - min(drawn)) / 10
    for sign, steps in [(1, evaluations * 8 // 10 // RESTARTS)] * RESTARTS + [(-1, evaluations // 10)]:
        bid = random_bid(domain, random)
        for step in range(steps):
            i = random.randrange(len(bid))
            entry = entry_at(domain.issues[i], random.randrange(value_count(domain.issues[i])))
            moved = (*bid[:i], entry, *bid[i + 1:])
            tolerance = -temperature * (1 - step / steps) ** 4 * math.log(1 - random.random())
            if sign * (evaluate(bid) - evaluate(moved)) <= tolerance:
                bid = moved
    return OutcomeTable(list(seen.values()), list(seen).__getitem__)

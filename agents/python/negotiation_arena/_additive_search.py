"""Search in an additive profile issue by issue, without listing its outcomes."""
from __future__ import annotations

import heapq
import math
from bisect import bisect_left
from itertools import islice
from random import Random
from typing import Any, Iterator, Mapping

from ._domain import Bid, Domain, Issue, entry_at, value_count
from ._utility import EPSILON, Profile, capped, utility_of, weighted_score

#: A longer integer issue is searched at this many even steps, and at each point of its evaluator.
LISTED_INTEGERS = 2000
RESTARTS = 8
UNIFORM_DRAWS = 16


class _SortedIssue:
    """One issue's entries, in ascending order of what they add to the utility."""

    def __init__(self, issue: Issue, evaluator: Mapping[str, Any]) -> None:
        count = value_count(issue)
        if issue.kind != "integer" or count <= LISTED_INTEGERS:
            entries = {entry_at(issue, position) for position in range(count)}
        else:
            entries = {entry_at(issue, i * (count - 1) // LISTED_INTEGERS) for i in range(LISTED_INTEGERS + 1)}
            breakpoints = (rounded(x) for x, _ in evaluator["points"] for rounded in (math.floor, math.ceil))
            entries.update(x for x in breakpoints if issue.min <= x <= issue.max)
        rated = sorted((weighted_score(evaluator, entry), entry) for entry in entries)
        self.scores = [score for score, _ in rated]
        self.entries = [entry for _, entry in rated]
        self.span = self.scores[-1] - self.scores[0]

    def at_least(self, score: float) -> int:
        return min(bisect_left(self.scores, score), len(self.scores) - 1)

    def nearest(self, score: float) -> int:
        above = self.at_least(score)
        return above - 1 if above > 0 and score - self.scores[above - 1] < self.scores[above] - score else above


class AdditiveSearch:
    """Represents a bid as `ranks`: for each issue, an index into its sorted entries."""

    def __init__(self, domain: Domain, profile: Profile) -> None:
        self._profile = profile
        self._issues = list(map(_SortedIssue, domain.issues, profile["evaluators"]))
        self._widest_first = sorted(range(len(self._issues)), key=lambda i: -self._issues[i].span)
        self._best_ranks = [len(issue.scores) - 1 for issue in self._issues]
        self._highest = capped(profile, self._sum(self._best_ranks))
        self._lowest = capped(profile, self._sum([0] * len(self._issues)))

    def _bid(self, ranks: list[int]) -> Bid:
        return tuple(issue.entries[rank] for issue, rank in zip(self._issues, ranks))

    def _sum(self, ranks: list[int]) -> float:
        return float(self._profile["offset"]) + sum(issue.scores[rank] for issue, rank in zip(self._issues, ranks))

    def _random_ranks(self, random: Random) -> list[int]:
        return [random.randint(0, top) for top in self._best_ranks]

    def _concede_evenly(self, target: float) -> list[int]:
        """Concedes about the same share of every issue. Issues of smaller span correct the rounding of the others."""
        ranks = list(self._best_ranks)
        to_concede, span_left = self._sum(ranks) - target, sum(issue.span for issue in self._issues)
        for i in self._widest_first:
            issue = self._issues[i]
            ranks[i] = issue.nearest(issue.scores[-1] - to_concede * issue.span / max(span_left, EPSILON))
            to_concede -= issue.scores[-1] - issue.scores[ranks[i]]
            span_left -= issue.span
        return ranks

    def _move_towards(self, ranks: list[int], target: float, random: Random, floor: float = -math.inf) -> list[int]:
        """Moves towards the target one issue at a time, and never ends below `floor` if that can be reached."""
        total = self._sum(ranks)
        for i in random.sample(range(len(ranks)), len(ranks)):
            issue = self._issues[i]
            others = total - issue.scores[ranks[i]]
            ranks[i] = max(issue.nearest(target - others), issue.at_least(floor - others))
            total = others + issue.scores[ranks[i]]
        return ranks

    def best(self) -> Bid:
        return self._bid(self._best_ranks)

    def worst(self) -> Bid:
        return self._bid([0] * len(self._issues))

    def nearest(self, target: float) -> Bid:
        if not self._lowest < target < self._highest:
            return self.best() if target >= self._highest else self.worst()
        random = Random(0)
        starts = [self._concede_evenly(target), *(self._random_ranks(random) for _ in range(RESTARTS))]
        tries = (self._move_towards(ranks, target, random) for ranks in starts)
        return self._bid(min(tries, key=lambda ranks: abs(capped(self._profile, self._sum(ranks)) - target)))

    def within(self, low: float, high: float, limit: int) -> list[Bid]:
        bottom, top = max(low, self._lowest), min(high, self._highest)
        found: dict[Bid, float] = {}

        def keep(bid: Bid) -> None:
            utility = utility_of(self._profile, bid)
            if low <= utility <= high and len(found) < limit:
                found[bid] = utility

        random, draws = Random(0), 0
        while bottom <= top and len(found) < limit and draws < 2 * len(found) + 4 * UNIFORM_DRAWS:
            keep(self._bid(self._move_towards(self._random_ranks(random), random.uniform(bottom, top), random)))
            draws += 1
        # Near the best bid, random draws repeat the same few bids, so fill up from the exact descending order.
        for bid in islice(self.descending(), limit if len(found) < limit else 0):
            keep(bid)
        return sorted(found, key=found.__getitem__, reverse=True)

    def random_above(self, threshold: float, random: Random) -> Bid:
        if threshold > self._highest:
            return self.best()
        for _ in range(UNIFORM_DRAWS):
            ranks = self._random_ranks(random)
            if self._sum(ranks) >= threshold:
                return self._bid(ranks)
        # Outcomes thin out towards the best, so most of those above a high threshold lie just above it.
        target = threshold + random.random() ** 3 * (self._highest - threshold)
        bid = self._bid(self._move_towards(ranks, target, random, threshold))
        return bid if utility_of(self._profile, bid) >= threshold else self.best()

    def descending(self) -> Iterator[Bid]:
        # Each bid is reached once, by lowering issues in ascending order: (loss, last issue lowered, lowerings).
        heap: list[tuple[float, int, tuple[int, ...]]] = [(0.0, 0, ())]
        while heap:
            loss, last, lowered = heapq.heappop(heap)
            ranks = list(self._best_ranks)
            for i in lowered:
                ranks[i] -= 1
            yield self._bid(ranks)
            for i in range(last, len(ranks)):
                if ranks[i] > 0:
                    scores = self._issues[i].scores
                    heapq.heappush(heap, (loss + scores[ranks[i]] - scores[ranks[i] - 1], i, (*lowered, i)))

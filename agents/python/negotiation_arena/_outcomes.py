from __future__ import annotations

import json
import math
from functools import lru_cache
from random import Random
from typing import TYPE_CHECKING, Callable, Iterator, Union

from ._domain import Bid, Domain, entry_at, value_count
from ._outcome_table import OutcomeTable, list_outcomes, sample_outcomes
from ._utility import EPSILON, Estimate

if TYPE_CHECKING:
    from ._additive_search import AdditiveSearch

    _Search = Union[OutcomeTable, AdditiveSearch]

# Listing and sampling happen during a turn, so these keep them to about a second.
LISTED_ADDITIVE = 400_000
LISTED_OTHERS = 40_000
#: Characters of a definition, times evaluations. A formula's length stands for the cost of evaluating it.
EVALUATION_BUDGET = 200_000_000
DEFAULT_LIMIT = 1000


def _is_additive(profile: Estimate) -> bool:
    return not callable(profile) and profile["kind"] == "additive"


def _max_evaluations(profile: Estimate) -> int:
    """How many bids can be evaluated in about a second."""
    if _is_additive(profile):
        return LISTED_ADDITIVE
    if callable(profile):
        return LISTED_OTHERS
    return max(min(LISTED_OTHERS, EVALUATION_BUDGET // len(json.dumps(profile))), 1000)


def _size_of(domain: Domain) -> int:
    return math.prod(value_count(issue) for issue in domain.issues)


def _build(domain: Domain, profile: Estimate) -> _Search:
    if _size_of(domain) <= _max_evaluations(profile):
        return list_outcomes(domain, profile)
    if callable(profile) or not _is_additive(profile):
        return sample_outcomes(domain, profile, _max_evaluations(profile))
    from ._additive_search import AdditiveSearch

    return AdditiveSearch(domain, profile)


def _build_from_json(domain: Domain, profile_json: str) -> _Search:
    return _build(domain, json.loads(profile_json))


# A process gets the same profile in many sessions. A table takes 16 bytes a bid, so each cache stays near 50 MB.
_build_large, _build_small = lru_cache(maxsize=8)(_build_from_json), lru_cache(maxsize=256)(_build_from_json)
SMALL_DOMAIN = LISTED_ADDITIVE * 8 // 256


def _require_number(value: float, what: str) -> float:
    if math.isnan(value):
        raise ValueError(f"{what} must be a number, not nan")
    return value


class Outcomes:
    """Search among a domain's bids by their undiscounted utility. It does no work until the first query.

    An answer depends only on the arguments, never on earlier calls. Iterating gives every bid, in the domain's order.
    """

    def __init__(self, domain: Domain, current: Callable[[], Estimate]) -> None:
        #: How many bids there are.
        self.size = _size_of(domain)
        self._domain = domain
        self._current = current
        self._built: tuple[Estimate, _Search] | None = None

    def _search(self) -> _Search:
        profile = self._current()
        if self._built is None or self._built[0] is not profile:
            domain, cached = self._domain, _build_small if self.size <= SMALL_DOMAIN else _build_large
            search = _build(domain, profile) if callable(profile) else cached(domain, json.dumps(profile))
            self._built = (profile, search)
        return self._built[1]

    @property
    def exact(self) -> bool:
        """Whether all bids are listed, which makes every answer exact."""
        return self.size <= _max_evaluations(self._current())

    def best(self) -> Bid:
        return self._search().best()

    def worst(self) -> Bid:
        return self._search().worst()

    def nearest(self, utility: float) -> Bid:
        return self._search().nearest(_require_number(utility, "the target utility"))

    def within(self, low: float, high: float, limit: int | None = None) -> list[Bid]:
        """Distinct bids in that range of utility, best first; when more than `limit` fit, a spread of them.

        Without a limit: all of them when `exact`, else at most 1,000.
        """
        if limit is None:
            limit = self.size if self.exact else DEFAULT_LIMIT
        low, high = _require_number(low, "low"), _require_number(high, "high")
        return self._search().within(low - EPSILON, high + EPSILON, max(limit, 0))

    def random_above(self, utility: float, random: Random) -> Bid:
        """A random bid worth at least that, or the best bid when there is none. Uniform when `exact`."""
        return self._search().random_above(_require_number(utility, "the threshold") - EPSILON, random)

    def descending(self) -> Iterator[Bid]:
        """Bids from the best down, made as they are asked for."""
        return self._search().descending()

    def __iter__(self) -> Iterator[Bid]:
        for index in range(self.size):
            bid = []
            for issue in reversed(self._domain.issues):
                index, position = divmod(index, value_count(issue))
                bid.append(entry_at(issue, position))
            yield tuple(reversed(bid))

from __future__ import annotations

from typing import Any, Callable, Iterable, Mapping, Sequence

from ._actions import as_bid
from ._domain import Bid, Domain, bid_problem
from ._utility import Estimate, Profile, discrete_additive, utility_of


class Preferences:
    """A party's utilities; under uncertainty, the current estimate of them."""

    def __init__(self, sent: Profile, current: Callable[[], Estimate]) -> None:
        #: The utility of having no agreement.
        self.reservation = float(sent["reservation"])
        #: A utility u received at time t is worth u * discount ** t.
        self.discount = float(sent["discount"])
        self._current = current
        self._additive = discrete_additive(sent)

    @property
    def definition(self) -> Profile | None:
        """The weights and scores behind `utility`. None when `estimate` returned a function."""
        profile = self._current()
        return None if callable(profile) else profile

    def utility(self, bid: Sequence[float]) -> float:
        """Undiscounted."""
        if bid is None:
            raise TypeError("utility takes a bid, not None; a turn has no offer when this party opens")
        return self._additive(bid) if self._additive else utility_of(self._current(), bid)

    def discounted(self, bid: Sequence[float] | None, time: float) -> float:
        """What an agreement on the bid is worth at a normalised time. For None, what no agreement is worth."""
        return float((self.reservation if bid is None else self.utility(bid)) * self.discount ** time)


class Uncertainty:
    """An uncertain profile as it stands now, and the means to learn more."""

    def __init__(
        self, domain: Domain, sent: Profile, ask: Callable[[Bid], Mapping[str, Any]], revised: Callable[[], None]
    ) -> None:
        #: Worst first. It starts with the true worst bid and ends with the true best.
        self.ranking: list[Bid] = [tuple(bid) for bid in sent["ranking"]]
        self.worst_utility = float(sent["worstUtility"])
        self.best_utility = float(sent["bestUtility"])
        self.reservation = float(sent["reservation"])
        self.discount = float(sent["discount"])
        self.elicitation_cost = float(sent["elicitationCost"])
        #: What elicitation has cost in this session. It comes off the score.
        self.bother = 0.0
        #: The true definition, where the profile grants it for testing.
        self.truth: Profile | None = sent.get("truth")
        self._domain = domain
        self._ask = ask
        self._revised = revised

    def elicit(self, bid: Iterable[float]) -> int:
        """Has the bid ranked, and returns its position in `ranking`. A bid that is there already costs nothing.

        `profile`, `outcomes` and `history` then follow the new estimate. Call it in `setup` or during a turn.
        """
        asked = as_bid(bid)
        problem = bid_problem(self._domain, asked)
        if problem:
            raise ValueError(f"elicit takes a bid of the domain: {problem}")
        if asked not in self.ranking:
            ranked = self._ask(asked)
            self.bother = ranked["bother"]
            self.ranking.insert(ranked["position"], asked)
            self._revised()
        return self.ranking.index(asked)

"""An agent that acts on numbers: the link between reinforcement learning and the arena."""
from __future__ import annotations

from functools import cached_property
from math import inf
from typing import Any

from ._actions import Action, accept, propose
from ._agent import Agent
from ._history import BidHistory
from ._session import Turn

#: The default observation holds this many of the others' latest offers, and as many of the party's own.
RECENT = 3
#: Places in the default observation. `RECEIVED` and `MADE` hold the newest of their offers.
TIME, BEST_RECEIVED, RECEIVED, MADE = 0, 3, 4, 4 + RECENT
OBSERVATION_SIZE = MADE + RECENT
#: The default action is 0 to accept, or from 1 to this for a target utility from the worst to the best.
TARGETS = 21


def _latest(history: BidHistory, missing: float) -> list[float]:
    latest = [offer.utility for offer in history.offers[:-RECENT - 1:-1]]
    return latest if len(latest) == RECENT else latest + [missing] * (RECENT - len(latest))


class PolicyAgent(Agent):
    """Plays `decide(turn, policy(observe(turn)))`. In an environment, the learner takes the place of `policy`.

    The default observation and action do not depend on the domain: utilities are scaled so that the party's worst bid
    is 0 and its best is 1.
    """

    def policy(self, observation: Any) -> Any:
        """The action for an observation."""
        raise NotImplementedError(f"{type(self).__name__} needs a method policy(self, observation)")

    def observe(self, turn: Turn) -> Any:
        """By default ten numbers from 0 to 1: the time, the reservation value, the discount, the best offer received,
        the three latest offers received, and the three latest made, each newest first.

        An offer that has not been received yet is 0, and one that has not been made yet is 1.
        """
        return self._default_observation(turn.time)

    def decide(self, turn: Turn, action: Any) -> Action:
        """By default 0 accepts, and n from 1 to 21 offers the bid nearest to (n - 1) / 20.

        With nothing to accept, 0 offers the best bid.
        """
        choice = int(action)
        if choice != action or not 0 <= choice <= TARGETS:
            raise ValueError(f"an action is a whole number from 0 to {TARGETS}, not {action!r}")
        if choice == 0:
            return accept() if "accept" in turn.allowed else propose(self.outcomes.best())
        if choice not in self._offers:
            worst, span = self._utility_range
            self._offers[choice] = propose(self.outcomes.nearest(worst + span * (choice - 1) / (TARGETS - 1)))
        return self._offers[choice]

    def act(self, turn: Turn) -> Action:
        return self.decide(turn, self.policy(self.observe(turn)))

    def _default_observation(self, time: float) -> list[float]:
        others = self.history.others
        offers = [others.best.utility if others.best else -inf, *_latest(others, -inf), *_latest(self.history.own, inf)]
        return [time, self._scaled(self.profile.reservation), self.profile.discount, *map(self._scaled, offers)]

    def _scaled(self, utility: float) -> float:
        worst, span = self._utility_range
        return 1.0 if utility >= worst + span else 0.0 if utility <= worst else (utility - worst) / span

    @cached_property
    def _utility_range(self) -> tuple[float, float]:
        worst, best = (self.profile.utility(bid) for bid in (self.outcomes.worst(), self.outcomes.best()))
        return worst, best - worst

    @cached_property
    def _offers(self) -> dict[int, Action]:
        """By action, the offers that have been searched for."""
        return {}

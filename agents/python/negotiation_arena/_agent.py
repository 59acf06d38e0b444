"""The classes that authors derive from, with a default for each optional callback."""
from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from random import Random
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Callable, ClassVar, Mapping, Sequence

from ._actions import Action, Event, Feedback
from ._domain import Bid, Domain, bid_problem
from ._history import History
from ._memory import Memory
from ._outcomes import Outcomes
from ._parameters import Parameter
from ._preferences import Preferences, Uncertainty
from ._session import Alternative, Chat, Deadline, Result, Seat, Turn, TurnWithOffer
from ._utility import EPSILON, Estimate, Profile
from ._waiting import MaybeAsync, await_result

if TYPE_CHECKING:
    from pathlib import Path


class Participant(ABC):
    """What a party and a mediator share. A new instance plays each session.

    With the class attribute `sessions = 64`, one process may play that many sessions at once. It has no default
    here, so that an author who does not want it may use the name for something else.
    """

    #: A sentence for listings.
    description: ClassVar[str | None] = None
    #: The protocols that it plays. All of them by default.
    protocols: ClassVar[Sequence[str] | None] = None
    #: The kinds of profile that it plays, such as "additive". All of them by default.
    profile_kinds: ClassVar[Sequence[str] | None] = None
    #: The kinds of issue that it plays, such as "discrete". All of them by default.
    issue_kinds: ClassVar[Sequence[str] | None] = None
    #: The most parties in a session that it plays, itself included. Any number by default.
    max_parties: ClassVar[int | None] = None
    #: Once declared, values are checked and any other name is refused.
    parameters: ClassVar[Mapping[str, Parameter] | None] = None
    #: Call `hear` as each action happens. By default actions arrive with the next turn, which is faster.
    live: ClassVar[bool] = False

    seat: int
    #: Every agent in the session, by seat. A mediator is seat 0. Another seat's name may be an alias, or empty.
    seats: tuple[Seat, ...]
    #: The seats of the parties other than this one. A mediator is not among them.
    opponents: tuple[int, ...]
    protocol: str
    deadline: Deadline
    #: Seconds in which to finish `setup`, and to answer each turn.
    turn_limit: float
    domain: Domain
    params: dict[str, Any]
    #: Seeded by the arena. An agent that draws only from this plays the same way whenever the run is repeated.
    random: Random
    memory: Memory
    history: History
    #: The opponents' utility functions by seat, for `utility_of`. Empty unless the run has `--reveal functions`.
    revealed: Mapping[int, Profile] = MappingProxyType({})
    #: None unless the run has `--chat`, under which actions may carry text.
    chat: Chat | None = None
    #: Under `--persistence files`, a private folder that lasts between sessions. Write to it by the end of `finish`.
    storage: Path | None = None
    #: What the score is: "utility", "advantage" or "concealment".
    scoring: str = "utility"
    _log_prefix: Callable[[], str]

    def setup(self) -> MaybeAsync[None]:
        """The session begins. Every field is set."""
        return None

    @abstractmethod
    def act(self, turn: Turn) -> MaybeAsync[Action]:
        """Answers a turn with `propose(bid)`, `accept()` or `walk_away()`."""

    def hear(self, event: Event) -> MaybeAsync[None]:
        """Called for each action of another that this seat may hear, in order, once it is in `history`."""
        return None

    def finish(self, result: Result) -> MaybeAsync[None]:
        """The session is over. The arena waits one second."""
        return None

    def log(self, *values: object) -> None:
        """Writes a line to standard error, with the seat and the round in front."""
        print(self._log_prefix(), *values, file=sys.stderr, flush=True)


def require_act(kind: type[Participant]) -> None:
    if kind.act is Participant.act:
        raise TypeError(f"{kind.__name__} needs a method act(self, turn)")


def call_act(participant: Participant, turn: Turn) -> Action:
    action: object = await_result(participant.act(turn))
    if isinstance(action, Action):
        return action
    problem = f"{type(participant).__name__}.act returned {action!r} in round {turn.round}"
    raise TypeError(f"{problem}; return propose(bid), accept() or walk_away()")


class Agent(Participant):
    """A negotiating party. Derive from it, write `act`, and give the class to `run_agent`."""

    #: This party's preferences; under uncertainty, the current estimate of them.
    profile: Preferences
    #: Searches the bids by `profile.utility`.
    outcomes: Outcomes
    #: None unless the profile is uncertain.
    uncertainty: Uncertainty | None

    def vote(self, turn: TurnWithOffer) -> MaybeAsync[bool]:
        """Whether to vote for `turn.offer`. By default, whether `act` accepts it or proposes nothing better."""
        utility = self.profile.utility(turn.offer)
        own = self.history.own.last
        if own and own.bid == turn.offer:
            return True
        # A mediator's standing agreement had this party's vote, so only what improves on it is worth another.
        if turn.standing is not None and self.seats[0].role == "mediator":
            return utility >= self.profile.utility(turn.standing) - EPSILON
        action = call_act(self, turn)
        if action.bid is None:
            return action.type == "accept"
        problem = bid_problem(self.domain, action.bid)
        if problem:
            raise ValueError(f"act proposed no bid of the domain: {problem}")
        return utility >= max(self.profile.utility(action.bid), self.profile.reservation) - EPSILON

    def feedback(self, turn: TurnWithOffer) -> MaybeAsync[Feedback]:
        """How the mediator's bid compares with its previous one. By default "worse" below the reservation value."""
        utility = self.profile.utility(turn.offer)
        # A bid to which no party answers "worse" becomes the standing agreement.
        if utility < self.profile.reservation - EPSILON:
            return "worse"
        offers = self.history.others.offers
        gain = utility - offers[-2].utility if len(offers) > 1 else 0
        return "same" if abs(gain) <= EPSILON else "better" if gain > 0 else "worse"

    def estimate(self, uncertainty: Uncertainty) -> Estimate:
        """A profile's definition, or a function from bid to utility. It runs again after each elicitation."""
        from ._estimators import regression_estimator

        return regression_estimator(self.domain, uncertainty)

    def opponent_utility(self, seat: int, bid: Bid) -> float | None:
        """The estimated utility of a bid to an opponent. Write it, and the arena rates it after each session.

        None says that there is no model of that opponent in this session.
        """
        raise NotImplementedError("this agent has no opponent model")

    def alternatives(self) -> Sequence[Alternative]:
        """Asked once at the end. The results show the outcome that each alternative would have reached."""
        return ()


class Mediator(Participant):
    """Has no preferences. Its `act` proposes each round's bid, and `hear` gets the votes or the feedback."""

    def announce(self, turn: TurnWithOffer) -> MaybeAsync[bool]:
        """The verdict on the round's vote. By default, whether every party accepted."""
        return all(event.action.type != "reject" for event in turn.events)

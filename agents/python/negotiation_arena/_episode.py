"""The learner's side of one session. It needs neither Gymnasium nor NumPy."""
from __future__ import annotations

from dataclasses import replace
from typing import Any, Iterable, NoReturn

from ._actions import Action, write_action
from ._domain import Bid, bid_problem, name_bid
from ._memory import Memory
from ._policy_agent import BEST_RECEIVED, MADE, RECEIVED, RECENT, TIME, PolicyAgent
from ._session import Turn
from ._session_driver import SessionDriver
from ._wire import Message


def _no_elicitation(bid: Bid) -> NoReturn:
    raise RuntimeError("an environment has no uncertain profiles")


class Episode:
    """It has either a `request` that awaits the learner, or a `finish`, or neither while others act."""

    def __init__(self, kind: type[PolicyAgent], start: Message) -> None:
        self.session: str = start["session"]
        self.environment: int = start["params"]["environment"]
        self._driver = SessionDriver(kind, {**start, "params": {}}, Memory(None, {}), _no_elicitation)
        assert isinstance(self._driver.agent, PolicyAgent)
        self._agent = self._driver.agent
        self._turn: Turn | None = None
        self.had_turn = False
        #: The message of the turn that awaits the learner.
        self.request: Message | None = None
        self.finish: Message | None = None
        #: A `finish` that came while a turn awaited the learner.
        self.early_finish: Message | None = None

    def hear(self, events: Iterable[Message]) -> None:
        self._driver.hear(events)

    def begin_turn(self, request: Message) -> None:
        self.request, self.had_turn, self._turn = request, True, self._driver.read_turn(request)

    def observe(self) -> Any:
        assert self._turn
        return self._agent.observe(self._turn)

    def decide(self, action: Any) -> Any:
        """What `answer` takes for the learner's action. Raises if that is invalid, and changes nothing."""
        assert self._turn
        decided: object = self._agent.decide(self._turn, action)
        if not isinstance(decided, Action):
            raise TypeError(f"decide returned {decided!r}; return propose(bid), accept() or walk_away()")
        problem = decided.type == "offer" and bid_problem(self._agent.domain, decided.bid or ())
        if problem or decided.type not in self._turn.allowed:
            raise ValueError(f"decide returned {decided}: {problem or 'this turn does not allow that'}")
        return decided

    def answer(self, request: Message, decided: Any) -> Message:
        return {**self._driver.answer(request, decided), "session": self.session}

    def end(self, finish: Message, max_save_bytes: int) -> None:
        self._driver.finish(finish, max_save_bytes)
        self.finish, self._turn = finish, self._turn and replace(self._turn, time=finish["time"])

    def info(self) -> dict[str, Any]:
        agent, finish = self._agent, self.finish
        if finish is None:
            opponents = ", ".join(agent.seats[seat].agent for seat in agent.opponents)
            return {"domain": agent.domain.name, "seat": agent.seat, "opponents": opponents}
        agreement = finish["agreement"] and tuple(name_bid(agent.domain, finish["agreement"]).items())
        return {"ending": finish["ending"], "agreement": agreement, "utility": float(finish["utility"])}


class DefaultEpisode(Episode):
    """A faster `Episode` for `PolicyAgent` itself, with the same results.

    No code of the user's sees the agent, so it updates the observation in place, and keeps no history.
    """

    def __init__(self, kind: type[PolicyAgent], start: Message) -> None:
        super().__init__(kind, start)
        self._observation = self._agent._default_observation(0.0)
        self._utility, self._scaled = self._agent.profile.utility, self._agent._scaled
        #: By the learner's action and what the turn allows: the action to send, and an offer's scaled utility.
        self._decided: dict[tuple[Any, ...], tuple[Message, float | None]] = {}

    def hear(self, events: Iterable[Message]) -> None:
        observation = self._observation
        for event in events:
            action = event["action"]
            if action["type"] == "offer":
                utility = self._scaled(self._utility(action["bid"]))
                observation.insert(RECEIVED, utility)
                del observation[RECEIVED + RECENT]
                if utility > observation[BEST_RECEIVED]:
                    observation[BEST_RECEIVED] = utility

    def begin_turn(self, request: Message) -> None:
        self.hear(request["events"])
        self.request, self.had_turn, self._observation[TIME] = request, True, request["time"]

    def observe(self) -> Any:
        return self._observation

    def decide(self, action: Any) -> Any:
        request: Any = self.request
        # An array of one number is a valid action, and cannot be a key.
        key = (action if type(action) is int else repr(action), *request["allowed"])
        if key not in self._decided:
            self._turn = self._driver.read_turn({**request, "events": ()})
            decided = super().decide(action)
            self._decided[key] = (write_action(decided, None), decided.bid and self._scaled(self._utility(decided.bid)))
        return self._decided[key]

    def answer(self, request: Message, decided: Any) -> Message:
        action, utility = decided
        if utility is not None:
            self._observation.insert(MADE, utility)
            del self._observation[MADE + RECENT]
        return {"type": "act", "id": request["id"], "action": action, "session": self.session}

    def end(self, finish: Message, max_save_bytes: int) -> None:
        self.hear(finish["events"])
        self.finish, self._observation[TIME] = finish, finish["time"]

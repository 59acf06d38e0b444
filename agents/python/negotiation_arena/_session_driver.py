from __future__ import annotations

import os
from functools import cache
from random import Random
from typing import Any, Callable, Iterable

from ._actions import Action, Event, propose, read_event, write_action
from ._agent import Agent, Mediator, Participant, call_act
from ._domain import Bid, bid_problem, read_domain
from ._history import History
from ._memory import Memory
from ._outcomes import Outcomes
from ._parameters import resolve_params
from ._preferences import Preferences, Uncertainty
from ._rounds_left import RoundsLeftEstimator
from ._session import Chat, Deadline, Result, Seat, Turn, TurnWithOffer, Violation
from ._utility import Estimate, Profile
from ._waiting import await_result
from ._wire import Message


def _bid_of(sent: Iterable[float] | None) -> Bid | None:
    return None if sent is None else tuple(sent)


def _storage_folder() -> os.PathLike[str] | None:
    folder = os.getenv("ARENA_STORAGE")
    if not folder:
        return None
    from pathlib import Path

    return Path(folder)


def _require_bool(value: Any, callback: str) -> bool:
    # Comparing with True and False lets NumPy's booleans through.
    if value in (True, False):
        return bool(value)
    raise TypeError(f"{callback} returned {value!r}, not True or False")


def _estimates_for(agent: Agent, seat: int, probe: Iterable[Iterable[float]]) -> Message | None:
    utilities = []
    for bid in probe:
        utility = agent.opponent_utility(seat, tuple(bid))
        if utility is None:
            return None
        utilities.append(float(utility))
    return {"seat": seat, "utilities": utilities}


class SessionDriver:
    """Calls an agent's callbacks for one session. The state lives here, as an author may overwrite any agent field."""

    def __init__(self, kind: type[Participant], start: Message, memory: Memory, ask: Callable[[Bid], Message]) -> None:
        # The fields are set before __init__ runs, so that it may use them and need not call its parent's.
        agent = self.agent = object.__new__(kind)
        seat = agent.seat = self._seat = start["seat"]
        agent.seats = tuple(Seat(each["agent"], each["role"]) for each in start["seats"])
        agent.opponents = tuple(i for i, each in enumerate(agent.seats) if each.role == "party" and i != seat)
        agent.protocol = start["protocol"]
        agent.deadline = self._deadline = Deadline(start["deadline"].get("rounds"), start["deadline"].get("seconds"))
        agent.turn_limit = start["turnLimit"]
        agent.domain = self._domain = read_domain(start["domain"])
        agent.params = resolve_params(kind.parameters, start["params"])
        agent.random = Random(int(start["seed"]))
        agent.memory = self._memory = memory
        self._chat = Chat(start["chat"]["maxLength"]) if start.get("chat") else None
        # Each is set only when the run has its rule, so that it does not hide an author's attribute of that name.
        vars(agent).update({name: value for name, value in {
            "chat": self._chat,
            "revealed": {each["seat"]: each["profile"] for each in start.get("opponents") or ()},
            "scoring": start.get("scoring"),
            "storage": _storage_folder(),
        }.items() if value})
        agent._log_prefix = lambda: f"[seat {seat}, round {self._round}]"
        self._round = 0
        self._opponents = agent.opponents
        self._rounds_left = RoundsLeftEstimator(agent.deadline)
        self._since_last_turn: list[Event] = []
        self._uncertainty: Uncertainty | None = None
        utility = self._set_preferences(agent, start["profile"], ask) if isinstance(agent, Agent) else lambda bid: 0.0
        agent.history = self._history = History(seat, len(agent.seats), utility)
        kind.__init__(agent)
        await_result(agent.setup())

    def _set_preferences(self, agent: Agent, sent: Profile, ask: Callable[[Bid], Message]) -> Callable[[Bid], float]:
        @cache
        def current() -> Estimate:
            return agent.estimate(self._uncertainty) if self._uncertainty else sent

        def revised() -> None:
            current.cache_clear()
            self._history._update_utilities()

        if sent["kind"] == "uncertain":
            self._uncertainty = Uncertainty(self._domain, sent, ask, revised)
        agent.uncertainty = self._uncertainty
        agent.profile = self._profile = Preferences(sent, current)
        agent.outcomes = self._outcomes = Outcomes(self._domain, current)
        return self._profile.utility

    def _record_action(self, seat: int, time: float, action: Action) -> None:
        if action.bid is not None:
            self._history._record(seat, self._round, time, action.bid)

    def hear(self, events: Iterable[Message]) -> None:
        for event in map(read_event, events):
            self._round = event.round
            self._record_action(event.seat, event.time, event.action)
            self._since_last_turn.append(event)
            await_result(self.agent.hear(event))

    def _choose_action(self, turn: Turn) -> Action:
        agent = self.agent
        if isinstance(turn, TurnWithOffer) and "offer" not in turn.allowed:
            if isinstance(agent, Mediator):
                return Action("announce", accepted=_require_bool(await_result(agent.announce(turn)), "announce"))
            assert isinstance(agent, Agent)
            if "feedback" in turn.allowed:
                return Action("feedback", value=await_result(agent.feedback(turn)))
            return Action("accept" if _require_bool(await_result(agent.vote(turn)), "vote") else "reject")
        action = call_act(agent, turn)
        if action.type == "end" and "end" not in turn.allowed and isinstance(agent, Agent):
            # The protocol allows no walk-away, so offer the best bid instead.
            return propose(self._outcomes.best(), action.text)
        return action

    def turn(self, message: Message) -> dict[str, Any]:
        return self.answer(message, self._choose_action(self.read_turn(message)))

    def read_turn(self, message: Message) -> Turn:
        """Hears the turn's events, and gives what `act` receives."""
        self.hear(message["events"])
        self._round, time, offer = message["round"], message["time"], _bid_of(message["offer"])
        seconds, events = self._deadline.seconds, tuple(self._since_last_turn)
        self._since_last_turn.clear()
        kind: type[Turn] = Turn if offer is None else TurnWithOffer
        rounds_left = self._rounds_left.rounds_left(self._round, time)
        seconds_left = None if seconds is None else (1 - time) * seconds
        standing = _bid_of(message.get("standing"))
        return kind(self._round, time, rounds_left, seconds_left, tuple(message["allowed"]), offer, standing, events)

    def answer(self, message: Message, action: Action) -> dict[str, Any]:
        """The `act` that answers a turn's message."""
        # An invalid bid still goes to the arena, which names the fault.
        if action.bid is None or not bid_problem(self._domain, action.bid):
            self._record_action(self._seat, message["time"], action)
        max_text_length = self._chat.max_length if self._chat else None
        return {"type": "act", "id": message["id"], "action": write_action(action, max_text_length)}

    def finish(self, message: Message, max_save_bytes: int) -> Message:
        """The fields that `finished` adds to its type and session."""
        self.hear(message["events"])
        agent, agreement, sent = self.agent, _bid_of(message["agreement"]), message["violation"]
        violation = sent and Violation(sent["seat"], sent["kind"], sent["message"])
        figures = {name: message[name] for name in ("rounds", "time", "utility", "discounted", "score", "bother")}
        await_result(agent.finish(Result(message["ending"], agreement, violation=violation, **figures)))
        reports: dict[str, Any] = {}
        if self._uncertainty and agreement is not None:
            reports["perceived"] = float(self._profile.utility(agreement))
        if isinstance(agent, Agent):
            reports["alternatives"] = [vars(each) for each in agent.alternatives()] or None
            if message.get("probe"):
                estimates = (_estimates_for(agent, seat, message["probe"]) for seat in self._opponents)
                reports["estimates"] = [each for each in estimates if each] or None
        try:
            reports["save"] = self._memory._data_to_save(max_save_bytes)
        except (TypeError, ValueError) as error:
            Participant.log(agent, f"Nothing was saved: {error}.")
        return {name: value for name, value in reports.items() if value is not None}

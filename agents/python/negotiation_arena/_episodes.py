"""The learner's side of the sessions behind Gymnasium's environments. It needs neither Gymnasium nor NumPy."""
from __future__ import annotations

import warnings
import weakref
from contextlib import ExitStack
from dataclasses import replace
from typing import Any, Callable, Mapping, NoReturn

from ._actions import Action, walk_away
from ._command import ArenaError, EmbeddedArena
from ._domain import Bid, bid_problem, name_bid
from ._memory import Memory
from ._policy_agent import PolicyAgent
from ._run import hello_of
from ._seated_classes import connect
from ._session import Turn
from ._session_driver import SessionDriver
from ._settings import Request
from ._wire import Message

#: An opponent may end a session before the learner's first turn. After this many such sessions in a row, give up.
MOST_EMPTY_SESSIONS = 100


def _no_elicitation(bid: Bid) -> NoReturn:
    raise RuntimeError("an environment has no uncertain profiles")


class Episode:
    """One session. It has either a `turn` that awaits the learner, or a `finish`, or neither while others act."""

    def __init__(self, kind: type[PolicyAgent], start: Message) -> None:
        self.session: str = start["session"]
        self.driver = SessionDriver(kind, {**start, "params": {}}, Memory(None, {}), _no_elicitation)
        assert isinstance(self.driver.agent, PolicyAgent)
        self.agent = self.driver.agent
        self.turn: Turn | None = None
        self.message: Message | None = None
        self.finish: Message | None = None
        #: A `finish` that came while a turn awaited the learner.
        self.early_finish: Message | None = None

    def observe(self) -> Any:
        assert self.turn
        return self.agent.observe(self.turn)

    def info(self) -> dict[str, Any]:
        agent, finish = self.agent, self.finish
        if finish is None:
            opponents = ", ".join(agent.seats[seat].agent for seat in agent.opponents)
            return {"domain": agent.domain.name, "seat": agent.seat, "opponents": opponents}
        agreement = finish["agreement"] and tuple(name_bid(agent.domain, finish["agreement"]).items())
        return {"ending": finish["ending"], "agreement": agreement, "utility": float(finish["utility"])}


class Episodes:
    """Keeps one episode under way for each of `width` environments, on one connection."""

    def __init__(self, kind: type[PolicyAgent], width: int, settings: Mapping[str, Any]) -> None:
        request = Request("episodes", {"seed": 0, **settings}, width=width)
        if request.classes:
            raise TypeError("an environment's opponents are names or paths; put a class in a folder of its own")
        request.seat(kind)
        self._kind = kind
        self.current: list[Episode | None] = [None] * width
        self._by_session: dict[str, tuple[int, Episode]] = {}
        #: The environments whose episode has neither a turn nor a finish yet.
        self._busy: set[int] = set()
        self._draws: dict[int, tuple[Callable[[], int], int]] = {}
        self._max_save_bytes = 0
        self._arena = EmbeddedArena(request.as_json())
        cleanup = ExitStack()
        cleanup.callback(self._arena.stop)
        self.close = weakref.finalize(self, cleanup.close)
        try:
            while (event := self._arena.next_event()) and event["type"] != "ready":
                if event["type"] == "connect":
                    self._connection = connect(event, {**hello_of(kind, event["token"]), "sessions": max(width, 2)})
                    cleanup.callback(self._connection.close)
                elif event["type"] == "warning":
                    warnings.warn(event["message"], stacklevel=3)
        except BaseException:
            self.close()
            raise

    def begin(self, environment: int, draw: Callable[[], int], tries: int = 1) -> None:
        """Asks for a new episode, and walks away from one that is under way."""
        self._check_open()
        episode, self.current[environment] = self.current[environment], None
        if episode and not episode.finish:
            self._answer(environment, episode, walk_away())
        self._busy.add(environment)
        self._draws[environment] = (draw, tries)
        self._arena.send({"environment": environment, "draw": draw()})

    def decide(self, environment: int, action: Any) -> Action:
        """What the learner's action means in its episode. Nothing is sent yet."""
        self._check_open()
        episode = self.current[environment]
        if not (episode and episode.turn) or episode.finish:
            raise RuntimeError("no episode is under way; call reset() first")
        decided: object = episode.agent.decide(episode.turn, action)
        if not isinstance(decided, Action):
            raise TypeError(f"decide returned {decided!r}; return propose(bid), accept() or walk_away()")
        problem = decided.bid is not None and bid_problem(episode.agent.domain, decided.bid)
        if problem or decided.type not in episode.turn.allowed:
            raise ValueError(f"decide returned {decided}: {problem or 'this turn does not allow that'}")
        return decided

    def act(self, environment: int, action: Action) -> None:
        episode = self.current[environment]
        assert episode
        self._busy.add(environment)
        self._answer(environment, episode, action)

    def wait(self) -> list[Episode]:
        """Returns the episodes when each has a turn or has ended."""
        self._check_open()
        while self._busy:
            message = self._connection.receive()
            if message is None:
                self._raise_reason()
            self._handle(message)
        return [episode for episode in self.current if episode]

    def _check_open(self) -> None:
        if not self.close.alive:
            raise RuntimeError("the environment is closed")

    def _raise_reason(self) -> NoReturn:
        try:
            self._arena.ask_to_stop()
            while self._arena.next_event():
                pass
            raise ArenaError(f"the arena dropped the learner: {self._connection.problem}")
        finally:
            self.close()

    def _answer(self, environment: int, episode: Episode, action: Action) -> None:
        message, episode.message = episode.message, None
        if episode.early_finish:
            self._finish(environment, episode, episode.early_finish)
        elif message:
            self._connection.send({**episode.driver.answer(message, action), "session": episode.session}, batch=True)

    def _handle(self, message: Message) -> None:
        kind = message["type"]
        if kind == "welcome":
            self._max_save_bytes = message["maxSaveBytes"]
        elif kind == "start":
            environment, episode = message["params"]["environment"], Episode(self._kind, message)
            self.current[environment] = episode
            self._by_session[episode.session] = (environment, episode)
            self._connection.send({"type": "ready", "session": episode.session}, batch=True)
        elif kind == "turn":
            environment, episode = self._by_session[message["session"]]
            episode.message, episode.turn = message, episode.driver.read_turn(message)
            self._busy.discard(environment)
        elif kind == "events":
            self._by_session[message["session"]][1].driver.hear(message["events"])
        elif kind == "finish":
            self._finish(*self._by_session.pop(message["session"]), message)

    def _finish(self, environment: int, episode: Episode, message: Message) -> None:
        # Under a deadline in seconds, a session may end while its turn awaits the learner, who learns of it by acting.
        if episode.message:
            episode.early_finish = message
            return
        episode.driver.finish(message, self._max_save_bytes)
        self._connection.send({"type": "finished", "session": episode.session}, batch=True)
        episode.finish = message
        if self.current[environment] is not episode:
            return
        draw, tries = self._draws[environment]
        if episode.turn:
            episode.turn = replace(episode.turn, time=message["time"])
            self._busy.discard(environment)
        elif tries < MOST_EMPTY_SESSIONS:
            self.begin(environment, draw, tries + 1)
        else:
            self.close()
            raise ArenaError(f"{tries} sessions in a row ended before the learner's first turn: {message['ending']}")

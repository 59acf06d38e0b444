"""The learner's side of the sessions behind Gymnasium's environments. It needs neither Gymnasium nor NumPy."""
from __future__ import annotations

import warnings
import weakref
from contextlib import ExitStack
from typing import Any, Callable, Mapping, NoReturn, Sequence

from ._command import ArenaError, EmbeddedArena
from ._episode import DefaultEpisode, Episode
from ._policy_agent import PolicyAgent
from ._run import hello_of
from ._seated_classes import connect
from ._settings import Request
from ._wire import Message

#: An opponent may end a session before the learner's first turn. After this many such sessions in a row, give up.
MOST_EMPTY_SESSIONS = 100
#: Answers are written this many at a time, so that the arena works on the first while the others are made.
ANSWERS_PER_WRITE = 64
WALK_AWAY = {"type": "end"}


class Episodes:
    """Keeps one episode under way for each of `width` environments, on one connection."""

    def __init__(self, kind: type[PolicyAgent], width: int, settings: Mapping[str, Any]) -> None:
        request = Request("episodes", {"seed": 0, **settings}, width=width)
        if request.classes:
            raise TypeError("an environment's opponents are names or paths; put a class in a folder of its own")
        request.seat(kind)
        self._kind = kind
        self._episode_class = DefaultEpisode if kind is PolicyAgent else Episode
        self._current: list[Episode | None] = [None] * width
        self._by_session: dict[str, Episode] = {}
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

    def begin(self, draws: Mapping[int, Callable[[], int]], tries: int = 1) -> None:
        """Asks for a new episode in each of these environments, and walks away from one that is under way."""
        self._check_open()
        for environment, draw in draws.items():
            episode, self._current[environment] = self._current[environment], None
            if episode and (request := self._take_request(episode)):
                leaving = {"type": "act", "id": request["id"], "action": WALK_AWAY, "session": episode.session}
                self._connection.send(leaving, batch=True)
            self._busy.add(environment)
            self._draws[environment] = (draw, tries)
        self._arena.send({"environment": environment, "draw": draw()} for environment, draw in draws.items())

    def act(self, decisions: Sequence[tuple[Episode, Any]]) -> None:
        """Sends what each episode's `decide` gave."""
        self._busy.update([episode.environment for episode, _ in decisions])
        for first in range(0, len(decisions), ANSWERS_PER_WRITE):
            self._connection.send_unchecked([
                episode.answer(request, decided) for episode, decided in decisions[first:first + ANSWERS_PER_WRITE]
                if (request := self._take_request(episode))
            ])

    def wait(self) -> list[Episode]:
        """Returns the episodes when each has a turn or has ended. There are none before the first `begin`."""
        self._check_open()
        while self._busy:
            message = self._connection.receive()
            if message is None:
                self._raise_reason()
            self._handle(message)
        return [episode for episode in self._current if episode]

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

    def _take_request(self, episode: Episode) -> Message | None:
        """The turn to answer, unless the session has ended."""
        request, episode.request = episode.request, None
        if request and episode.early_finish:
            self._finish(episode, episode.early_finish)
            return None
        return request

    def _handle(self, message: Message) -> None:
        kind = message["type"]
        if kind == "turn":
            episode = self._by_session[message["session"]]
            episode.begin_turn(message)
            self._busy.discard(episode.environment)
        elif kind == "start":
            episode = self._episode_class(self._kind, message)
            self._current[episode.environment] = self._by_session[episode.session] = episode
            self._connection.send({"type": "ready", "session": episode.session}, batch=True)
        elif kind == "finish":
            self._finish(self._by_session.pop(message["session"]), message)
        elif kind == "events":
            self._by_session[message["session"]].hear(message["events"])
        elif kind == "welcome":
            self._max_save_bytes = message["maxSaveBytes"]

    def _finish(self, episode: Episode, message: Message) -> None:
        # Under a deadline in seconds, a session may end while its turn awaits the learner, who learns of it by acting.
        if episode.request:
            episode.early_finish = message
            return
        episode.end(message, self._max_save_bytes)
        self._connection.send({"type": "finished", "session": episode.session}, batch=True)
        if self._current[episode.environment] is not episode:
            return
        draw, tries = self._draws[episode.environment]
        if episode.had_turn:
            self._busy.discard(episode.environment)
        elif tries < MOST_EMPTY_SESSIONS:
            self.begin({episode.environment: draw}, tries + 1)
        else:
            self.close()
            raise ArenaError(f"{tries} sessions in a row ended before the learner's first turn: {message['ending']}")

"""Answers the messages of one session."""
from __future__ import annotations

from collections import deque
from typing import Any, Callable

from ._agent import Participant
from ._domain import Bid
from ._memory import Memory
from ._session_driver import SessionDriver
from ._session_output import SessionOutput, current_output
from ._waiting import callback_lock, waiting
from ._wire import Message


class _SessionOver(BaseException):
    """Unwinds a callback that is still waiting for `ranked` when the session ends."""


class Inbox:
    """Messages in order, of which an elicitation may take its answer early."""

    def __init__(self, receive: Callable[[], Message | None], has_message: Callable[[], bool]) -> None:
        self._receive = receive
        self.has_message = has_message
        self._deferred: deque[Message | None] = deque()

    def take(self) -> Message | None:
        return self._deferred.popleft() if self._deferred else self._receive()

    def take_ranked(self) -> Message | None:
        """The next message if it answers an elicitation. Any other waits until the callback has returned."""
        message = self._receive()
        if message and message["type"] == "ranked":
            return message
        self._deferred.append(message)
        if not message or message["type"] in ("finish", "welcome"):
            raise _SessionOver
        return None


class SessionHandler:
    """Give it each message after `handle` has returned for the previous one."""

    def __init__(
        self, kind: type[Participant], session: str, memory: Memory, output: SessionOutput | None, max_save_bytes: int,
        inbox: Inbox, send: Callable[[Message], None],
    ) -> None:
        self._kind = kind
        self._session = session
        self._memory = memory
        self._max_save_bytes = max_save_bytes
        self._inbox = inbox
        self._send = send
        self._output = output
        self._driver: SessionDriver | None = None
        self._handling = ""

    def handle(self, message: Message) -> None:
        self._handling = message["type"]
        previous_output = current_output.set(self._output)
        try:
            with callback_lock:
                reply = self._reply_to(message)
        except _SessionOver:
            return
        finally:
            current_output.reset(previous_output)
        if reply:
            reply["session"] = self._session
            self._send(reply)

    def _reply_to(self, message: Message) -> dict[str, Any] | None:
        kind, driver = message["type"], self._driver
        if kind == "turn" and driver:
            return driver.turn(message)
        if kind == "start":
            self._driver = SessionDriver(self._kind, message, self._memory, self._elicit)
            return {"type": "ready"}
        if kind == "events" and driver:
            driver.hear(message["events"])
        elif kind == "finish":
            reports = driver.finish(message, self._max_save_bytes) if driver else {}
            printed = self._output and self._output.text()
            return {"type": "finished", **reports, **({"output": printed} if printed else {})}
        return None

    def _elicit(self, bid: Bid) -> Message:
        if self._handling not in ("start", "turn"):
            raise RuntimeError("elicit works only in setup and during a turn")
        with waiting():
            while self._inbox.has_message():
                self._inbox.take_ranked()
            self._send({"type": "elicit", "bid": bid, "session": self._session})
            while not (ranked := self._inbox.take_ranked()):
                pass
        return ranked

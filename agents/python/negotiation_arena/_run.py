from __future__ import annotations

import io
import os
import sys
import traceback
from collections import deque
from contextlib import closing
from typing import NoReturn

from ._agent import Agent, Mediator, Participant
from ._connection import Connection, JoinError
from ._domain import Bid
from ._memory import SessionsByStore
from ._session_driver import SessionDriver
from ._transport import Address
from ._wire import Message, encode


class _SessionOver(BaseException):
    """Unwinds a callback that is still waiting for `ranked` when the session ends."""


class _MessageLoop:
    """Handles one connection's messages in order, each after the callbacks for the previous one have returned."""

    def __init__(self, kind: type[Participant], connection: Connection) -> None:
        self._kind = kind
        self._connection = connection
        self._deferred: deque[Message | None] = deque()
        self._records: SessionsByStore = {}
        self._max_save_bytes = 0
        self._handling = ""
        self._session: SessionDriver | None = None

    def run(self) -> None:
        while message := self._deferred.popleft() if self._deferred else self._connection.receive():
            self._handling = message["type"]
            try:
                self._handle(message)
            except _SessionOver:
                pass

    def _handle(self, message: Message) -> None:
        kind, send = message["type"], self._connection.send
        if kind == "welcome":
            self._max_save_bytes, self._records, self._session = message["maxSaveBytes"], {}, None
        elif kind == "start":
            self._session = SessionDriver(self._kind, message, self._records, self._elicit)
            send({"type": "ready", "session": message["session"]})
        elif kind == "turn" and self._session:
            send(self._session.turn(message))
        elif kind == "events" and self._session:
            self._session.hear(message["events"])
        elif kind == "finish":
            session, self._session = self._session, None
            reports = session.finish(message, self._max_save_bytes) if session else {}
            send({"type": "finished", "session": message["session"], **reports})

    def _receive_ranked(self) -> Message | None:
        """The next message if it answers an elicitation. Any other waits until the callback has returned."""
        message = self._connection.receive()
        if message and message["type"] == "ranked":
            return message
        self._deferred.append(message)
        if not message or message["type"] in ("finish", "welcome"):
            raise _SessionOver
        return None

    def _elicit(self, bid: Bid) -> Message:
        if self._handling not in ("start", "turn"):
            raise RuntimeError("elicit works only in setup and during a turn")
        while self._connection.has_message():
            self._receive_ranked()
        self._connection.send({"type": "elicit", "bid": bid})
        while not (ranked := self._receive_ranked()):
            pass
        return ranked


def _hello_of(kind: type[Participant], token: str) -> Message:
    declared = kind.parameters
    return {
        "type": "hello",
        "token": token,
        "description": kind.description,
        "protocols": kind.protocols,
        "profiles": kind.profile_kinds,
        "issues": kind.issue_kinds,
        "maxParties": kind.max_parties,
        "role": "mediator" if issubclass(kind, Mediator) else "party",
        "parameters": None if declared is None else [{"name": name, **vars(each)} for name, each in declared.items()],
        "live": kind.live,
        "models": issubclass(kind, Agent) and kind.opponent_utility is not Agent.opponent_utility,
    }


def _exit_with(error: Exception) -> NoReturn:
    """Prints the error without the client's stack frames, since the arena keeps only the end of what is printed."""
    report = traceback.TracebackException.from_exception(error)
    client_folders = (os.path.dirname(__file__) + os.sep, os.path.join(os.path.dirname(os.__file__), "asyncio"))
    report.stack[:] = [frame for frame in report.stack if not frame.filename.startswith(client_folders)]
    print("".join(report.format()), end="", file=sys.stderr)
    raise SystemExit(1) from None


def run_agent(
    agent: type[Agent] | type[Mediator], *, url: str | None = None, token: str | None = None, socket: str | None = None
) -> None:
    """Connects, plays every session that the arena starts, and returns when the arena closes the connection.

    The options default to ARENA_URL, ARENA_TOKEN and ARENA_SOCKET. Raises JoinError when the arena cannot be reached
    or refuses the agent. An error in a callback is printed and ends the process with status 1.
    """
    if not (isinstance(agent, type) and issubclass(agent, Participant)):
        raise TypeError("run_agent takes a class that derives from Agent, such as run_agent(Mine), not an instance")
    if agent.act is Participant.act:
        raise TypeError(f"{agent.__name__} needs a method act(self, turn)")
    address = Address(url, socket) if url or socket else Address(os.getenv("ARENA_URL"), os.getenv("ARENA_SOCKET"))
    token = token or os.getenv("ARENA_TOKEN")
    if not (address.url or address.socket) or not token:
        raise JoinError("There is no arena to join. Name this agent in --agent, or set ARENA_URL and ARENA_TOKEN.")
    hello = _hello_of(agent, token)
    encode(hello)
    # Into a pipe, Python would hold back what print() writes until the arena had ended the process.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)
    with closing(Connection(address, hello)) as connection:
        try:
            _MessageLoop(agent, connection).run()
        except JoinError as error:
            raise JoinError(str(error)) from None
        except Exception as error:
            _exit_with(error)

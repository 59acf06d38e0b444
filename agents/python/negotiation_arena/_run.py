from __future__ import annotations

import io
import os
import sys
from contextlib import closing
from contextvars import copy_context
from typing import NoReturn

from ._agent import Agent, Mediator, Participant, require_act
from ._joining import ArenaConnection, JoinError
from ._local_connection import LocalConnection
from ._session_router import SessionRouter
from ._waiting import overlapping
from ._wire import Message, encode


def _sessions_offered(kind: type[Participant]) -> int | None:
    """`sessions` is an offer only as a whole number above 1. An author may use that name for a list or a counter."""
    offered = getattr(kind, "sessions", None)
    return offered if type(offered) is int and offered > 1 else None


def hello_of(kind: type[Participant], token: str) -> Message:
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
        "sessions": _sessions_offered(kind),
    }


def play(router: SessionRouter, overlap: bool) -> None:
    """Plays a connection's sessions. `overlap` says that several may be under way in this process at once."""
    context = copy_context()
    context.run(overlapping.set, overlap)
    context.run(router.run)


def _connect(url: str | None, socket: str | None, hello: Message) -> ArenaConnection:
    if socket:
        return LocalConnection(socket, hello)
    # Imported here, because asyncio and websockets would double the time that a local agent takes to start.
    from ._connection import Connection

    return Connection(url or "", hello)


def _exit_with(error: Exception) -> NoReturn:
    """Prints the error without the client's stack frames, since the arena keeps only the end of what is printed."""
    import traceback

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
    require_act(agent)
    if not (url or socket):
        url, socket = os.getenv("ARENA_URL"), os.getenv("ARENA_SOCKET")
    token = token or os.getenv("ARENA_TOKEN")
    if not (url or socket) or not token:
        raise JoinError("There is no arena to join. Name this agent in --agent, or set ARENA_URL and ARENA_TOKEN.")
    hello = hello_of(agent, token)
    encode(hello)
    # Into a pipe, Python would hold back what print() writes until the arena had ended the process.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)
    with closing(_connect(url, socket, hello)) as connection:
        try:
            play(SessionRouter(agent, connection), overlap=hello["sessions"] is not None)
        except JoinError as error:
            raise JoinError(str(error)) from None
        except Exception as error:
            _exit_with(error)

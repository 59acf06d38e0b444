"""Plays agents' classes on threads of this process, one for each connection that the arena asks for."""
from __future__ import annotations

import ctypes
from contextlib import closing
from threading import Thread
from typing import Any, Callable, Mapping
from urllib.parse import urlsplit

from ._agent import Participant
from ._local_connection import LocalConnection
from ._run import hello_of, play
from ._session_router import SessionRouter
from ._wire import Message

#: In seconds: how long a callback may go on after the arena has dropped its connection.
GRACE = 0.5


class _Dropped(BaseException):
    """Ends a callback whose answer the arena no longer wants."""


def connect(request: Mapping[str, Any], hello: Message) -> LocalConnection:
    """Answers the arena's `connect` event."""
    return LocalConnection(request["socket"] or urlsplit(request["url"]).port or 0, hello, embedded=True)


class SeatedClasses:
    def __init__(self, classes: Mapping[str, type[Participant]], fail: Callable[[BaseException], None]) -> None:
        self._classes = classes
        self._fail = fail
        #: By token.
        self._playing: dict[str, tuple[LocalConnection, Thread, SessionRouter]] = {}

    def connect(self, request: Mapping[str, Any]) -> None:
        kind, token = self._classes[request["agent"]], request["token"]
        connection = connect(request, hello_of(kind, token))
        router = SessionRouter(kind, connection, self._report, collects_output=False)
        thread = Thread(target=self._play, args=[router], name="arena agent", daemon=True)
        self._playing[token] = (connection, thread, router)
        thread.start()

    def disconnect(self, token: str) -> None:
        """Also ends a callback that hangs, since no other could run while it holds the lock on callbacks."""
        if token not in self._playing:
            return
        connection, thread, router = self._playing.pop(token)
        with closing(connection):
            connection.interrupt()
            thread.join(GRACE)
            for each in (thread, *router.threads.copy()):
                if each.is_alive() and each.ident:
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(each.ident), ctypes.py_object(_Dropped))

    def close(self) -> None:
        for token in list(self._playing):
            self.disconnect(token)

    def _play(self, router: SessionRouter) -> None:
        try:
            play(router, overlap=True)
        except BaseException as error:
            self._report(error)

    def _report(self, error: BaseException) -> None:
        """The connection stays open until the run has stopped, so that no violation is stored for the error."""
        if not isinstance(error, _Dropped):
            self._fail(error)

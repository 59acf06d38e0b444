"""The party's ends of its connection and of its log."""
from __future__ import annotations

import logging
import sys
from queue import SimpleQueue
from typing import Any

from arena_bridge.errors import print_error
from geniusweb.connection.ConnectionEnd import ConnectionEnd
from geniusweb.references.ProtocolRef import ProtocolRef
from tudelft_utilities_logging.ReportToLogger import ReportToLogger
from uri.uri import URI


class PartyConnection(ConnectionEnd):  # type: ignore[misc]
    """Unlike GeniusWeb's own connections, it lets a listener's exception through."""

    def __init__(self) -> None:
        #: What the party has sent, from any of its threads.
        self.actions: SimpleQueue[Any] = SimpleQueue()
        self._listeners: list[Any] = []

    def deliver(self, inform: Any) -> None:
        for listener in list(self._listeners):
            listener.notifyChange(inform)

    def addListener(self, listener: Any) -> None:
        self._listeners.append(listener)

    def removeListener(self, listener: Any) -> None:
        self._listeners.remove(listener)

    def send(self, data: Any) -> None:
        self.actions.put(data)

    def getReference(self) -> Any:
        return ProtocolRef(URI("SAOP"))

    def getRemoteURI(self) -> Any:
        return URI("SAOP")

    def close(self) -> None:
        self._listeners.clear()

    def getError(self) -> None:
        return None


def report_to_stderr() -> None:
    """The default reporter would open CLASS.log once more for each session, in a folder that the user never sees."""
    def log(self: Any, level: int, msg: str, thrown: BaseException | None = None) -> None:
        print(f"{logging.getLevelName(level)}: {msg}", file=sys.stderr)
        if isinstance(thrown, BaseException):
            print_error(thrown)

    ReportToLogger.__init__ = lambda self, logname: None
    ReportToLogger.log = log

"""Gives each session a handler of its own, and a thread of its own if it is shared and may wait."""
from __future__ import annotations

from contextvars import copy_context
from functools import cached_property, partial
from threading import Thread, current_thread
from typing import Callable

from ._agent import Participant
from ._joining import ArenaConnection
from ._memory import Memory, SessionsByStore
from ._session_handler import Inbox, SessionHandler
from ._session_output import SessionOutput
from ._wire import Message

MAY_BE_ASYNC = ("setup", "act", "hear", "vote", "feedback", "announce", "finish")


class SessionRouter:
    def __init__(
        self, kind: type[Participant], connection: ArenaConnection, fail: Callable[[BaseException], None] | None = None,
        collects_output: bool = True,
    ) -> None:
        """`fail` takes what a callback raises on a session's thread. By default, `run` ends by raising that."""
        #: The threads on which sessions are playing.
        self.threads: set[Thread] = set()
        self._fail = fail or self._stop_with
        self._collects_output = collects_output
        self._kind = kind
        self._connection = connection
        self._inbox = Inbox(connection.receive, connection.has_message)
        self._handlers: dict[str, Callable[[Message], None]] = {}
        #: For each session on a thread, what tells it that no more messages will come.
        self._enders: dict[str, Callable[[], None]] = {}
        self._records: SessionsByStore = {}
        self._max_save_bytes = 0
        self._failure: BaseException | None = None

    def run(self) -> None:
        """Returns when the arena closes the connection. Raises what a callback raised."""
        latest = ""
        try:
            while message := self._inbox.take():
                kind = message["type"]
                if kind == "welcome":
                    self._drop_sessions()
                    self._max_save_bytes, self._records = message["maxSaveBytes"], {}
                    continue
                if kind == "start":
                    latest = message["session"]
                    self._handlers[latest] = self._open(message)
                # The arena names no session to an agent that plays one at a time.
                session = message.get("session") or latest
                if session in self._handlers:
                    self._handlers[session](message)
                if kind == "finish":
                    self._handlers.pop(session, None)
                    self._enders.pop(session, None)
        finally:
            self._drop_sessions()
        if self._failure:
            raise self._failure

    @cached_property
    def _is_async(self) -> bool:
        # Imported here, because a process that plays one session at a time starts sooner without it.
        from inspect import iscoroutinefunction

        return any(iscoroutinefunction(getattr(self._kind, name, None)) for name in MAY_BE_ASYNC)

    def _stop_with(self, error: BaseException) -> None:
        self._failure = self._failure or error
        self._connection.interrupt()

    def _drop_sessions(self) -> None:
        for end in self._enders.values():
            end()
        self._enders.clear()
        self._handlers.clear()

    def _open(self, start: Message) -> Callable[[Message], None]:
        # Standard memory arrives as changes to the previous start's, so it is read here, in order.
        memory = Memory(start["memory"], self._records)
        output = SessionOutput() if start.get("shared") and self._collects_output else None
        handler = partial(SessionHandler, self._kind, start["session"], memory, output, self._max_save_bytes)
        send = self._connection.send
        if not start.get("shared"):
            return handler(self._inbox, send).handle
        if not self._is_async and (start["profile"] or {}).get("kind") != "uncertain":
            return handler(self._inbox, partial(send, batch=True)).handle
        from queue import SimpleQueue

        queue: SimpleQueue[Message | None] = SimpleQueue()
        inbox = Inbox(queue.get, lambda: not queue.empty())
        play = partial(self._play_on_thread, handler(inbox, send), inbox)
        Thread(target=copy_context().run, args=[play], name="arena session", daemon=True).start()
        self._enders[start["session"]] = partial(queue.put, None)
        return queue.put

    def _play_on_thread(self, handler: SessionHandler, inbox: Inbox) -> None:
        try:
            self.threads.add(current_thread())
            while message := inbox.take():
                handler.handle(message)
                if message["type"] == "finish":
                    return
        except BaseException as error:
            self._fail(error)
        finally:
            self.threads.discard(current_thread())

"""In a process that plays several sessions, what each prints is collected apart, and sent with its `finished`."""
from __future__ import annotations

import sys
from contextlib import suppress
from contextvars import ContextVar
from typing import Any

KEPT_AT_EACH_END = 32 * 1024


class SessionOutput:
    """The start and the end of what one session printed."""

    def __init__(self) -> None:
        self._head = self._tail = ""
        self._length = 0
        for stream in (sys.stdout, sys.stderr):
            _intercept(stream)

    def add(self, text: str) -> None:
        room = KEPT_AT_EACH_END - len(self._head)
        self._head += text[:room]
        self._tail = (self._tail + text[room:])[-KEPT_AT_EACH_END:]
        self._length += len(text)

    def text(self) -> str:
        omitted = self._length - len(self._head) - len(self._tail)
        text = self._head + (f"\n[{omitted} characters left out]\n" if omitted else "") + self._tail
        # UTF-8 has no lone surrogates.
        return text.encode(errors="replace").decode()


#: Where printing goes. An async callback, and the tasks that it starts, inherit it.
current_output: ContextVar[SessionOutput | None] = ContextVar("current_output", default=None)


def _intercept(stream: Any) -> None:
    """Replaces the method and not the stream, which a logging handler may already hold."""
    write: Any = getattr(stream, "write", None)
    if write is None or hasattr(write, "collects_sessions"):
        return

    def collect(text: str) -> Any:
        output = current_output.get()
        if output is None:
            return write(text)
        output.add(text)
        return len(text)

    vars(collect)["collects_sessions"] = True
    with suppress(AttributeError):
        stream.write = collect

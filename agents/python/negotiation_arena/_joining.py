"""What the two kinds of connection have in common."""
from __future__ import annotations

from typing import Protocol

from ._wire import Message


class JoinError(Exception):
    """The arena could not be reached, or refused the agent."""


class ArenaConnection(Protocol):
    """One thread at a time receives, and any thread may send."""

    def receive(self) -> Message | None:
        """Waits for a message, or returns None once the arena has closed. A `welcome` resets all session state."""

    def has_message(self) -> bool:
        """Whether a message has already been read from the socket."""

    def send(self, message: Message, batch: bool = False) -> None:
        """With `batch`, the message may wait to be written with others, at most until `receive` would block."""

    def interrupt(self) -> None:
        """Makes `receive` return None. Any thread may call it."""

    def close(self) -> None:
        """Leaves the arena."""

"""Lets one callback run at a time, on whichever thread, and lets another run while that one waits."""
from __future__ import annotations

from contextlib import contextmanager
from contextvars import ContextVar
from threading import RLock
from types import GeneratorType
from typing import Awaitable, Iterator, TypeVar, Union, cast

T = TypeVar("T")
MaybeAsync = Union[T, Awaitable[T]]

#: Held while an agent's code runs.
callback_lock = RLock()
#: True where sessions may overlap. Their async callbacks then share one event loop, on a thread of its own.
overlapping = ContextVar("overlapping", default=False)


@contextmanager
def waiting() -> Iterator[None]:
    """Gives up `callback_lock` for the block, if this thread holds it."""
    try:
        callback_lock.release()
    except RuntimeError:
        held = False
    else:
        held = True
    try:
        yield
    finally:
        if held:
            callback_lock.acquire()


def _is_awaitable(value: object) -> bool:
    if not isinstance(value, GeneratorType):
        return hasattr(value, "__await__")
    # Imported here, because it would add a quarter to the start of an agent.
    from inspect import isawaitable

    return isawaitable(value)


def await_result(value: MaybeAsync[T]) -> T:
    """A callback's result. An async callback is run to completion, so the callbacks of a session never overlap."""
    if value is None or not _is_awaitable(value):
        return cast(T, value)
    # Importing asyncio takes longer than importing the rest of the client.
    from ._event_loop import run_in_background, run_here

    return cast(T, (run_in_background if overlapping.get() else run_here)(cast(Awaitable[T], value)))

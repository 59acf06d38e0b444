"""Runs async callbacks."""
from __future__ import annotations

import asyncio
import selectors
from functools import cache
from queue import SimpleQueue
from threading import Thread, current_thread
from typing import Any, Awaitable

from ._waiting import callback_lock, waiting

_own_loop = cache(asyncio.new_event_loop)


def run_here(awaitable: Awaitable[Any]) -> Any:
    return _own_loop().run_until_complete(awaitable)


class _UnlockingSelector(selectors.DefaultSelector):
    def select(self, timeout: float | None = None) -> list[tuple[selectors.SelectorKey, int]]:
        with waiting():
            return super().select(timeout)


@cache
def _background_loop() -> tuple[asyncio.AbstractEventLoop, Thread]:
    """The loop holds `callback_lock` except while it is idle."""
    loop = asyncio.SelectorEventLoop(_UnlockingSelector())

    def run() -> None:
        with callback_lock:
            loop.run_forever()

    thread = Thread(target=run, name="arena callbacks", daemon=True)
    thread.start()
    return loop, thread


def run_in_background(awaitable: Awaitable[Any]) -> Any:
    """Blocks the calling thread, while the loop goes on with other sessions' callbacks."""
    loop, thread = _background_loop()
    if current_thread() is thread:
        raise RuntimeError("an async callback cannot call a default that needs an async act; await self.act instead")
    outcome: SimpleQueue[tuple[Any, BaseException | None]] = SimpleQueue()

    # A loop holds its tasks weakly, so this keeps the task until it has ended.
    kept = []

    async def report() -> None:
        kept.append(asyncio.current_task())
        try:
            outcome.put((await awaitable, None))
        # A SystemExit would otherwise stop the loop, and leave the caller waiting.
        except BaseException as error:
            outcome.put((None, error))

    asyncio.run_coroutine_threadsafe(report(), loop)
    with waiting():
        result, failure = outcome.get()
    if failure:
        raise failure
    return result

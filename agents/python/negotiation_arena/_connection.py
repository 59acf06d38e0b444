"""The connection to an arena at a URL. It has its own thread, so that pings are answered while the agent thinks."""
from __future__ import annotations

import asyncio
import random
import sys
import time
from queue import SimpleQueue
from threading import Thread
from typing import Any

from ._joining import JoinError
from ._transport import SOCKET_ERRORS, open_socket
from ._wire import Frame, Message, decode, encode

#: In seconds: the first and the longest delay between attempts to reconnect, and when to stop trying.
FIRST_RETRY_DELAY, MAX_RETRY_DELAY, RECONNECT_TIMEOUT = 0.1, 5.0, 15 * 60.0
#: Error codes that end reconnecting. After any other error, a server accepts a new hello.
FINAL_ERRORS = ("bad-token", "replaced", "done")


class _ResumeState:
    """Counts the messages since the last hello that was no resume, and keeps those that may need resending."""

    def __init__(self, secret: str | None) -> None:
        self.secret = secret
        self.received = 0
        #: The frames that the agent has sent in this session. `dropped` counts the frames before them.
        self.sent: list[Frame] = []
        self.dropped = 0


class Connection:
    """An `ArenaConnection`. Its private methods run on the connection's thread."""

    def __init__(self, url: str, hello: Message) -> None:
        self._url = url
        self._hello = hello
        self._inbox: SimpleQueue[tuple[_ResumeState, Message] | Exception | None] = SimpleQueue()
        self._state: _ResumeState | None = None
        #: The state under which the agent's current message arrived. A reply to an outdated one is dropped.
        self._reply_state: _ResumeState | None = None
        self._outbox: asyncio.Queue[Frame] | None = None
        self._error: Message | None = None
        self._last_connected_at: float | None = None
        self._loop = asyncio.new_event_loop()
        self._task = self._loop.create_task(self._run())
        self._thread = Thread(target=self._loop.run_forever, name="arena connection", daemon=True)
        self._thread.start()

    def receive(self) -> Message | None:
        item = self._inbox.get()
        if isinstance(item, Exception):
            raise item
        if item is None:
            self._inbox.put(None)
            return None
        self._reply_state, message = item
        return message

    def has_message(self) -> bool:
        return not self._inbox.empty()

    def send(self, message: Message, batch: bool = False) -> None:
        self._loop.call_soon_threadsafe(self._enqueue, self._reply_state, encode(message))

    def interrupt(self) -> None:
        self._inbox.put(None)

    def close(self) -> None:
        self._loop.call_soon_threadsafe(self._task.add_done_callback, lambda _: self._loop.stop())
        self._loop.call_soon_threadsafe(self._task.cancel)
        self._thread.join()
        self._loop.close()

    def _enqueue(self, state: _ResumeState | None, frame: Frame) -> None:
        if state is None or state is not self._state:
            return
        state.sent.append(frame)
        if self._outbox is not None:
            self._outbox.put_nowait(frame)

    async def _run(self) -> None:
        try:
            await self._stay_connected()
            self._inbox.put(None)
        except Exception as error:
            self._inbox.put(error)

    async def _stay_connected(self) -> None:
        delay, resumable = FIRST_RETRY_DELAY, False
        while True:
            previously_connected_at = self._last_connected_at
            problem = await self._connect_and_read()
            code, why = (self._error["code"], self._error["message"]) if self._error else (None, problem)
            if self._last_connected_at is None:
                raise JoinError(f"Could not join the arena at {self._url}: {why}")
            resumable = self._state.secret is not None if self._state else resumable
            timed_out = time.monotonic() - self._last_connected_at > RECONNECT_TIMEOUT
            if not resumable or code in FINAL_ERRORS or timed_out:
                if code != "done":
                    print(f"Left the arena: {why}", file=sys.stderr)
                return
            welcomed = self._last_connected_at != previously_connected_at
            # An error before `welcome`, such as a full server, leaves the session resumable.
            if code == "cannot-resume" or (code is not None and welcomed):
                self._state = None
            if welcomed:
                delay = FIRST_RETRY_DELAY
                print(f"Lost the arena, and trying again: {why}", file=sys.stderr)
            await asyncio.sleep(delay * random.SystemRandom().uniform(0.5, 1))
            delay = min(2 * delay, MAX_RETRY_DELAY)

    async def _connect_and_read(self) -> str:
        """Connects once and reads until the socket closes. Returns the reason why it closed."""
        tasks: list[asyncio.Task[None]] = []
        self._error = None
        try:
            async with open_socket(self._url) as socket:
                state = self._state
                resume = state and {"secret": state.secret, "received": state.received}
                await socket.send(encode({**self._hello, "resumable": True, "resume": resume}))
                async for frame in socket:
                    message = decode(frame)
                    if message["type"] == "welcome":
                        tasks.append(asyncio.create_task(self._write(socket, self._on_welcome(message))))
                        if message.get("heartbeat"):
                            tasks.append(asyncio.create_task(self._heartbeat(socket, message["heartbeat"])))
                    else:
                        self._on_message(message)
            return "it closed the connection"
        except SOCKET_ERRORS as error:
            return str(error) or "it did not answer"
        finally:
            self._outbox = None
            if tasks:
                self._last_connected_at = time.monotonic()
            for task in tasks:
                task.cancel()
            await asyncio.gather(*tasks, return_exceptions=True)

    def _on_welcome(self, welcome: Message) -> asyncio.Queue[Frame]:
        self._outbox = asyncio.Queue()
        state = self._state
        if state and welcome.get("received") is not None:
            for frame in state.sent[max(int(welcome["received"]) - state.dropped, 0):]:
                self._outbox.put_nowait(frame)
        else:
            self._state = _ResumeState(welcome.get("secret"))
            self._inbox.put((self._state, welcome))
        return self._outbox

    def _on_message(self, message: Message) -> None:
        state = self._state
        if message["type"] == "error":
            self._error = message
        elif state:
            state.received += 1
            if message["type"] == "start":
                # Keep the last few frames: a late reply from the previous session may need resending.
                state.dropped += len(state.sent[:-8])
                del state.sent[:-8]
            self._inbox.put((state, message))

    async def _write(self, socket: Any, outbox: asyncio.Queue[Frame]) -> None:
        try:
            while True:
                await socket.send(await outbox.get())
        except SOCKET_ERRORS:
            return

    async def _heartbeat(self, socket: Any, heartbeat: float) -> None:
        """Aborts a connection that stops answering pings. websockets hides the arena's pings, so we send our own."""
        async def ping() -> None:
            await (await socket.ping())

        try:
            while True:
                await asyncio.sleep(heartbeat)
                await asyncio.wait_for(ping(), 2 * heartbeat)
        except SOCKET_ERRORS:
            socket.transport.abort()

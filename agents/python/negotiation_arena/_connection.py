"""The connection to the arena. It has its own thread, so that pings are answered while the agent thinks."""
from __future__ import annotations

import asyncio
import inspect
import random
import sys
import time
from contextlib import asynccontextmanager
from dataclasses import dataclass
from queue import SimpleQueue
from threading import Thread
from typing import Any, AsyncIterator
from urllib.parse import urlsplit

import websockets
from websockets.exceptions import ConnectionClosed, WebSocketException

from ._wire import SUBPROTOCOL, Message, decode, encode

FIRST_PAUSE, LONGEST_PAUSE, PATIENCE = 0.1, 5.0, 15 * 60.0
#: After any other error, a server takes a new hello.
FINAL_ERRORS = ("bad-token", "replaced", "done")


class JoinError(Exception):
    """The arena could not be reached, or refused the agent."""


@dataclass(frozen=True)
class Address:
    """With both, the Unix socket is used."""

    url: str | None
    socket: str | None


def _dial(address: Address) -> Any:
    # These names mean the legacy implementation up to websockets 13, and the new one from 14 on. Both take these.
    library: Any = websockets
    options: dict[str, Any] = {"subprotocols": [SUBPROTOCOL], "compression": None, "close_timeout": 1}
    # The arena is trusted, and a long standard history can make a start message as large as it likes.
    options.update(max_size=None, ping_interval=None)
    if address.socket:
        return library.unix_connect(address.socket, **options)
    # From 15 on, websockets would send even a loopback connection to the environment's proxy.
    local = urlsplit(address.url or "").hostname in ("127.0.0.1", "localhost", "::1")
    if local and "proxy" in inspect.signature(library.connect).parameters:
        options["proxy"] = None
    return library.connect(address.url, **options)


@asynccontextmanager
async def _opened(address: Address) -> AsyncIterator[Any]:
    try:
        socket = await _dial(address)
    except (ImportError, ValueError) as error:
        # A SOCKS proxy without python-socks, or an address that cannot be parsed.
        raise ConnectionError(error) from None
    try:
        yield socket
    finally:
        # Status 1000 gives up the seat. After an exception, the new implementation's own `async with` sends 1011,
        # for which a server keeps the opponent waiting until the turn limit.
        await socket.close(1000)


class _Conversation:
    """The messages since a plain hello. A resumed connection carries them on."""

    def __init__(self, secret: str | None) -> None:
        self.secret = secret
        self.received = 0
        #: What the agent has sent in this session, of which the first has the number `forgotten`.
        self.sent: list[bytes] = []
        self.forgotten = 0


class Connection:
    """`receive` and `send` belong to the agent's thread; everything else runs on the connection's."""

    def __init__(self, address: Address, hello: Message) -> None:
        self._address = address
        self._hello = hello
        self._inbox: SimpleQueue[tuple[_Conversation, Message] | Exception | None] = SimpleQueue()
        self._conversation: _Conversation | None = None
        self._answering: _Conversation | None = None
        self._outbox: asyncio.Queue[bytes] | None = None
        self._error: Message | None = None
        self._heard_at: float | None = None
        self._loop = asyncio.new_event_loop()
        self._task = self._loop.create_task(self._run())
        self._thread = Thread(target=self._loop.run_forever, name="arena connection", daemon=True)
        self._thread.start()

    def receive(self) -> Message | None:
        """Waits for a message, or returns None once the arena has closed. A `welcome` voids all that came before."""
        item = self._inbox.get()
        if isinstance(item, Exception):
            raise item
        if item is None:
            self._inbox.put(None)
            return None
        self._answering, message = item
        return message

    def has_message(self) -> bool:
        return not self._inbox.empty()

    def send(self, message: Message) -> None:
        self._loop.call_soon_threadsafe(self._post, self._answering, encode(message))

    def close(self) -> None:
        self._loop.call_soon_threadsafe(self._task.add_done_callback, lambda _: self._loop.stop())
        self._loop.call_soon_threadsafe(self._task.cancel)
        self._thread.join()
        self._loop.close()

    def _post(self, conversation: _Conversation | None, frame: bytes) -> None:
        if conversation is None or conversation is not self._conversation:
            return
        conversation.sent.append(frame)
        if self._outbox is not None:
            self._outbox.put_nowait(frame)

    async def _run(self) -> None:
        try:
            await self._stay_connected()
            self._inbox.put(None)
        except Exception as error:
            self._inbox.put(error)

    async def _stay_connected(self) -> None:
        pause, resumable = FIRST_PAUSE, False
        while True:
            last_heard = self._heard_at
            problem = await self._attempt()
            code, why = (self._error["code"], self._error["message"]) if self._error else (None, problem)
            if self._heard_at is None:
                raise JoinError(f"Could not join the arena at {self._address.socket or self._address.url}: {why}")
            resumable = self._conversation.secret is not None if self._conversation else resumable
            if not resumable or code in FINAL_ERRORS or time.monotonic() - self._heard_at > PATIENCE:
                if code != "done":
                    print(f"Left the arena: {why}", file=sys.stderr)
                return
            welcomed = self._heard_at != last_heard
            # Being crowded out before hello says nothing about the seat.
            if code == "cannot-resume" or (code is not None and welcomed):
                self._conversation = None
            if welcomed:
                pause = FIRST_PAUSE
                print(f"Lost the arena, and trying again: {why}", file=sys.stderr)
            await asyncio.sleep(pause * random.SystemRandom().uniform(0.5, 1))
            pause = min(2 * pause, LONGEST_PAUSE)

    async def _attempt(self) -> str:
        """Uses one socket for as long as it lasts, and says what ended it."""
        helpers: list[asyncio.Task[None]] = []
        self._error = None
        try:
            async with _opened(self._address) as socket:
                known = self._conversation
                resume = known and {"secret": known.secret, "received": known.received}
                await socket.send(encode({**self._hello, "resumable": True, "resume": resume}))
                async for frame in socket:
                    message = decode(frame)
                    if message["type"] == "welcome":
                        helpers.append(asyncio.create_task(self._write(socket, self._welcomed(message))))
                        if message.get("heartbeat"):
                            helpers.append(asyncio.create_task(self._watch(socket, message["heartbeat"])))
                    else:
                        self._deliver(message)
            return "it closed the connection"
        except (OSError, EOFError, asyncio.TimeoutError, WebSocketException) as error:
            return str(error) or "it did not answer"
        finally:
            self._outbox = None
            if helpers:
                self._heard_at = time.monotonic()
            for helper in helpers:
                helper.cancel()
            await asyncio.gather(*helpers, return_exceptions=True)

    def _welcomed(self, welcome: Message) -> asyncio.Queue[bytes]:
        self._outbox = asyncio.Queue()
        known = self._conversation
        if known and welcome.get("received") is not None:
            for frame in known.sent[max(int(welcome["received"]) - known.forgotten, 0):]:
                self._outbox.put_nowait(frame)
        else:
            self._conversation = _Conversation(welcome.get("secret"))
            self._inbox.put((self._conversation, welcome))
        return self._outbox

    def _deliver(self, message: Message) -> None:
        known = self._conversation
        if message["type"] == "error":
            self._error = message
        elif known:
            known.received += 1
            if message["type"] == "start":
                # A late answer may still be on its way, so the last few stay.
                known.forgotten += len(known.sent[:-8])
                del known.sent[:-8]
            self._inbox.put((known, message))

    async def _write(self, socket: Any, outbox: asyncio.Queue[bytes]) -> None:
        try:
            while True:
                await socket.send(await outbox.get())
        except ConnectionClosed:
            return

    async def _watch(self, socket: Any, heartbeat: float) -> None:
        """Drops a line that has gone silent. websockets hides the arena's pings, so this sends its own."""
        async def echo() -> None:
            await (await socket.ping())

        try:
            while True:
                await asyncio.sleep(heartbeat)
                await asyncio.wait_for(echo(), 2 * heartbeat)
        except (asyncio.TimeoutError, ConnectionClosed):
            socket.transport.abort()

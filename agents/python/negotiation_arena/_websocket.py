"""A WebSocket client (RFC 6455) on the standard library alone, for an interpreter without the websockets package.

It has the part of that package's interface which the connection uses.
"""
from __future__ import annotations

import asyncio
import base64
import hashlib
import os
import struct
from contextlib import suppress
from typing import AsyncIterator
from urllib.parse import urlsplit

from ._frames import BINARY, CLOSE, PING, PONG, TEXT, check_frame_start, check_upgrade_response, frame_header
from ._frames import upgrade_request

ACCEPT_SUFFIX = b"258EAFA5-E914-47DA-95CA-C5AB0DC85B11"
#: In seconds, as in the websockets package.
OPEN_TIMEOUT, CLOSE_TIMEOUT = 10, 1


def _masked_frame(opcode: int, payload: bytes) -> bytes:
    size, key = len(payload), os.urandom(4)
    mask = (key * (size // 4 + 1))[:size]
    masked = int.from_bytes(payload, "big") ^ int.from_bytes(mask, "big")
    return frame_header(opcode, size) + key + masked.to_bytes(size, "big")


class WebSocket:
    """Iterating gives the messages, and answers pings. A broken connection raises OSError or EOFError."""

    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self.transport = writer.transport
        self._reader = reader
        self._writer = writer
        self._pong = asyncio.Event()

    async def send(self, message: str | bytes) -> None:
        await (self._send(TEXT, message.encode()) if isinstance(message, str) else self._send(BINARY, message))

    async def ping(self) -> asyncio.Task[bool]:
        """Sends a ping. The result completes with the next pong."""
        self._pong.clear()
        await self._send(PING, b"")
        return asyncio.create_task(self._pong.wait())

    async def close(self, code: int) -> None:
        with suppress(OSError, asyncio.TimeoutError):
            if not self._writer.is_closing():
                self._writer.write(_masked_frame(CLOSE, struct.pack("!H", code)))
            self._writer.close()
            await asyncio.wait_for(self._writer.wait_closed(), CLOSE_TIMEOUT)

    async def __aiter__(self) -> AsyncIterator[bytes]:
        fragments: list[bytes] = []
        while True:
            final, opcode, payload = await self._read_frame()
            if opcode == CLOSE:
                return
            if opcode == PING:
                await self._send(PONG, payload)
            elif opcode == PONG:
                self._pong.set()
            else:
                fragments.append(payload)
                if final:
                    yield b"".join(fragments)
                    fragments.clear()

    async def _send(self, opcode: int, payload: bytes) -> None:
        if self._writer.is_closing():
            raise ConnectionError("it closed the connection")
        self._writer.write(_masked_frame(opcode, payload))

    async def _read_frame(self) -> tuple[bool, int, bytes]:
        try:
            first, size = await self._reader.readexactly(2)
            check_frame_start(first, size)
            if size >= 126:
                size = int.from_bytes(await self._reader.readexactly(2 if size == 126 else 8), "big")
            return bool(first & 0x80), first & 0x0F, await self._reader.readexactly(size)
        except asyncio.IncompleteReadError:
            raise EOFError("the connection broke") from None


async def _open(url: str, subprotocol: str) -> WebSocket:
    parts = urlsplit(url)
    if parts.scheme not in ("ws", "wss") or not parts.hostname:
        raise ValueError(f"{url} is no ws:// or wss:// address")
    secure = parts.scheme == "wss"
    port = parts.port or (443 if secure else 80)
    reader, writer = await asyncio.open_connection(parts.hostname, port, ssl=secure or None)
    key = base64.b64encode(os.urandom(16))
    digest = base64.b64encode(hashlib.sha1(key + ACCEPT_SUFFIX).digest()).decode()
    target = f"{parts.path or '/'}{'?' if parts.query else ''}{parts.query}"
    try:
        writer.write(upgrade_request(target, parts.netloc.rpartition("@")[2], key.decode(), subprotocol))
        check_upgrade_response(await reader.readuntil(b"\r\n\r\n"), digest, subprotocol)
    except BaseException as error:
        writer.close()
        if isinstance(error, (asyncio.IncompleteReadError, asyncio.LimitOverrunError)):
            raise ConnectionError("it is no WebSocket server") from None
        raise
    return WebSocket(reader, writer)


async def connect(url: str, subprotocol: str) -> WebSocket:
    """It uses no proxy."""
    return await asyncio.wait_for(_open(url, subprotocol), OPEN_TIMEOUT)

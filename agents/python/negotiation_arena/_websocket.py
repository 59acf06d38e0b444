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

CONTINUATION, TEXT, BINARY, CLOSE, PING, PONG = 0, 1, 2, 8, 9, 10
ACCEPT_SUFFIX = b"258EAFA5-E914-47DA-95CA-C5AB0DC85B11"
#: In seconds, as in the websockets package.
OPEN_TIMEOUT, CLOSE_TIMEOUT = 10, 1


def _masked_frame(opcode: int, payload: bytes) -> bytes:
    size, key = len(payload), os.urandom(4)
    if size < 126:
        header = struct.pack("!BB", 0x80 | opcode, 0x80 | size)
    elif size < 65536:
        header = struct.pack("!BBH", 0x80 | opcode, 0x80 | 126, size)
    else:
        header = struct.pack("!BBQ", 0x80 | opcode, 0x80 | 127, size)
    mask = (key * (size // 4 + 1))[:size]
    return header + key + (int.from_bytes(payload, "big") ^ int.from_bytes(mask, "big")).to_bytes(size, "big")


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
            if first & 0x70 or size & 0x80 or first & 0x0F not in (CONTINUATION, TEXT, BINARY, CLOSE, PING, PONG):
                raise ConnectionError("it sent a frame that WebSocket does not allow")
            if size >= 126:
                size = int.from_bytes(await self._reader.readexactly(2 if size == 126 else 8), "big")
            return bool(first & 0x80), first & 0x0F, await self._reader.readexactly(size)
        except asyncio.IncompleteReadError:
            raise EOFError("the connection broke") from None


def _check_response(response: bytes, key: bytes, subprotocol: str) -> None:
    status, *lines = response.decode("latin-1").split("\r\n")
    if status.split(" ")[1:2] != ["101"]:
        raise ConnectionError(f"it refused the WebSocket connection: {status!r:.100}")
    headers = {name.lower(): value.strip() for name, _, value in (line.partition(":") for line in lines)}
    if headers.get("sec-websocket-accept") != base64.b64encode(hashlib.sha1(key + ACCEPT_SUFFIX).digest()).decode():
        raise ConnectionError("it is no WebSocket server")
    if headers.get("sec-websocket-protocol", subprotocol) != subprotocol:
        raise ConnectionError(f"it does not speak {subprotocol}")


async def _open(url: str | None, socket_path: str | None, subprotocol: str) -> WebSocket:
    parts = urlsplit("ws://localhost" if socket_path else url or "")
    if parts.scheme not in ("ws", "wss") or not parts.hostname:
        raise ValueError(f"{url} is no ws:// or wss:// address")
    if socket_path:
        reader, writer = await asyncio.open_unix_connection(socket_path)
    else:
        secure = parts.scheme == "wss"
        port = parts.port or (443 if secure else 80)
        reader, writer = await asyncio.open_connection(parts.hostname, port, ssl=secure or None)
    key = base64.b64encode(os.urandom(16))
    request = [
        f"GET {parts.path or '/'}{'?' if parts.query else ''}{parts.query} HTTP/1.1",
        f"Host: {parts.netloc.rpartition('@')[2]}",
        "Upgrade: websocket",
        "Connection: Upgrade",
        "Sec-WebSocket-Version: 13",
        f"Sec-WebSocket-Key: {key.decode()}",
        f"Sec-WebSocket-Protocol: {subprotocol}",
    ]
    try:
        writer.write("\r\n".join([*request, "", ""]).encode())
        _check_response(await reader.readuntil(b"\r\n\r\n"), key, subprotocol)
    except BaseException as error:
        writer.close()
        if isinstance(error, (asyncio.IncompleteReadError, asyncio.LimitOverrunError)):
            raise ConnectionError("it is no WebSocket server") from None
        raise
    return WebSocket(reader, writer)


async def connect(url: str | None, socket_path: str | None, subprotocol: str) -> WebSocket:
    """Connects to the Unix socket if there is one, and otherwise to the URL. It uses no proxy."""
    return await asyncio.wait_for(_open(url, socket_path, subprotocol), OPEN_TIMEOUT)

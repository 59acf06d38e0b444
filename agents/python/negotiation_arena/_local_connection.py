"""The connection to an arena on this machine: a blocking socket, with no thread, heartbeat or resuming."""
from __future__ import annotations

import socket
import sys
from collections import deque
from contextlib import suppress
from threading import Lock
from time import monotonic
from typing import Iterable

from ._frames import BINARY, CLOSE, PING, PONG, TEXT, check_frame_start, check_upgrade_response, frame_header
from ._frames import upgrade_request
from ._joining import JoinError
from ._wire import SUBPROTOCOL, Frame, Message, decode, encode, pack, unpack

# Random keys and masks protect proxies, and there is none here. A mask of zeros leaves the payload as it is.
KEY, KEY_DIGEST, MASK = "AAAAAAAAAAAAAAAAAAAAAA==", "ICX+Yqv66kxgM0FcWaLWlFLwTAI=", bytes(4)
NORMAL_CLOSURE = (1000).to_bytes(2, "big")
READ_BYTES = 1 << 16
#: In seconds. A batch of this age is written with its next message, so that the arena works while the agent does.
MAX_BATCH_AGE = 0.002


def _open(address: str | int) -> socket.socket:
    opened = socket.socket(socket.AF_INET if isinstance(address, int) else socket.AF_UNIX)
    try:
        # An author's socket.setdefaulttimeout() must not limit the wait for a turn.
        opened.settimeout(None)
        if isinstance(address, int):
            opened.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        opened.connect(("127.0.0.1", address) if isinstance(address, int) else address)
    except OSError:
        opened.close()
        raise
    return opened


def _framed(payload: Frame, opcode: int = BINARY) -> bytes:
    if isinstance(payload, str):
        payload, opcode = payload.encode(), TEXT
    return frame_header(opcode, len(payload)) + MASK + payload


class LocalConnection:
    """An `ArenaConnection` to the path of a Unix socket, or to a port on the loopback address."""

    def __init__(self, address: str | int, hello: Message, embedded: bool = False) -> None:
        """`embedded` says that this program started the arena. Its messages are then not checked."""
        #: Why the arena closed the connection, unless it had no more sessions. It is printed unless `embedded`.
        self.problem: object | None = None
        self._embedded = embedded
        self._decode = unpack if embedded else decode
        self._address = address
        self._unparsed = bytearray()
        self._fragments = b""
        self._inbox: deque[Message] = deque()
        self._batch: list[bytes] = []
        self._batch_began = 0.0
        self._writing = Lock()
        self._welcomed = self._ended = False
        try:
            self._socket = _open(address)
        except OSError as error:
            raise self._join_error(error) from None
        try:
            self._upgrade()
        except OSError as error:
            self._socket.close()
            raise self._join_error(error) from None
        self.send(hello)

    def _join_error(self, why: object) -> JoinError:
        return JoinError(f"Could not join the arena at {self._address}: {why}")

    def _upgrade(self) -> None:
        self._socket.sendall(upgrade_request("/", "localhost", KEY, SUBPROTOCOL))
        while b"\r\n\r\n" not in self._unparsed:
            self._read()
        response, _, self._unparsed = self._unparsed.partition(b"\r\n\r\n")
        check_upgrade_response(bytes(response), KEY_DIGEST, SUBPROTOCOL)

    def receive(self) -> Message | None:
        while not self._inbox and not self._ended:
            self._flush()
            try:
                self._read()
                self._parse()
            except OSError as error:
                self._end(error)
        return self._inbox.popleft() if self._inbox else None

    def has_message(self) -> bool:
        return bool(self._inbox)

    def send(self, message: Message, batch: bool = False) -> None:
        self._write(_framed(encode(message)), batch)

    def send_unchecked(self, messages: Iterable[Message]) -> None:
        """In one write."""
        self._write(b"".join(map(_framed, map(pack, messages))))

    def interrupt(self) -> None:
        self._ended = True
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        self._write(_framed(NORMAL_CLOSURE, CLOSE))
        self._socket.close()

    def _end(self, why: object | None) -> None:
        """`why` is None when the arena has no more sessions."""
        ended, self._ended = self._ended, True
        if ended or why is None:
            return
        if not self._welcomed:
            raise self._join_error(why)
        self.problem = why
        if not self._embedded:
            print(f"Left the arena: {why}", file=sys.stderr)

    def _read(self) -> None:
        data = self._socket.recv(READ_BYTES)
        if not data:
            raise ConnectionError("it closed the connection")
        self._unparsed += data

    def _parse(self) -> None:
        """Takes every whole frame off the bytes that have been read."""
        data, at = self._unparsed, 0
        while len(data) - at >= 2 and not self._ended:
            first, size, start = data[at], data[at + 1], at + 2
            check_frame_start(first, size)
            if size >= 126:
                start += 2 if size == 126 else 8
                size = int.from_bytes(data[at + 2:start], "big")
            if start + size > len(data):
                break
            at = start + size
            self._on_frame(first, bytes(data[start:at]))
        del data[:at]

    def _on_frame(self, first: int, payload: bytes) -> None:
        opcode = first & 0x0F
        if opcode < CLOSE:
            self._fragments += payload
            if first & 0x80:
                payload, self._fragments = self._fragments, b""
                self._on_message(self._decode(payload))
        elif opcode == PING:
            self._write(_framed(payload, PONG))
        elif opcode == CLOSE:
            self._end("it closed the connection")

    def _on_message(self, message: Message) -> None:
        if message["type"] == "error":
            self._end(None if message["code"] == "done" else message["message"])
        else:
            self._welcomed = True
            self._inbox.append(message)

    def _write(self, frames: bytes, batch: bool = False) -> None:
        now = monotonic()
        with self._writing:
            if not self._batch:
                self._batch_began = now
            self._batch.append(frames)
        if not batch or now - self._batch_began > MAX_BATCH_AGE:
            self._flush()

    def _flush(self) -> None:
        # A failed write is ignored, because the next read finds the arena's reason for closing.
        with self._writing, suppress(OSError):
            frames, self._batch = self._batch, []
            if frames:
                self._socket.sendall(b"".join(frames))

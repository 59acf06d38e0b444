"""The parts of WebSocket (RFC 6455) that the blocking and the asynchronous connection share."""
from __future__ import annotations

import struct

CONTINUATION, TEXT, BINARY, CLOSE, PING, PONG = 0, 1, 2, 8, 9, 10
_OPCODES = frozenset((CONTINUATION, TEXT, BINARY, CLOSE, PING, PONG))


def frame_header(opcode: int, size: int) -> bytes:
    """Of a client's unfragmented frame, up to its masking key."""
    if size < 126:
        return struct.pack("!BB", 0x80 | opcode, 0x80 | size)
    if size < 65536:
        return struct.pack("!BBH", 0x80 | opcode, 0x80 | 126, size)
    return struct.pack("!BBQ", 0x80 | opcode, 0x80 | 127, size)


def check_frame_start(first: int, second: int) -> None:
    """Takes the first two bytes of a server's frame."""
    if first & 0x70 or second & 0x80 or first & 0x0F not in _OPCODES:
        raise ConnectionError("it sent a frame that WebSocket does not allow")


def upgrade_request(target: str, host: str, key: str, subprotocol: str) -> bytes:
    return (
        f"GET {target} HTTP/1.1\r\nHost: {host}\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
        f"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: {key}\r\nSec-WebSocket-Protocol: {subprotocol}\r\n\r\n"
    ).encode()


def check_upgrade_response(response: bytes, accept: str, subprotocol: str) -> None:
    """`accept` is the digest of the request's key."""
    status, *lines = response.decode("latin-1").split("\r\n")
    if status.split(" ")[1:2] != ["101"]:
        raise ConnectionError(f"it refused the WebSocket connection: {status!r:.100}")
    headers = {name.lower(): value.strip() for name, _, value in (line.partition(":") for line in lines)}
    if headers.get("sec-websocket-accept") != accept:
        raise ConnectionError("it is no WebSocket server")
    if headers.get("sec-websocket-protocol", subprotocol) != subprotocol:
        raise ConnectionError(f"it does not speak {subprotocol}")

"""Opens a WebSocket with the websockets package where that is installed, and otherwise with the standard library."""
from __future__ import annotations

import asyncio
import inspect
from contextlib import asynccontextmanager
from typing import Any, AsyncIterator
from urllib.parse import urlsplit

from . import _websocket
from ._wire import SUBPROTOCOL

#: What opening, reading or writing a socket raises when the connection fails.
SOCKET_ERRORS: tuple[type[Exception], ...] = (OSError, EOFError, asyncio.TimeoutError)

try:
    import websockets
    from websockets.exceptions import WebSocketException
except ImportError:
    _library: Any = None
else:
    _library = websockets
    SOCKET_ERRORS += (WebSocketException,)


def _connect(url: str) -> Any:
    if _library is None:
        return _websocket.connect(url, SUBPROTOCOL)
    # `connect` is the legacy implementation up to websockets 13 and the new one from 14 on. Both take these options.
    options: dict[str, Any] = {"subprotocols": [SUBPROTOCOL], "compression": None, "close_timeout": 1}
    # The arena is trusted, and a long standard history can make a start message as large as it likes.
    options.update(max_size=None, ping_interval=None)
    # From 15 on, websockets would send even a loopback connection to the environment's proxy.
    local = urlsplit(url).hostname in ("127.0.0.1", "localhost", "::1")
    if local and "proxy" in inspect.signature(_library.connect).parameters:
        options["proxy"] = None
    return _library.connect(url, **options)


@asynccontextmanager
async def open_socket(url: str) -> AsyncIterator[Any]:
    try:
        socket = await _connect(url)
    except (ImportError, ValueError) as error:
        # A SOCKS proxy without python-socks, or an address that cannot be parsed.
        raise ConnectionError(error) from None
    try:
        yield socket
    finally:
        # Status 1000 gives up the seat. After an exception, the new implementation's own `async with` sends 1011,
        # for which a server keeps the opponent waiting until the turn limit.
        await socket.close(1000)

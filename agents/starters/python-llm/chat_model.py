"""Calls an OpenAI-compatible chat endpoint with the standard library alone."""
from __future__ import annotations

import asyncio
import json
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from typing import Any
from urllib.parse import urlsplit

Messages = list[dict[str, str]]

MOST_REPLY_BYTES = 1_000_000
#: A request blocks a thread, so this bounds how many are under way at once.
_threads = ThreadPoolExecutor(32)


class ModelError(Exception):
    """There is no answer. The message quotes neither the request nor the reply, as either may hold the key."""


class ChatModel:
    def __init__(self, endpoint: str, model: str, key: str) -> None:
        self._endpoint, self._model, self._key = endpoint, model, key.strip()
        self._json_mode = True

    async def complete(self, messages: Messages, seconds: float) -> str:
        """The model's next message. Raises ModelError, at the latest after `seconds`."""
        if seconds <= 0:
            raise ModelError("no time is left")
        try:
            url = urlsplit(self._endpoint)
            if url.scheme not in ("http", "https") or not url.hostname:
                raise ModelError("the endpoint must start with http:// or https://")
            kind, usual_port = (HTTPSConnection, 443) if url.scheme == "https" else (HTTPConnection, 80)
            connection = kind(url.hostname, url.port or usual_port, timeout=seconds)
            path = url.path.rstrip("/") + "/chat/completions" + (f"?{url.query}" if url.query else "")
            request = asyncio.get_running_loop().run_in_executor(_threads, self._ask, connection, path, messages)
            try:
                text = await asyncio.wait_for(request, seconds)
            finally:
                # This frees a thread that still waits, and tells the server to stop.
                with suppress(OSError, AttributeError):
                    connection.sock.shutdown(socket.SHUT_RDWR)
        except (asyncio.TimeoutError, socket.timeout):
            raise ModelError(f"no answer within {seconds:.1f} s") from None
        except (OSError, HTTPException, ValueError) as error:
            raise ModelError(f"{type(error).__name__}; is the server up, and granted with --network?") from None
        # A short key is a placeholder such as "none", which a bid may hold too.
        return text.replace(self._key, "[key]") if len(self._key) > 8 else text

    def _ask(self, connection: HTTPConnection, path: str, messages: Messages) -> str:
        body: dict[str, Any] = {"model": self._model, "messages": messages}
        headers = {"Content-Type": "application/json"}
        if self._key:
            headers["Authorization"] = f"Bearer {self._key}"
        if self._json_mode:
            body["response_format"] = {"type": "json_object"}
        with closing(connection):
            connection.request("POST", path, json.dumps(body).encode(), headers)
            with connection.getresponse() as response:
                status, reply = response.status, response.read(MOST_REPLY_BYTES)
        if status in (400, 422) and self._json_mode:
            # Not every server has JSON mode.
            self._json_mode = False
            return self._ask(connection, path, messages)
        if status != 200:
            raise ModelError(f"HTTP status {status}; check the endpoint, the model's name and the key")
        with suppress(ValueError, LookupError, TypeError, RecursionError):
            text = json.loads(reply)["choices"][0]["message"]["content"]
            if isinstance(text, str):
                return text
        raise ModelError("the reply is no chat completion")

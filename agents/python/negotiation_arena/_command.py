"""Finds and runs the `arena` command."""
from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, Any, Iterable, Mapping

HOW_TO_INSTALL = (
    "The `arena` command was not found. It needs Node 20.19 or later: in a clone of Negotiation Arena, run `npm start` "
    "and `npm link`. Or set ARENA_COMMAND to the path of the command, or of the clone's dist/cli.js."
)
#: In seconds. On Windows, an interrupt does not end a wait that has no timeout.
POLL_INTERVAL = 0.25
STOP_TIMEOUT = 30


class ArenaError(Exception):
    """The arena refused the settings, failed, or is not installed. The message is the arena's own."""


def find_command() -> list[str]:
    """ARENA_COMMAND, `arena` on the PATH, a project's npm install, or the clone that this file lies in."""
    chosen = os.getenv("ARENA_COMMAND")
    if chosen and not (os.path.isfile(chosen) or shutil.which(chosen)):
        raise ArenaError(f"ARENA_COMMAND names {chosen}, which does not exist")
    installed = [folder / "node_modules/negotiation-arena" for folder in (Path.cwd(), *Path.cwd().parents)]
    clone = [folder for folder in list(Path(__file__).resolve().parents)[3:4] if (folder / "agents/python").is_dir()]
    scripts = (str(folder / "dist/cli.js") for folder in installed + clone)
    found = chosen or shutil.which("arena") or next((each for each in scripts if os.path.isfile(each)), None)
    if found and not found.endswith(".js"):
        # On Windows npm makes a batch file, whose arguments cmd.exe would expand. The script lies beside it.
        found = shutil.which(found) or found
        script = Path(found).parent / "node_modules/negotiation-arena/dist/cli.js"
        if not (found.lower().endswith(".cmd") and script.is_file()):
            return [found]
        found = str(script)
    node = shutil.which("node")
    if not (found and node):
        raise ArenaError(HOW_TO_INSTALL)
    return [node, found]


def _start(arguments: list[str], **options: Any) -> subprocess.Popen[bytes]:
    command = find_command()
    try:
        return subprocess.Popen([*command, *arguments], **options)
    except OSError as error:
        raise ArenaError(f"{command[0]} cannot be run: {error}") from None


def _error_from(printed: bytes, status: int) -> ArenaError:
    text = printed.decode(errors="replace").strip()
    if "unknown command" in text:
        return ArenaError("the `arena` command is older than this package; upgrade it")
    _, found, message = f"\n{text}".partition("\nerror: ")
    return ArenaError(message if found else f"the arena ended with status {status}: {text}")


def write_output(arguments: list[str], to: IO[bytes]) -> None:
    """Runs a command that only reads a run."""
    with _start(arguments, stdin=subprocess.DEVNULL, stdout=to, stderr=subprocess.PIPE) as process:
        try:
            _, errors = process.communicate()
        except BaseException:
            process.kill()
            raise
    if process.returncode:
        raise _error_from(errors, process.returncode)


def output_of(arguments: list[str]) -> str:
    with tempfile.TemporaryFile() as file:
        write_output(arguments, file)
        file.seek(0)
        return file.read().decode()


def _to_json(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"a setting cannot be a {type(value).__name__}: {value!r:.100}")


def _line_of(request: Mapping[str, Any]) -> bytes:
    return json.dumps(request, default=_to_json, allow_nan=False).encode() + b"\n"


class EmbeddedArena:
    """`arena embedded`, which takes requests and reports events as lines of JSON. Call `stop` when done with it."""

    def __init__(self, request: Mapping[str, Any]) -> None:
        line = _line_of(request)
        self._errors = tempfile.TemporaryFile()
        #: An exception in it is raised by `next_event`, and None says that the command has ended.
        self.events: SimpleQueue[Mapping[str, Any] | BaseException | None] = SimpleQueue()
        pipe = subprocess.PIPE
        # In a session of its own it gets no Ctrl-C, so that only `stop` ends it.
        self._process = _start(["embedded"], stdin=pipe, stdout=pipe, stderr=self._errors, start_new_session=True)
        Thread(target=self._read_events, name="arena events", daemon=True).start()
        self._write(line)

    def send(self, requests: Iterable[Mapping[str, Any]]) -> None:
        self._write(b"".join(map(_line_of, requests)))

    def next_event(self) -> Mapping[str, Any] | None:
        """None once the command has succeeded. Raises ArenaError if it has failed."""
        while True:
            with suppress(Empty):
                event = self.events.get(timeout=POLL_INTERVAL)
                break
        if isinstance(event, BaseException):
            raise event
        if event is None and self._process.wait():
            self._errors.seek(0)
            raise _error_from(self._errors.read(), self._process.returncode)
        return event

    def ask_to_stop(self) -> None:
        self._write(b"\n")

    def stop(self) -> None:
        """Waits until the arena has stored what was played and ended its agents."""
        assert self._process.stdin
        self.ask_to_stop()
        try:
            with suppress(OSError):
                self._process.stdin.close()
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(STOP_TIMEOUT)
        finally:
            self._process.kill()
            self._process.wait()
            self._errors.close()

    def _write(self, line: bytes) -> None:
        assert self._process.stdin
        # If the command has ended, `next_event` says why.
        with suppress(OSError, ValueError):
            self._process.stdin.write(line)
            self._process.stdin.flush()

    def _read_events(self) -> None:
        assert self._process.stdout
        try:
            with self._process.stdout as lines:
                for line in lines:
                    self.events.put(json.loads(line))
        except ValueError:
            self.events.put(ArenaError(f"{self._process.args!r} is not the command of Negotiation Arena"))
        self.events.put(None)

"""Reports errors with the hosted class's own stack frames."""
from __future__ import annotations

import os
import sys
import traceback
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

BRIDGES = str(Path(__file__).resolve().parents[2]) + os.sep
_HOSTING_FRAMES = (BRIDGES, "<frozen importlib", os.path.join(os.path.dirname(os.__file__), "importlib"))


class LoadError(Exception):
    """Why a class cannot be played, in words for the user."""


def print_error(error: BaseException) -> None:
    """Leaves out the bridge's frames, since the arena keeps only the end of what is printed."""
    report = traceback.TracebackException.from_exception(error)
    link: traceback.TracebackException | None = report
    while link is not None:
        link.stack[:] = [frame for frame in link.stack if not frame.filename.startswith(_HOSTING_FRAMES)]
        link = link.__cause__ or link.__context__
    print("".join(report.format()), end="", file=sys.stderr, flush=True)


@contextmanager
def exit_on_error() -> Iterator[None]:
    """An error ends the process, which the arena counts as a crash. Threads of the hosted class cannot delay that."""
    try:
        yield
    except (Exception, SystemExit) as error:
        sys.stdout.flush()
        print_error(error)
        os._exit(1)


@contextmanager
def log_error() -> Iterator[None]:
    """For callbacks after the session's end: its result stands, so an error is only printed."""
    try:
        yield
    except (Exception, SystemExit) as error:
        print_error(error)

"""Shows how far a tournament is."""
from __future__ import annotations

import sys
from time import monotonic

BAR_WIDTH = 30
#: In seconds, between the lines that a file or a pipe gets.
LOG_INTERVAL = 10


class Progress:
    """A bar that redraws itself in a terminal or a notebook, and a line now and then anywhere else."""

    def __init__(self) -> None:
        in_notebook = type(sys.stdout).__module__.startswith("ipykernel")
        # A notebook shows standard error on red.
        self._stream = sys.stdout if in_notebook else sys.stderr
        self._redraws = in_notebook or (self._stream is not None and self._stream.isatty())
        self._due = monotonic() + LOG_INTERVAL
        self._drawn = False

    def show(self, played: int, total: int) -> None:
        count = f"{played:,}/{total:,} sessions"
        if self._redraws:
            filled = BAR_WIDTH * played // max(total, 1)
            print(f"\r[{'#' * filled:-<{BAR_WIDTH}}] {count}", end="", file=self._stream, flush=True)
            self._drawn = True
        elif monotonic() > self._due:
            self._due = monotonic() + LOG_INTERVAL
            print(count, file=self._stream, flush=True)

    def close(self) -> None:
        if self._drawn:
            print(file=self._stream, flush=True)

"""Has the arena play a session or a tournament."""
from __future__ import annotations

import os
import shutil
import sys
import tempfile
import warnings
import weakref
from contextlib import ExitStack
from typing import TYPE_CHECKING, Sequence

from ._command import EmbeddedArena
from ._progress import Progress
from ._results import Run, SessionRun
from ._seated_classes import SeatedClasses
from ._settings import AgentSetting, FilePath, Request, ScenarioSetting, Settings, TournamentSettings

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _play(request: Request, progress: Progress | None) -> str:
    """Returns the run's folder."""
    folder = ""
    with ExitStack() as cleanup:
        arena = EmbeddedArena(request.as_json())
        seated = SeatedClasses(request.classes, arena.events.put)
        cleanup.callback(seated.close)
        cleanup.callback(arena.stop)
        try:
            while event := arena.next_event():
                if event["type"] == "connect":
                    seated.connect(event)
                elif event["type"] == "disconnect":
                    seated.disconnect(event["token"])
                elif event["type"] == "warning":
                    warnings.warn(event["message"], stacklevel=3)
                elif event["type"] == "progress":
                    folder = event["folder"]
                    if progress:
                        progress.show(event["played"], event["total"])
        except KeyboardInterrupt:
            if folder and request.keeps_run:
                print(f"\nStopping. read_run({folder!r}) opens the sessions that were played.", file=sys.stderr)
            raise
        finally:
            if progress:
                progress.close()
    return folder


def run_session(
    scenario: ScenarioSetting, agents: Sequence[AgentSetting], *, out: FilePath | None = None,
    **settings: Unpack[Settings],
) -> SessionRun:
    """Plays one negotiation, in which the n-th agent gets the n-th profile.

    An agent is a built-in name, a path, or a class, which plays in this process without a sandbox. `settings` are the
    fields of a tournament file, such as `rounds=20` or `turn_limit=60`. Without `out`, the run is kept only as long as
    the result. Raises ArenaError with the arena's message, or what a class's callback raised.
    """
    temporary = tempfile.mkdtemp(prefix="arena-session-") if out is None else None
    try:
        folder = out if temporary is None else os.path.join(temporary, "run")
        request = Request("session", {"scenario": scenario, "agents": agents, **settings}, out=folder)
        request.keeps_run = temporary is None
        run = SessionRun(_play(request, None))
    except BaseException:
        if temporary:
            shutil.rmtree(temporary, ignore_errors=True)
        raise
    if temporary:
        weakref.finalize(run, shutil.rmtree, temporary, ignore_errors=True)
    return run


def run_tournament(
    scenarios: Sequence[ScenarioSetting] | None = None, agents: Sequence[AgentSetting] | None = None, *,
    file: FilePath | None = None, out: FilePath | None = None, persistence_from: FilePath | None = None,
    progress: bool = True, **settings: Unpack[TournamentSettings],
) -> Run:
    """Plays a tournament into the folder `out`, by default a new one under runs/.

    An agent is a built-in name, a path, or a class, which plays in this process without a sandbox. `settings` are the
    fields of a tournament file, such as `repeats=5` or `rotate_seats=True`, and override those in `file`. Raises
    ArenaError with the arena's message, or what a class's callback raised. An interrupt keeps what was played.
    """
    given: dict[str, object] = {"scenarios": scenarios, "agents": agents, **settings}
    request = Request("tournament", given, file=file, out=out, persistence_from=persistence_from)
    return Run(_play(request, Progress() if progress else None))

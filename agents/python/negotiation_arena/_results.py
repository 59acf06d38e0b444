"""A stored run, as tables and plots."""
from __future__ import annotations

import json
import os
from functools import cached_property
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Mapping, Sequence

from ._command import output_of
from ._settings import FilePath
from ._tables import sessions_table, standings_table, turns_table

if TYPE_CHECKING:
    from pandas import DataFrame

RankBy = Literal["score", "advantage", "welfare", "nash"]


class Plot:
    """A picture that shows itself in a notebook."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def save(self, file: FilePath) -> None:
        if Path(file).suffix.lower() != ".svg":
            raise ValueError(f"a plot is written as SVG, so end its name in .svg, not {os.fspath(file)!r}")
        Path(file).parent.mkdir(parents=True, exist_ok=True)
        Path(file).write_bytes(self.svg.encode())

    def _repr_svg_(self) -> str:
        return self.svg


class Run:
    """The results in a run's folder. Each table is read when it is first used, and needs pandas."""

    def __init__(self, folder: FilePath, rank_by: RankBy | None = None, without: Sequence[str] = ()) -> None:
        self.folder = Path(os.path.abspath(folder))
        self._without = [f"--without={name}" for name in ([without] if isinstance(without, str) else without)]
        self._view = self._without + ([f"--rank-by={rank_by}"] if rank_by else [])

    @cached_property
    def summary(self) -> Mapping[str, Any]:
        """What `arena results --json` prints."""
        return dict(json.loads(output_of(["results", str(self.folder), "--json", *self._view])))

    @cached_property
    def standings(self) -> DataFrame:
        """A row for each agent, the best first."""
        return standings_table(self.summary)

    @cached_property
    def sessions(self) -> DataFrame:
        """A row for each party of each session."""
        return sessions_table([str(self.folder), *self._without])

    @cached_property
    def turns(self) -> DataFrame:
        """A row for each action, with its bid and that bid's utility to every seat."""
        return turns_table([str(self.folder), *self._without])

    def plot(self, index: int | None = None, *, to: FilePath | None = None) -> Plot:
        """The standings, or the outcome space and the utility over time of the session with this index."""
        arguments = [*self._view, str(self.folder)] if index is None else ["--", str(self.folder), str(index)]
        plot = Plot(output_of(["plot", *arguments]))
        if to is not None:
            plot.save(to)
        return plot

    @cached_property
    def _text(self) -> str:
        return output_of(["results", str(self.folder), *self._view]).rstrip()

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str | None:
        """None makes a notebook fall back to the text."""
        try:
            table = self.standings.drop(columns=["value", "utility", "imputed"])
        except ImportError:
            return None
        summary = self.summary
        played = "{played:,} of {total:,} sessions played.".format(**summary["sessions"])
        lines = [f"{played} Seed {summary['seed']}, sandbox {summary['sandbox']}."]
        remarks = "\n".join(lines + [f"{note['agent']}: {note['message']}" for note in summary["notes"]])
        return f"{table.to_html(index=False, float_format='{:.3f}'.format, na_rep='')}<pre>{escape(remarks)}</pre>"


class SessionRun(Run):
    """A run of one session."""

    @cached_property
    def result(self) -> Mapping[str, Any]:
        """Its line of `arena export --format jsonl`: `ending`, `agreement`, `parties`, `measures` and more."""
        return dict(json.loads(output_of(["export", str(self.folder), "--format", "jsonl"])))

    def plot(self, index: int | None = None, *, to: FilePath | None = None) -> Plot:
        """The session's outcome space, and its utility over time."""
        return super().plot(index or 0, to=to)

    @cached_property
    def _text(self) -> str:
        return output_of(["replay", str(self.folder), "0"]).rstrip()

    def _repr_html_(self) -> str | None:
        return f'<pre style="max-height: 30em; overflow: auto">{escape(self._text)}</pre>'


def read_run(folder: FilePath, *, rank_by: RankBy | None = None, without: Sequence[str] = ()) -> Run:
    """Opens a stored run, which may be incomplete. `without` leaves out the sessions of the agents that it names."""
    run = Run(folder, rank_by, without)
    # Read now, so that a folder that holds no run is refused here.
    run.summary
    return run

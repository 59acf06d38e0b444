"""Turns the arena's exports into pandas tables. Their columns keep the exports' names."""
from __future__ import annotations

import json
import tempfile
from contextlib import contextmanager
from typing import IO, TYPE_CHECKING, Any, Iterator, Mapping

from ._command import write_output

if TYPE_CHECKING:
    from pandas import DataFrame

STANDING_COLUMNS = (
    "rank", "agent", "sessions", "score", "value", "intervalLow", "intervalHigh", "bestRank", "worstRank", "utility",
    "advantage", "agreementRate", "welfare", "paretoDistance", "nashDistance", "imputed", "violations",
)
SESSION_COLUMNS = (
    "index", "scenario", "seat", "agent", "profile", "opponents", "ending", "agreement", "score", "utility",
    "discounted", "advantage", "accuracy", "perceived", "bother", "rounds", "turns", "time", "welfare",
    "paretoDistance", "nashDistance", "exact", "protocol", "mediator", "violationSeat", "violationKind",
    "violationMessage",
)
TURN_TEXT_COLUMNS = ("scenario", "agent", "profile", "action", "answer", "bid", "text")


def _pandas() -> Any:
    try:
        import pandas
    except ImportError:
        raise ImportError("Tables need pandas. Install it, or this package with the extra [tables].") from None
    return pandas


@contextmanager
def _exported(run: list[str], format: str) -> Iterator[IO[bytes]]:
    """`run` is the folder, and any flags that choose its sessions."""
    with tempfile.TemporaryFile() as file:
        write_output(["export", *run, "--format", format], file)
        file.seek(0)
        yield file


def standings_table(results: Mapping[str, Any]) -> DataFrame:
    def row(standing: Mapping[str, Any]) -> Mapping[str, Any]:
        low, high = standing.get("interval") or (None, None)
        best, worst = standing.get("rankRange") or (None, None)
        ranges = {"intervalLow": low, "intervalHigh": high, "bestRank": best, "worstRank": worst}
        return {**standing, **ranges, "violations": sum(standing["violations"].values())}

    return _pandas().DataFrame(list(map(row, results["standings"])), columns=STANDING_COLUMNS)


def _party_rows(session: Mapping[str, Any]) -> Iterator[list[Any]]:
    violation = {f"violation{name.title()}": value for name, value in (session["violation"] or {}).items()}
    shared = {**session, **(session.get("measures") or {}), **violation}
    for party in session["parties"]:
        opponents = ", ".join(other["agent"] for other in session["parties"] if other is not party)
        fields = {**shared, **party, "opponents": opponents}
        yield [fields.get(name) for name in SESSION_COLUMNS]


def sessions_table(run: list[str]) -> DataFrame:
    pandas = _pandas()
    with _exported(run, "jsonl") as lines:
        rows = [row for line in lines for row in _party_rows(json.loads(line))]
    return pandas.DataFrame(rows, columns=SESSION_COLUMNS)


def turns_table(run: list[str]) -> DataFrame:
    pandas = _pandas()
    with _exported(run, "turns") as file:
        # By default, pandas would take an agent named "NA" for a missing value, and one named "007" for a number.
        types = dict.fromkeys(TURN_TEXT_COLUMNS, str)
        table = pandas.read_csv(file, dtype=types, keep_default_na=False, na_values=[""], float_precision="round_trip")
    table["bid"] = [json.loads(bid) if isinstance(bid, str) else None for bid in table["bid"]]
    return table

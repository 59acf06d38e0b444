from __future__ import annotations

import math
from random import Random
from typing import Any, Literal, Mapping, Sequence, Union

from ._dataclass import dataclass

#: One entry for each issue, in the domain's order: a value's index for a discrete issue, else the number itself.
Bid = tuple[float, ...]
Value = Union[str, float]

#: Counting and search see a real issue as this many evenly spaced points, as the arena does.
REAL_GRID_POINTS = 21


@dataclass(frozen=True)
class Issue:
    """A discrete issue has `values`. Any issue's entries in a bid run from `min` to `max`, both included."""

    name: str
    kind: Literal["discrete", "integer", "real"]
    values: tuple[Value, ...]
    min: float
    max: float


@dataclass(frozen=True)
class Domain:
    name: str
    issues: tuple[Issue, ...]


def read_domain(sent: Mapping[str, Any]) -> Domain:
    def read_issue(issue: Mapping[str, Any]) -> Issue:
        if issue["kind"] == "discrete":
            return Issue(issue["name"], "discrete", tuple(issue["values"]), 0, len(issue["values"]) - 1)
        number = int if issue["kind"] == "integer" else float
        return Issue(issue["name"], issue["kind"], (), number(issue["min"]), number(issue["max"]))

    return Domain(sent["name"], tuple(read_issue(issue) for issue in sent["issues"]))


def value_count(issue: Issue) -> int:
    """How many values an issue has, counting a real issue by its grid."""
    if issue.kind == "real" and issue.min < issue.max:
        return REAL_GRID_POINTS
    return int(issue.max - issue.min) + 1


def entry_at(issue: Issue, position: int) -> float:
    """What a bid holds for the issue's value at a position from 0 to `value_count(issue) - 1`."""
    if issue.kind != "real":
        return issue.min + position
    if position == REAL_GRID_POINTS - 1:
        return issue.max
    return issue.min + position * (issue.max - issue.min) / (REAL_GRID_POINTS - 1)


def position_of(issue: Issue, entry: float) -> int:
    """The position of the value, or for a real issue the grid point, nearest to a bid's entry."""
    if issue.kind != "real" or issue.min == issue.max:
        return int(entry - issue.min)
    return math.floor((entry - issue.min) / (issue.max - issue.min) * (REAL_GRID_POINTS - 1) + 0.5)


def random_bid(domain: Domain, random: Random) -> Bid:
    """A uniformly drawn bid. Real issues are drawn from their grid."""
    return tuple(entry_at(issue, random.randrange(value_count(issue))) for issue in domain.issues)


def _is_valid_entry(issue: Issue, entry: object) -> bool:
    if isinstance(entry, bool) or not isinstance(entry, (int, float)):
        return False
    return issue.min <= entry <= issue.max and (issue.kind == "real" or entry == int(entry))


def _describe_range(issue: Issue) -> str:
    kind = {"discrete": "an index", "integer": "an integer", "real": "a number"}[issue.kind]
    return f"{kind} from {issue.min} to {issue.max}"


def bid_problem(domain: Domain, bid: Sequence[object]) -> str | None:
    """Why this is no bid of the domain, or None when it is one."""
    if len(bid) != len(domain.issues):
        return f"a bid has {len(domain.issues)} numbers, one for each issue, not {len(bid)}"
    for issue, entry in zip(domain.issues, bid):
        if type(entry) is int and issue.min <= entry <= issue.max:
            continue
        if not _is_valid_entry(issue, entry):
            return f"issue {issue.name!r} takes {_describe_range(issue)}, not {entry!r}"
    return None


def name_bid(domain: Domain, bid: Sequence[float]) -> dict[str, Value]:
    """The bid as people write it: issue name to value."""
    return {
        issue.name: issue.values[int(entry)] if issue.kind == "discrete" else entry
        for issue, entry in zip(domain.issues, bid)
    }


def _entry_of(issue: Issue, value: Any) -> float:
    if issue.kind != "discrete":
        if _is_valid_entry(issue, value):
            return float(value) if issue.kind == "real" else int(value)
        raise ValueError(f"issue {issue.name!r} takes {_describe_range(issue)}, not {value!r}")
    if value in issue.values:
        return issue.values.index(value)
    texts = [str(each) for each in issue.values]
    if value is not None and str(value) in texts:
        return texts.index(str(value))
    raise ValueError(f"issue {issue.name!r} takes one of {', '.join(map(repr, issue.values))}, not {value!r}")


def bid_by_name(domain: Domain, named: Mapping[str, Value]) -> Bid:
    """The bid with these values. Raises a ValueError that names the issue and its valid values."""
    names = [issue.name for issue in domain.issues]
    for name in named:
        if name not in names:
            raise ValueError(f"there is no issue {name!r}; the issues are {', '.join(map(repr, names))}")
    return tuple(_entry_of(issue, named.get(issue.name)) for issue in domain.issues)

from __future__ import annotations

import math
from typing import Any, Callable, Mapping, Sequence, Union

from ._domain import Bid

#: A profile's definition, as the wire protocol gives it.
Profile = Mapping[str, Any]
#: A profile, or any function from a bid to its utility that always gives the same answer.
Estimate = Union[Profile, Callable[[Bid], float]]

#: Utilities this close are equal.
EPSILON = 1e-12


def weighted_score(evaluator: Mapping[str, Any], entry: float) -> float:
    """What one entry of a bid adds to an additive utility."""
    weight: float = evaluator["weight"]
    if evaluator.get("scores") is not None:
        return weight * float(evaluator["scores"][int(entry)])
    points: Sequence[tuple[float, float]] = evaluator["points"]
    for i, (x1, y1) in enumerate(points):
        if x1 == entry or (x1 > entry and i == 0):
            return weight * y1
        if x1 > entry:
            x0, y0 = points[i - 1]
            return weight * (y0 + (y1 - y0) * (entry - x0) / (x1 - x0))
    return weight * points[-1][1]


def _formula_value(term: Mapping[str, Any], bid: Sequence[float]) -> float:
    kind = term["kind"]
    if kind in ("inside", "outside"):
        inside = all(bound["min"] <= bid[bound["issue"]] <= bound["max"] for bound in term["bounds"])
        return float(term["utility"]) if inside == (kind == "inside") else 0.0
    values = [_formula_value(each, bid) for each in term["terms"]] or [0.0]
    return float(term["weight"]) * (sum(values) if kind == "sum" else min(values) if kind == "min" else max(values))


def _holds(condition: Mapping[str, Any], bid: Sequence[float]) -> bool:
    if condition["kind"] == "oneOf":
        return bid[condition["issue"]] in condition["entries"]
    # Added one by one as the arena does: sum() rounds differently from Python 3.12 on, which matters at a bound.
    total = 0.0
    for term in condition["terms"]:
        entry = bid[term["issue"]]
        total += entry if term.get("numbers") is None else term["numbers"][int(entry)]
    low, high = condition.get("min"), condition.get("max")
    return (low is None or total >= low) and (high is None or total <= high)


def _constrained_utility(profile: Profile, bid: Sequence[float]) -> float:
    zeroed = {
        constraint.get("issue")
        for constraint in profile["constraints"]
        if all(_holds(condition, bid) for condition in constraint["conditions"])
    }
    if None in zeroed:
        return 0.0
    return sum((weighted_score(each, bid[i]) for i, each in enumerate(profile["evaluators"]) if i not in zeroed), 0.0)


def capped(profile: Profile, utility: float) -> float:
    cap: float | None = profile.get("cap")
    return utility if cap is None or utility <= cap else float(cap)


def discrete_additive(profile: Profile) -> Callable[[Sequence[float]], float] | None:
    """A faster `utility_of` with the same results, if the profile is additive over discrete issues."""
    if profile["kind"] != "additive" or any(each.get("scores") is None for each in profile["evaluators"]):
        return None
    tables = [[each["weight"] * float(score) for score in each["scores"]] for each in profile["evaluators"]]
    offset, cap = float(profile["offset"]), capped(profile, math.inf)

    def utility(bid: Sequence[Any]) -> float:
        if len(bid) != len(tables):
            return utility_of(profile, bid)
        total: float = offset
        try:
            for table, entry in zip(tables, bid):
                total += table[entry]
        except TypeError:
            return utility_of(profile, bid)
        return total if total <= cap else cap

    return utility


def utility_of(profile: Estimate, bid: Sequence[float]) -> float:
    """The undiscounted utility of a valid bid, under any profile's definition."""
    if callable(profile):
        return profile(tuple(bid))
    kind = profile["kind"]
    if kind == "additive":
        total = float(profile["offset"])
        for i, evaluator in enumerate(profile["evaluators"]):
            total += weighted_score(evaluator, bid[i])
        return capped(profile, total)
    if kind == "nonlinear":
        return capped(profile, _formula_value(profile["formula"], bid) / profile["divisor"])
    if kind == "constraint":
        return _constrained_utility(profile, bid)
    raise ValueError(f"a profile of the kind {kind!r} has no utility function that this client knows")

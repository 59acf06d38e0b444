"""Writes an additive profile as GeniusWeb's LinearAdditiveUtilitySpace."""
from __future__ import annotations

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Sequence

from negotiation_arena import Domain, Issue, Profile, utility_of

from .reservation import least_bid_worth

TOLERANCE = 1e-9


@dataclass(frozen=True)
class _ScoredIssue:
    issue: Issue
    weight: float
    #: One for each of the issue's values, in order.
    scores: Sequence[float]


def values_of(issue: Issue) -> Sequence[Any]:
    return issue.values if issue.kind == "discrete" else range(int(issue.min), int(issue.max) + 1)


def label_of(value: object) -> str:
    """GeniusWeb's discrete values are strings, and never empty."""
    return str(value) or " "


def _scored(issue: Issue, evaluator: Profile) -> _ScoredIssue:
    alone = {"kind": "additive", "offset": 0, "evaluators": [{**evaluator, "weight": 1}]}
    scores = [utility_of(alone, (entry,)) for entry in range(int(issue.min), int(issue.max) + 1)]
    return _ScoredIssue(issue, evaluator["weight"], scores)


def _is_normalised(issues: Sequence[_ScoredIssue], offset: float) -> bool:
    in_range = all(each.weight >= 0 and 0 <= min(each.scores) and max(each.scores) <= 1 for each in issues)
    return in_range and offset == 0 and abs(sum(each.weight for each in issues) - 1) <= TOLERANCE


def _normalised(issues: Sequence[_ScoredIssue], offset: float, reservation: float) -> tuple[list[_ScoredIssue], float]:
    """Weights that sum to 1 and scores from 0 to 1. Utilities are scaled only if they leave that range."""
    shares = [[each.weight * score for score in each.scores] for each in issues]
    worst = offset + sum(min(share) for share in shares)
    best = offset + sum(max(share) for share in shares)
    low, high = min(worst, 0), max(best, 1)
    result = []
    for each, share in zip(issues, shares):
        least, span = min(share), max(share) - min(share)
        utilities = [worst + ((value - least) / span if span else 0) * (best - worst) for value in share]
        scores = [min(max((utility - low) / (high - low), 0), 1) for utility in utilities]
        result.append(_ScoredIssue(each.issue, span / (best - worst) if best > worst else 1 / len(issues), scores))
    return result, (reservation - low) / (high - low)


def _range_of(each: _ScoredIssue) -> dict[str, float] | None:
    """GeniusWeb's numbers are evenly spaced and scored by one straight line. Any other issue is listed as discrete."""
    values, scores = values_of(each.issue), each.scores
    if len(values) < 2 or any(isinstance(value, str) for value in values):
        return None
    low = Decimal(str(values[0]))
    step, slope = Decimal(str(values[1])) - low, (scores[-1] - scores[0]) / (len(scores) - 1)
    even = step > 0 and all(Decimal(str(value)) == low + i * step for i, value in enumerate(values))
    straight = all(abs(score - scores[0] - i * slope) <= TOLERANCE for i, score in enumerate(scores))
    if not (even and straight):
        return None
    return {"low": values[0], "high": values[-1], "step": int(step) if step == int(step) else float(step)}


def _simple_name(name: str) -> str:
    return name if re.match("[a-zA-Z0-9]", name) else f"domain{name}"


def profile_json(domain: Domain, profile: Profile) -> dict[str, Any]:
    issues = list(map(_scored, domain.issues, profile["evaluators"]))
    reservation = profile["reservation"]
    if not _is_normalised(issues, profile["offset"]):
        issues, reservation = _normalised(issues, profile["offset"], reservation)
    positions = least_bid_worth([[each.weight * score for score in each.scores] for each in issues], reservation)
    value_sets: dict[str, Any] = {}
    utilities: dict[str, Any] = {}
    reserved = {}
    for each, position in zip(issues, positions):
        name, values, numbers = each.issue.name, values_of(each.issue), _range_of(each)
        if numbers:
            value_sets[name] = {"range": numbers}
            utilities[name] = {"NumberValueSetUtilities": {
                "lowValue": values[0], "lowUtility": each.scores[0],
                "highValue": values[-1], "highUtility": each.scores[-1],
            }}
        else:
            values = list(map(label_of, values))
            value_sets[name] = {"values": values}
            utilities[name] = {"DiscreteValueSetUtilities": {"valueUtilities": dict(zip(values, each.scores))}}
        if position is not None:
            reserved[name] = values[position]
    return {"LinearAdditiveUtilitySpace": {
        "name": "profile",
        "domain": {"name": _simple_name(domain.name), "issuesValues": value_sets},
        "issueWeights": {each.issue.name: each.weight for each in issues},
        "issueUtilities": utilities,
        "reservationBid": {"issuevalues": reserved} if reserved else None,
    }}

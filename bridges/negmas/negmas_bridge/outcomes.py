"""The arena's domains, bids and profiles as NegMAS's outcome spaces, outcomes and utility functions."""
from __future__ import annotations

from typing import Any, Iterable

from negmas.outcomes import make_issue, make_os
from negmas.preferences import LinearAdditiveUtilityFunction, MappingUtilityFunction
from negmas.preferences.value_fun import AffineFun, LambdaFun, TableFun
from negotiation_arena import Bid, Domain, Issue, Profile, bid_by_name, utility_of

#: A cap this close to the best utility only absorbs rounding.
TOLERANCE = 1e-9


def _score(evaluator: Profile, entry: float) -> float:
    return utility_of({"kind": "additive", "offset": 0, "evaluators": [{**evaluator, "weight": 1}]}, (entry,))


def _value_function(issue: Issue, evaluator: Profile) -> Any:
    if issue.kind == "discrete":
        return TableFun({value: _score(evaluator, i) for i, value in enumerate(issue.values)})
    low, high = _score(evaluator, issue.min), _score(evaluator, issue.max)
    slope = (high - low) / (issue.max - issue.min) if issue.max > issue.min else 0.0
    bends = [(x, y) for x, y in evaluator["points"] if issue.min < x < issue.max]
    if all(abs(low + slope * (x - issue.min) - y) <= 1e-12 for x, y in bends):
        return AffineFun(slope, low - slope * issue.min)
    return LambdaFun(lambda entry: _score(evaluator, entry))


def _is_capped(profile: Profile) -> bool:
    best = profile["offset"] + sum(
        max(each["weight"] * score for score in each.get("scores") or [y for _, y in each["points"]])
        for each in profile["evaluators"]
    )
    return profile.get("cap") is not None and best > profile["cap"] + TOLERANCE


class OutcomeTranslator:
    """An outcome holds the values themselves, where a bid holds the indices of discrete ones."""

    def __init__(self, domain: Domain) -> None:
        self._domain = domain
        self._indices = [{value: i for i, value in enumerate(issue.values)} for issue in domain.issues]
        self.space = make_os([
            make_issue(list(issue.values) if issue.kind == "discrete" else (issue.min, issue.max), name=issue.name)
            for issue in domain.issues
        ], name=domain.name)

    def to_outcome(self, bid: Bid) -> tuple[Any, ...]:
        return tuple(
            issue.values[int(entry)] if issue.values else int(entry) if issue.kind == "integer" else float(entry)
            for issue, entry in zip(self._domain.issues, bid)
        )

    def to_bid(self, outcome: Any) -> Bid:
        """Raises a ValueError that says why this is no outcome of the domain."""
        names = [issue.name for issue in self._domain.issues]
        if not isinstance(outcome, dict):
            values = list(outcome) if isinstance(outcome, Iterable) and not isinstance(outcome, str) else []
            if len(values) != len(names):
                raise ValueError(f"an outcome is a tuple of {len(names)} values, not {outcome!r}")
            outcome = dict(zip(names, values))
        # `item` turns NumPy's numbers and strings into Python's.
        return bid_by_name(self._domain, {
            name: value.item() if hasattr(value, "item") else value for name, value in outcome.items()
        })

    def to_ufun(self, profile: Profile, reservation: float) -> Any:
        """Undiscounted, because NegMAS would apply the discount at every step."""
        common = {"outcome_space": self.space, "reserved_value": reservation}
        if profile["kind"] == "additive" and not _is_capped(profile):
            values = list(map(_value_function, self._domain.issues, profile["evaluators"]))
            weights = [float(each["weight"]) for each in profile["evaluators"]]
            return LinearAdditiveUtilityFunction(values, weights, float(profile["offset"]), **common)

        def utility(outcome: Any) -> float:
            return utility_of(profile, [each[value] if each else value for each, value in zip(self._indices, outcome)])

        return MappingUtilityFunction(utility, **common)

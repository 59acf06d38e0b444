"""Estimates an additive profile from the ranking of an uncertain one."""
from __future__ import annotations

from bisect import bisect_left
from typing import Any, Sequence

from ._domain import Bid, Domain, Issue
from ._preferences import Uncertainty
from ._expectation_propagation import Inequality, posterior_means
from ._utility import Profile

# The prior of what a value is worth above its issue's worst, in units of an average issue's range.
BEST_VALUE_PRIOR, OTHER_VALUE_PRIOR, PRIOR_VARIANCE = 0.6, 0.4, 0.6
NOISE = 0.001


class _Knots:
    """The entries at which a score is set: every discrete value, or a numeric issue's ends, worst and best."""

    def __init__(self, issue: Issue, worst: float, best: float) -> None:
        self._discrete = issue.kind == "discrete"
        self.entries = sorted({issue.min, issue.max, worst, best, *range(len(issue.values))})
        self.worst, self.best = self.entries.index(worst), self.entries.index(best)

    def shares(self, entry: float) -> list[tuple[int, float]]:
        """The knots that an entry's score is made of, with shares that sum to 1."""
        above = bisect_left(self.entries, entry)
        if self.entries[above] == entry:
            return [(above, 1)]
        share = (entry - self.entries[above - 1]) / (self.entries[above] - self.entries[above - 1])
        return [(above - 1, 1 - share), (above, share)]

    def evaluator(self, weight: float, scores: list[float]) -> dict[str, Any]:
        if self._discrete:
            return {"weight": weight, "scores": scores}
        return {"weight": weight, "points": [list(point) for point in zip(self.entries, scores)]}


def _knots_for(domain: Domain, ranking: Sequence[Bid]) -> list[_Knots]:
    return [_Knots(issue, worst, best) for issue, worst, best in zip(domain.issues, ranking[0], ranking[-1])]


def _additive(known: Uncertainty, evaluators: list[dict[str, Any]], offset: float) -> Profile:
    shared_fields = {"reservation": known.reservation, "discount": known.discount}
    return {"kind": "additive", "evaluators": evaluators, "offset": offset, "cap": None, **shared_fields}


def counting_estimator(domain: Domain, known: Uncertainty) -> Profile:
    """Genius's estimator: each bid adds its rank to its values. It makes no use of the two known utilities."""
    issues = _knots_for(domain, known.ranking)
    totals = [[0.0] * len(knots.entries) for knots in issues]
    for rank, bid in enumerate(known.ranking):
        for knots, row, entry in zip(issues, totals, bid):
            for knot, share in knots.shares(entry):
                row[knot] += rank * share
    whole = sum(max(row) for row in totals)
    evaluators = []
    for knots, row in zip(issues, totals):
        low, high = min(row), max(row)
        scores = [(total - low) / (high - low) if high > low else 1 for total in row]
        evaluators.append(knots.evaluator(high / whole if whole > 0 else 1 / len(issues), scores))
    return _additive(known, evaluators, 0)


def regression_estimator(domain: Domain, known: Uncertainty) -> Profile:
    """Bayesian regression on neighbours in the ranking. The worst and the best bid get their true utilities."""
    ranking = known.ranking
    issues = _knots_for(domain, ranking)
    # An issue's worst value is worth 0 by definition, and so is every value when the worst is also the best.
    unknowns: dict[tuple[int, int], int] = {}
    for i, knots in enumerate(issues):
        for knot in range(len(knots.entries)):
            if knots.worst not in (knot, knots.best):
                unknowns[i, knot] = len(unknowns)

    inequalities: list[Inequality] = []
    for (i, knot), unknown in unknowns.items():
        inequalities.append({unknown: 1})
        if knot != issues[i].best:
            inequalities.append({unknowns[i, issues[i].best]: 1, unknown: -1})
    for worse, better in zip(ranking[1:], ranking[2:-1]):
        terms: dict[int, float] = {}
        for i, knots in enumerate(issues):
            for sign, entry in [(1, better[i]), (-1, worse[i])] if better[i] != worse[i] else []:
                for knot, share in knots.shares(entry):
                    if (i, knot) in unknowns:
                        terms[unknowns[i, knot]] = terms.get(unknowns[i, knot], 0) + sign * share
        inequalities.append(terms)

    priors = [BEST_VALUE_PRIOR if knot == issues[i].best else OTHER_VALUE_PRIOR for i, knot in unknowns]
    means = posterior_means(priors, PRIOR_VARIANCE, inequalities, NOISE)
    weighted_scores = {key: max(mean, 1e-9) for key, mean in zip(unknowns, means)}
    tops = [weighted_scores.get((i, knots.best), 0) for i, knots in enumerate(issues)]
    scale = (known.best_utility - known.worst_utility) / (sum(tops) or 1)
    evaluators = []
    for i, (knots, top) in enumerate(zip(issues, tops)):
        scores = [min(weighted_scores.get((i, knot), 0) / (top or 1), 1) for knot in range(len(knots.entries))]
        evaluators.append(knots.evaluator(top * scale, scores))
    return _additive(known, evaluators, known.worst_utility)

"""GeniusWeb has no reservation value, but a reservation bid, in which an issue that is left out adds 0."""
from __future__ import annotations

import math
from bisect import bisect_left
from typing import Optional, Sequence

TOLERANCE = 1e-12
#: The most partial sums that are kept for each half of the issues.
MAX_SUMS = 2000

#: For each issue, the position of a value, or None to leave the issue out.
Positions = tuple[Optional[int], ...]


def _thinned(sums: list[tuple[float, Positions]], limit: int) -> list[tuple[float, Positions]]:
    """An even sample of sorted sums, with the least and the greatest."""
    return sums if len(sums) <= limit else [*sums[:-1:math.ceil(len(sums) / limit)], sums[-1]]


def _sums_of(shares: Sequence[Sequence[float]]) -> list[tuple[float, Positions]]:
    sums: list[tuple[float, Positions]] = [(0.0, ())]
    for share in shares:
        choices: dict[float, Positions] = {**{worth: (i,) for i, worth in enumerate(share)}, 0.0: (None,)}
        options = _thinned(sorted(choices.items()), max(50, 25 * MAX_SUMS // len(sums)))
        extended = {total + worth: chosen + option for total, chosen in sums for worth, option in options}
        sums = _thinned(sorted(extended.items()), MAX_SUMS)
    return sums


def least_bid_worth(shares: Sequence[Sequence[float]], target: float) -> Positions:
    """The partial bid of least utility that is worth the target or more, or the best bid if none is.

    `shares` holds what each value of each issue adds. The search meets in the middle, and samples a large domain.
    """
    if target <= TOLERANCE:
        return (None,) * len(shares)
    first, second = _sums_of(shares[:len(shares) // 2]), _sums_of(shares[len(shares) // 2:])
    totals = [total for total, _ in second]
    least, positions = math.inf, first[-1][1] + second[-1][1]
    for total, chosen in first:
        at = bisect_left(totals, target - total - TOLERANCE)
        if at < len(totals) and total + totals[at] < least - TOLERANCE:
            least, positions = total + totals[at], chosen + second[at][1]
    return positions

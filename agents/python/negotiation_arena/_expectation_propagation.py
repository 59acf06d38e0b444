"""Expectation propagation for normal unknowns under linear inequalities."""
from __future__ import annotations

import math
from typing import Mapping, Sequence

#: The statement that a sum of unknowns, as index to coefficient, is not negative.
Inequality = Mapping[int, float]

SWEEPS = 12
DAMPING = 0.7


def _truncated_mean(z: float) -> float:
    """The mean of a standard normal variable given that it exceeds -z."""
    if z < -30:
        return -z - 1 / z
    return math.sqrt(2 / math.pi) * math.exp(-z * z / 2) / math.erfc(-z / math.sqrt(2))


def posterior_means(
    prior_means: Sequence[float], prior_variance: float, inequalities: Sequence[Inequality], noise: float
) -> list[float]:
    """The mean of each unknown, given that every inequality holds up to normal noise of this variance."""
    # Beliefs and messages are kept as precision and precision times mean, in which they add up.
    precisions = [1 / prior_variance] * len(prior_means)
    pulls = [mean / prior_variance for mean in prior_means]
    factors = [[(i, coefficient, [0.0, 0.0]) for i, coefficient in terms.items()] for terms in inequalities]
    for _ in range(SWEEPS):
        for factor in factors:
            beliefs = []
            total, spread = 0.0, noise
            for i, coefficient, message in factor:
                variance = 1 / (precisions[i] - message[0])
                mean = (pulls[i] - message[1]) * variance
                beliefs.append((mean, variance))
                total += coefficient * mean
                spread += coefficient * coefficient * variance
            deviation = math.sqrt(spread)
            shift = _truncated_mean(total / deviation)
            shrink = min(max(shift * (shift + total / deviation), 0), 1)
            for (i, coefficient, message), (mean, variance) in zip(factor, beliefs):
                reach = coefficient * variance / deviation
                precision = 1 / (variance - reach * reach * shrink)
                more_precision = DAMPING * (precision - 1 / variance - message[0])
                more_pull = DAMPING * ((mean + reach * shift) * precision - mean / variance - message[1])
                precisions[i] += more_precision
                pulls[i] += more_pull
                message[0] += more_precision
                message[1] += more_pull
        factors.reverse()
    return [pull / precision for pull, precision in zip(pulls, precisions)]

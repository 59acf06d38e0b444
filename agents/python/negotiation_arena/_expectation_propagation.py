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
    scaled_means = [mean / prior_variance for mean in prior_means]
    factors = [[(i, coefficient, [0.0, 0.0]) for i, coefficient in terms.items()] for terms in inequalities]
    for _ in range(SWEEPS):
        for factor in factors:
            beliefs = []
            total, total_variance = 0.0, noise
            for i, coefficient, message in factor:
                variance = 1 / (precisions[i] - message[0])
                mean = (scaled_means[i] - message[1]) * variance
                beliefs.append((mean, variance))
                total += coefficient * mean
                total_variance += coefficient * coefficient * variance
            deviation = math.sqrt(total_variance)
            shift = _truncated_mean(total / deviation)
            shrink = min(max(shift * (shift + total / deviation), 0), 1)
            for (i, coefficient, message), (mean, variance) in zip(factor, beliefs):
                gain = coefficient * variance / deviation
                precision = 1 / (variance - gain * gain * shrink)
                precision_step = DAMPING * (precision - 1 / variance - message[0])
                scaled_mean_step = DAMPING * ((mean + gain * shift) * precision - mean / variance - message[1])
                precisions[i] += precision_step
                scaled_means[i] += scaled_mean_step
                message[0] += precision_step
                message[1] += scaled_mean_step
        factors.reverse()
    return [scaled_mean / precision for scaled_mean, precision in zip(scaled_means, precisions)]

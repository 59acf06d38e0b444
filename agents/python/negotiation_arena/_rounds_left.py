"""Estimates how many rounds are left."""
from __future__ import annotations

import sys

from ._session import Deadline

#: The newest round's weight in the moving average of time per round, which so follows an opponent that slows down.
NEWEST_ROUND_WEIGHT = 0.2


class RoundsLeftEstimator:
    def __init__(self, deadline: Deadline) -> None:
        self._rounds = deadline.rounds
        self._round, self._time, self._time_per_round = 0, 0.0, 0.0

    def rounds_left(self, round: int, time: float) -> int:
        """Call it at each turn."""
        if self._rounds is not None:
            return self._rounds - round
        if round > self._round:
            latest = (time - self._time) / (round - self._round)
            # The time up to a seat's first turn is mostly set-up, so the first whole round replaces it outright.
            self._time_per_round += (latest - self._time_per_round) * (1 if self._round <= 1 else NEWEST_ROUND_WEIGHT)
            self._round, self._time = round, time
        return int((1 - time) / max(self._time_per_round, sys.float_info.epsilon))

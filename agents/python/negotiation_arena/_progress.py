"""What a seat can work out about the state of a session: the standing agreement, and the rounds that are left."""
from __future__ import annotations

import sys
from collections import deque
from typing import Sequence

from ._actions import Action
from ._domain import Bid
from ._session import Deadline, Seat

#: The newest round's weight in the moving average of time per round, which so follows an opponent that slows down.
NEWEST_ROUND_WEIGHT = 0.2


class StandingAgreement:
    """Tracks the standing agreement. `record` must get every action that the seat takes or hears, in order."""

    def __init__(self, protocol: str, seats: Sequence[Seat], seat: int) -> None:
        self.bid: Bid | None = None
        self._parties = sum(each.role == "party" for each in seats)
        self._majority = protocol == "majority"
        self._mediated = self._parties < len(seats)
        self._hears_feedback = seats[seat].role == "mediator"
        self._offers: deque[Bid] = deque()
        self._votes = self._in_favour = self._most_in_favour = 0

    def record(self, action: Action) -> None:
        if self._majority:
            self._record_majority(action)
        elif self._mediated:
            self._record_mediated(action)

    def _record_majority(self, action: Action) -> None:
        if action.bid is not None:
            self._offers.append(action.bid)
            return
        self._votes += 1
        self._in_favour += action.type == "accept"
        if self._votes == self._parties and self._offers:
            bid = self._offers.popleft()
            if self._in_favour > self._most_in_favour:
                self.bid, self._most_in_favour = bid, self._in_favour
            self._votes = self._in_favour = 0

    def _record_mediated(self, action: Action) -> None:
        if action.bid is not None:
            self._offers, self._in_favour = deque([action.bid]), 0
        elif self._hears_feedback and action.value in ("better", "same"):
            self._in_favour += 1
        if self._offers and (action.accepted or self._in_favour == self._parties):
            self.bid = self._offers[0]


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

from __future__ import annotations

from typing import Callable, Iterable

from ._dataclass import dataclass
from ._domain import Bid


@dataclass(frozen=True)
class Offer:
    """A bid that a seat offered."""

    seat: int
    round: int
    time: float
    bid: Bid
    #: To the party that holds the history, undiscounted. 0 for a mediator.
    utility: float


class BidHistory:
    """Offers in the order in which they were made. Its summaries are None while it is empty."""

    def __init__(self, offers: Iterable[Offer] = ()) -> None:
        self.offers: list[Offer] = []
        #: The earliest offer of the highest utility.
        self.best: Offer | None = None
        #: The earliest offer of the lowest utility.
        self.worst: Offer | None = None
        self._total = 0.0
        for offer in offers:
            self._add(offer)

    def _add(self, offer: Offer) -> None:
        self.offers.append(offer)
        self._total += offer.utility
        if self.best is None or offer.utility > self.best.utility:
            self.best = offer
        if self.worst is None or offer.utility < self.worst.utility:
            self.worst = offer

    def _update_utilities(self, utility: Callable[[Bid], float]) -> None:
        offers = [Offer(each.seat, each.round, each.time, each.bid, utility(each.bid)) for each in self.offers]
        self.offers.clear()
        self.best, self.worst, self._total = None, None, 0.0
        for offer in offers:
            self._add(offer)

    @property
    def first(self) -> Offer | None:
        return self.offers[0] if self.offers else None

    @property
    def last(self) -> Offer | None:
        return self.offers[-1] if self.offers else None

    @property
    def mean_utility(self) -> float | None:
        return self._total / len(self.offers) if self.offers else None

    def between(self, start: float, end: float) -> BidHistory:
        """The offers made so far from one normalised time to another, both included."""
        first = len(self.offers)
        while first > 0 and self.offers[first - 1].time >= start:
            first -= 1
        return BidHistory(offer for offer in self.offers[first:] if offer.time <= end)

    def recent(self, count: int) -> BidHistory:
        """The latest `count` offers made so far."""
        return BidHistory(self.offers[max(len(self.offers) - count, 0):])


class History:
    """Every offer that this seat made or heard. The histories grow as the session goes on."""

    def __init__(self, seat: int, seat_count: int, utility: Callable[[Bid], float]) -> None:
        self._by_seat = [BidHistory() for _ in range(seat_count)]
        self._utility = utility
        self.own = self._by_seat[seat]
        #: Of all other seats together, a mediator included.
        self.others = BidHistory()

    def of(self, seat: int) -> BidHistory:
        if not 0 <= seat < len(self._by_seat):
            raise IndexError(f"there is no seat {seat}; the seats are 0 to {len(self._by_seat) - 1}")
        return self._by_seat[seat]

    def _record(self, seat: int, round: int, time: float, bid: Bid) -> None:
        offer = Offer(seat, round, time, bid, self._utility(bid))
        self._by_seat[seat]._add(offer)
        if self._by_seat[seat] is not self.own:
            self.others._add(offer)

    def _update_utilities(self) -> None:
        for offers in (*self._by_seat, self.others):
            offers._update_utilities(self._utility)

from __future__ import annotations

from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, Iterable, Literal, Mapping

from ._domain import Bid

Feedback = Literal["better", "same", "worse"]


@dataclass(frozen=True)
class Action:
    """An offer has a `bid`, feedback a `value`, and an announcement `accepted`."""

    type: Literal["offer", "accept", "reject", "end", "feedback", "announce"]
    bid: Bid | None = None
    value: Feedback | None = None
    accepted: bool | None = None


@dataclass(frozen=True)
class Event:
    """One action of another seat, and when it was taken."""

    seat: int
    round: int
    time: float
    action: Action


def as_bid(bid: Iterable[Any]) -> Bid:
    """Takes any sequence of numbers, NumPy's included."""
    entries: list[Any] = list(bid) if isinstance(bid, Iterable) and not isinstance(bid, Mapping) else [bid]
    if all(type(entry) in (int, float) for entry in entries):
        return tuple(entries)
    if all(isinstance(entry, Real) for entry in entries):
        return tuple(int(entry) if isinstance(entry, Integral) else float(entry) for entry in entries)
    raise TypeError(f"a bid is a sequence of numbers, not {bid!r}; bid_by_name makes one from names")


def propose(bid: Iterable[float]) -> Action:
    """Offers a bid."""
    return Action("offer", as_bid(bid))


def accept() -> Action:
    """Accepts the turn's offer."""
    return Action("accept")


def walk_away() -> Action:
    """Ends the session without agreement."""
    return Action("end")


def read_event(sent: Mapping[str, Any]) -> Event:
    action = sent["action"]
    bid = tuple(action["bid"]) if action["type"] == "offer" else None
    taken = Action(action["type"], bid, action.get("value"), action.get("accepted"))
    return Event(sent["seat"], sent["round"], sent["time"], taken)


def write_action(action: Action) -> dict[str, Any]:
    return {name: value for name, value in vars(action).items() if value is not None}

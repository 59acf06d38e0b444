from __future__ import annotations

from numbers import Integral, Real
from typing import Any, Iterable, Literal, Mapping

from ._dataclass import dataclass
from ._domain import Bid

Feedback = Literal["better", "same", "worse"]
_PLAIN_NUMBERS = frozenset((int, float))


@dataclass(frozen=True)
class Action:
    """An offer has a `bid`, feedback a `value`, and an announcement `accepted`."""

    type: Literal["offer", "accept", "reject", "end", "feedback", "announce"]
    bid: Bid | None = None
    value: Feedback | None = None
    accepted: bool | None = None
    #: A message to those who hear the action, when the run has `--chat`.
    text: str | None = None


@dataclass(frozen=True)
class Event:
    """One action of another seat, and when it was taken."""

    seat: int
    round: int
    time: float
    action: Action


def as_bid(bid: Iterable[Any]) -> Bid:
    """Takes any sequence of numbers, NumPy's included."""
    if type(bid) is tuple and _PLAIN_NUMBERS.issuperset(map(type, bid)):
        return bid
    entries: list[Any] = list(bid) if isinstance(bid, Iterable) and not isinstance(bid, Mapping) else [bid]
    if _PLAIN_NUMBERS.issuperset(map(type, entries)):
        return tuple(entries)
    if all(isinstance(entry, Real) for entry in entries):
        return tuple(int(entry) if isinstance(entry, Integral) else float(entry) for entry in entries)
    raise TypeError(f"a bid is a sequence of numbers, not {bid!r}; bid_by_name makes one from names")


def propose(bid: Iterable[float], text: str | None = None) -> Action:
    """Offers a bid."""
    return Action("offer", as_bid(bid), text=text)


def accept(text: str | None = None) -> Action:
    """Accepts the turn's offer."""
    return Action("accept", text=text)


def walk_away(text: str | None = None) -> Action:
    """Ends the session without agreement."""
    return Action("end", text=text)


def read_event(sent: Mapping[str, Any]) -> Event:
    action = sent["action"]
    bid = tuple(action["bid"]) if action["type"] == "offer" else None
    taken = Action(action["type"], bid, action.get("value"), action.get("accepted"), action.get("text"))
    return Event(sent["seat"], sent["round"], sent["time"], taken)


def write_action(action: Action, max_text_length: int | None) -> dict[str, Any]:
    """Cuts the text to the length, since a longer one is a violation."""
    if not isinstance(action.text, (str, type(None))):
        raise TypeError(f"an action's text is a string, not {action.text!r}")
    written = {name: value for name, value in vars(action).items() if value is not None and name != "text"}
    if action.text:
        # UTF-8 has no lone surrogates.
        written["text"] = action.text[:max_text_length].encode(errors="replace").decode()
    return written

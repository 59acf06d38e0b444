"""The data classes that an agent's callbacks receive."""
from __future__ import annotations

from typing import Literal

from ._actions import Event
from ._dataclass import dataclass
from ._domain import Bid


@dataclass(frozen=True)
class Seat:
    agent: str
    role: Literal["party", "mediator"]


@dataclass(frozen=True)
class Deadline:
    """One of the two is None."""

    rounds: int | None
    seconds: float | None


@dataclass(frozen=True)
class Chat:
    #: The client cuts a longer text to this many characters.
    max_length: int


@dataclass(frozen=True)
class Turn:
    #: Rounds count from 1.
    round: int
    #: 0 is the start and 1 the deadline.
    time: float
    #: How many rounds follow this one. Under a deadline in seconds, an estimate from the recent pace.
    rounds_left: int
    #: Until the deadline, when the turn was sent. None under a deadline in rounds.
    seconds_left: float | None
    allowed: tuple[str, ...]
    #: The bid that an accept, a vote or feedback would be about.
    offer: Bid | None
    #: The bid that becomes the agreement if nothing replaces it, where the protocol has one and this seat can tell.
    standing: Bid | None
    #: What others did since this seat's previous turn.
    events: tuple[Event, ...]


@dataclass(frozen=True)
class TurnWithOffer(Turn):
    offer: Bid


@dataclass(frozen=True)
class Violation:
    seat: int
    kind: str
    #: Only the offender is told.
    message: str | None


@dataclass(frozen=True)
class Result:
    """How the session ended for this seat. The utilities are None for a mediator and under uncertainty."""

    ending: Literal["agreement", "deadline", "walkaway", "violation", "aborted"]
    agreement: Bid | None
    rounds: int
    time: float
    violation: Violation | None
    utility: float | None
    discounted: float | None
    #: Also None under concealment, where it depends on the opponent models that are reported afterwards.
    score: float | None
    bother: float


@dataclass(frozen=True)
class Alternative:
    """What another acceptance condition would have done in this session. No `round` means that it never acted."""

    name: str
    round: int | None = None
    action: Literal["accept", "end"] | None = None

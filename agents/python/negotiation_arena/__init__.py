"""Write agents for Negotiation Arena. The names exported here are the stable API; the modules are private."""
from importlib import import_module
from typing import TYPE_CHECKING

from ._actions import Action, Event, Feedback, accept, propose, walk_away
from ._agent import Agent, Mediator
from ._domain import Bid, Domain, Issue, bid_by_name, entry_at, name_bid, position_of, random_bid, value_count
from ._history import BidHistory, History, Offer
from ._joining import JoinError
from ._memory import Memory
from ._outcomes import Outcomes
from ._parameters import Parameter
from ._preferences import Preferences, Uncertainty
from ._run import run_agent
from ._session import Alternative, Chat, Deadline, Result, Seat, Turn, TurnWithOffer, Violation
from ._utility import Profile, utility_of

#: The modules of the names that are imported on first use, so that an agent that needs none of them starts sooner.
_LAZY = {"counting_estimator": "_estimators", "regression_estimator": "_estimators"}

if TYPE_CHECKING:
    from ._estimators import counting_estimator, regression_estimator
else:
    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_LAZY[name]}", __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LAZY})

__all__ = [
    "Action", "Agent", "Alternative", "Bid", "BidHistory", "Chat", "Deadline", "Domain", "Event", "Feedback", "History",
    "Issue", "JoinError", "Mediator", "Memory", "Offer", "Outcomes", "Parameter", "Preferences", "Profile", "Result",
    "Seat", "Turn", "TurnWithOffer", "Uncertainty", "Violation", "accept", "bid_by_name", "counting_estimator",
    "entry_at", "name_bid", "position_of", "propose", "random_bid", "regression_estimator", "run_agent", "utility_of",
    "value_count", "walk_away",
]

"""Write agents for Negotiation Arena, and run experiments. The names exported here and in `gym` are the stable API."""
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
_LAZY = {
    "counting_estimator": "_estimators", "regression_estimator": "_estimators", "PolicyAgent": "_policy_agent",
    "ArenaError": "_command", "Plot": "_results", "Run": "_results", "SessionRun": "_results", "read_run": "_results",
    "run_session": "_running", "run_tournament": "_running",
}

if TYPE_CHECKING:
    from ._command import ArenaError
    from ._estimators import counting_estimator, regression_estimator
    from ._policy_agent import PolicyAgent
    from ._results import Plot, Run, SessionRun, read_run
    from ._running import run_session, run_tournament
else:
    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_LAZY[name]}", __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LAZY})

__all__ = [
    "Action", "Agent", "Alternative", "ArenaError", "Bid", "BidHistory", "Chat", "Deadline", "Domain", "Event",
    "Feedback", "History", "Issue", "JoinError", "Mediator", "Memory", "Offer", "Outcomes", "Parameter", "Plot",
    "PolicyAgent", "Preferences", "Profile", "Result", "Run", "Seat", "SessionRun", "Turn", "TurnWithOffer",
    "Uncertainty", "Violation", "accept", "bid_by_name", "counting_estimator", "entry_at", "name_bid", "position_of",
    "propose", "random_bid", "read_run", "regression_estimator", "run_agent", "run_session", "run_tournament",
    "utility_of", "value_count", "walk_away",
]

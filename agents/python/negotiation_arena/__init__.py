"""Write agents for Negotiation Arena. The names exported here are the stable API; the modules are private."""
from ._actions import Action, Event, Feedback, accept, propose, walk_away
from ._agent import Agent, Mediator
from ._connection import JoinError
from ._domain import Bid, Domain, Issue, bid_by_name, entry_at, name_bid, position_of, random_bid, value_count
from ._estimators import counting_estimator, regression_estimator
from ._history import BidHistory, History, Offer
from ._memory import Memory
from ._outcomes import Outcomes
from ._parameters import Parameter
from ._preferences import Preferences, Uncertainty
from ._run import run_agent
from ._session import Alternative, Chat, Deadline, Result, Seat, Turn, TurnWithOffer, Violation
from ._utility import Profile, utility_of

__all__ = [
    "Action", "Agent", "Alternative", "Bid", "BidHistory", "Chat", "Deadline", "Domain", "Event", "Feedback", "History",
    "Issue", "JoinError", "Mediator", "Memory", "Offer", "Outcomes", "Parameter", "Preferences", "Profile", "Result",
    "Seat", "Turn", "TurnWithOffer", "Uncertainty", "Violation", "accept", "bid_by_name", "counting_estimator",
    "entry_at", "name_bid", "position_of", "propose", "random_bid", "regression_estimator", "run_agent", "utility_of",
    "value_count", "walk_away",
]

from __future__ import annotations

from typing import Any

from geniusweb.issuevalue.Bid import Bid as PartyBid
from negotiation_arena import Bid, Domain


class BidTranslator:
    """Between the arena's bids and GeniusWeb's. Both domains list an issue's values in the same order."""

    def __init__(self, domain: Domain, party_domain: Any) -> None:
        self._issues = domain.issues
        self._value_sets = [party_domain.getValues(issue.name) for issue in domain.issues]
        self._positions = [{values.get(i): i for i in range(values.size())} for values in self._value_sets]
        # A Bid's hash depends on the order of its issues, so this must be the order that AllBidsList uses.
        names = [issue.name for issue in domain.issues]
        self._order = [names.index(name) for name in party_domain.getIssues()]

    def to_party(self, bid: Bid) -> Any:
        issues, value_sets = self._issues, self._value_sets
        return PartyBid({issues[i].name: value_sets[i].get(int(bid[i] - issues[i].min)) for i in self._order})

    def to_arena(self, bid: Any) -> Bid:
        """Raises a ValueError that says why this is no complete bid of the domain."""
        if not isinstance(bid, PartyBid):
            raise ValueError(f"{bid!r} is no Bid")
        entries = []
        for issue, positions in zip(self._issues, self._positions):
            value = bid.getValue(issue.name)
            if value not in positions:
                raise ValueError(f"{bid} has no value of the domain for the issue {issue.name!r}")
            entries.append(issue.min + positions[value])
        if len(bid.getIssues()) > len(entries):
            raise ValueError(f"{bid} has an issue that the domain lacks")
        return tuple(entries)

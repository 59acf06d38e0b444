"""The agent that hosts a NegMAS negotiator."""
from __future__ import annotations

import inspect
import math
import sys
import time
from typing import Any, ClassVar

from arena_bridge.errors import LoadError, exit_on_error, log_error
from arena_bridge.parameters import constructor_arguments, declare, given
from arena_bridge.seeding import seed_generators
from negmas.gb import GBNegotiator
from negmas.sao import ResponseType, SAOMechanism, SAOResponse
from negotiation_arena import Action, Agent, Bid, Event, Result, Turn, accept, propose, walk_away

from .mechanism import Replay, ReplayMechanism, StandIn
from .outcomes import OutcomeTranslator

#: Where the model does not count for the score, a slow one is left unrated, since the arena waits only one second.
SECONDS_TO_RATE = 0.7


def _takes(negotiator_class: type[Any], argument: str) -> bool:
    parameters = inspect.signature(negotiator_class.__init__).parameters
    return argument in parameters or any(each.kind is each.VAR_KEYWORD for each in parameters.values())


class NegotiatorHost(Agent):
    protocols = ("saop",)
    negotiator_class: ClassVar[type[Any]]

    @exit_on_error()
    def setup(self) -> None:
        seed_generators(self.random.getrandbits(32))
        self._translator = OutcomeTranslator(self.domain)
        self._offer: Bid | None = None
        self._stand_ins = {
            seat: StandIn(name=self.seats[seat].agent or "party", id=f"{self.seats[seat].agent or 'party'}-{seat}")
            for seat in self.opponents
        }
        # Under uncertainty the definition is the client's estimate, which is additive.
        ufun = self._translator.to_ufun(self.profile.definition or {}, self.profile.reservation)
        negotiator = self._negotiator = self._build_negotiator(ufun)
        self._replay = Replay(negotiator, self._to_response, self._to_action)
        mechanism = ReplayMechanism(
            self._replay,
            outcome_space=self._translator.space,
            n_steps=self.deadline.rounds,
            time_limit=self.deadline.seconds,
        )
        for seat in range(len(self.seats)):
            if seat != self.seat:
                mechanism.add(self._stand_ins[seat])
            elif not mechanism.add(negotiator, ufun=ufun):
                raise RuntimeError(f"{type(negotiator).__name__} did not join NegMAS's SAOMechanism")
        self._replay.start(mechanism)

    def _build_negotiator(self, ufun: Any) -> Any:
        # As in ANL 2024, an opponent's function comes with the reservation value 0.
        revealed = {
            self._stand_ins[seat].id: self._translator.to_ufun(profile, 0.0) for seat, profile in self.revealed.items()
        }
        private_info: dict[str, Any] = {}
        if revealed and len(self.opponents) == 1:
            [private_info["opponent_ufun"]] = revealed.values()
        elif revealed:
            private_info["opponent_ufuns"] = revealed
        offered = {"ufun": ufun, "private_info": private_info}
        arguments = {name: value for name, value in offered.items() if _takes(self.negotiator_class, name)}
        negotiator = self.negotiator_class(**arguments, **given(self.params))
        if "private_info" not in arguments:
            negotiator.private_info.update(private_info)
        return negotiator

    def _to_response(self, action: Action) -> Any:
        data = {"text": action.text} if isinstance(action.text, str) else None
        if action.bid:
            self._offer = action.bid
            return SAOResponse(ResponseType.REJECT_OFFER, self._translator.to_outcome(action.bid), data)
        if action.type == "accept" and self._offer is not None:
            return SAOResponse(ResponseType.ACCEPT_OFFER, self._translator.to_outcome(self._offer), data)
        return SAOResponse(ResponseType.END_NEGOTIATION, None, data)

    def _to_action(self, response: Any) -> Action:
        if not isinstance(response, SAOResponse):
            raise TypeError(f"the negotiator returned {response!r}, not an SAOResponse")
        kind, text = response.response, response.data.get("text") if isinstance(response.data, dict) else None
        text = text if isinstance(text, str) else None
        if kind == ResponseType.ACCEPT_OFFER and self._offer is not None:
            return accept(text)
        if kind == ResponseType.REJECT_OFFER and response.outcome is not None:
            try:
                return propose(self._translator.to_bid(response.outcome), text)
            except ValueError as error:
                # The arena refuses an empty bid, and so names the fault.
                self.log(f"Invalid bid: {error}.")
                return propose(())
        if kind == ResponseType.NO_RESPONSE or (kind == ResponseType.REJECT_OFFER and response.data):
            # NegMAS goes on without an offer here. The arena cannot, so the negotiator stands by its last one.
            last = self.history.own.last
            return propose(last.bid if last else self.outcomes.best(), text)
        return walk_away(text)

    def hear(self, event: Event) -> None:
        self._replay.send(event)

    def act(self, turn: Turn) -> Action:
        # The mechanism ends first only when its own clock has passed the deadline, and then no action counts.
        return self._replay.send(turn) or walk_away()

    def finish(self, result: Result) -> None:
        # Where functions are revealed, `opponent_ufun` holds the truth, which is not worth rating.
        seconds = math.inf if self.scoring == "concealment" else 0 if self.revealed else SECONDS_TO_RATE
        self._rate_until = time.monotonic() + seconds
        self._replay.send(result)

    def opponent_utility(self, seat: int, bid: Bid) -> float | None:
        """Reads the model from `private_info` after the session, as ANL 2026 does. One that fails counts as none."""
        if time.monotonic() >= self._rate_until:
            return None
        with log_error():
            models = self._negotiator.private_info.get("opponent_ufuns") if len(self.opponents) > 1 else None
            model = models.get(self._stand_ins[seat].id) if models else self._negotiator.opponent_ufun
            if model is None:
                return None
            utility = float(model(self._translator.to_outcome(bid)))
            if not math.isnan(utility):
                return min(max(utility, -sys.float_info.max), sys.float_info.max)
        return None


def host_negotiator(negotiator_class: type[Any]) -> type[Agent]:
    name = negotiator_class.__name__
    if not (hasattr(SAOMechanism, "_safe_counter") and hasattr(SAOMechanism, "_call")):
        raise LoadError("The bridge does not know this version of NegMAS. It is tested with 0.15.7.")
    if any(base.__name__ == "ANL2025Negotiator" for base in negotiator_class.__mro__):
        raise LoadError(f"{name} is written for ANL 2025's sequences of deals, which the arena does not play.")
    if not issubclass(negotiator_class, GBNegotiator):
        raise LoadError(f"{name} is no negotiator for NegMAS's SAOMechanism: it does not derive from SAONegotiator.")
    if inspect.isabstract(negotiator_class):
        raise LoadError(f"{name} is abstract: it lacks {', '.join(sorted(negotiator_class.__abstractmethods__))}.")
    arguments = constructor_arguments(negotiator_class)
    return type(name, (NegotiatorHost,), {
        "negotiator_class": negotiator_class,
        "description": f"The NegMAS negotiator {name}.",
        "parameters": declare(arguments and arguments - {"ufun", "private_info"}),
    })

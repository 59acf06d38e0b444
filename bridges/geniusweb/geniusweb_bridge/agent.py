"""The agent that gives a GeniusWeb party the messages of SAOP, and passes its actions on."""
from __future__ import annotations

import inspect
import json
import os
import re
import shutil
import tempfile
import threading
import time
from datetime import datetime
from pathlib import Path
from queue import Empty
from typing import Any, ClassVar

from arena_bridge.errors import LoadError, exit_on_error, log_error
from arena_bridge.parameters import declare, given
from arena_bridge.seeding import seed_generators
from geniusweb.actions.Accept import Accept
from geniusweb.actions.EndNegotiation import EndNegotiation
from geniusweb.actions.Offer import Offer
from geniusweb.actions.PartyId import PartyId
from geniusweb.inform.ActionDone import ActionDone
from geniusweb.inform.Agreements import Agreements
from geniusweb.inform.Finished import Finished
from geniusweb.inform.Settings import Settings
from geniusweb.inform.YourTurn import YourTurn
from geniusweb.party.Party import Party
from geniusweb.profileconnection.FileProfileConnector import FileProfileConnector
from geniusweb.progress.ProgressRounds import ProgressRounds
from geniusweb.progress.ProgressTime import ProgressTime
from geniusweb.references.Parameters import Parameters
from geniusweb.references.ProfileRef import ProfileRef
from negotiation_arena import Action, Agent, Event, Result, Turn, accept, propose, walk_away
from uri.uri import URI

from .bids import BidTranslator
from .clock import SECONDS_PER_ROUND, Clock, install_clock
from .connection import PartyConnection, report_to_stderr
from .party_code import parameter_names
from .profile import profile_json

#: The simulated clock starts up to a year after this time, at a second that the session's seed decides.
EARLIEST_START = 1_700_000_000
#: Seconds between checks that a party's own thread may still answer.
POLL_INTERVAL = 0.05


def party_id(agent_name: str, seat: int) -> str:
    """Learning parties cut off the last underscore and the number, and name their files after the rest."""
    name = re.sub(r"\W", "_", agent_name)
    return f"{name if re.match('[a-zA-Z]', name) else 'party' + name}_{seat + 1}"


def _file_uri(file: Path) -> Any:
    """GeniusWeb opens a URI's path without decoding it, so a path that needs escapes is given as a relative one."""
    plain = re.fullmatch(r"[\w./-]+", str(file), re.ASCII)
    return URI(f"file:{file if plain else Path(os.path.relpath(file)).as_posix()}")


class PartyHost(Agent):
    protocols = ("saop",)
    profile_kinds = ("additive",)
    issue_kinds = ("discrete", "integer")
    party_class: ClassVar[type[Any]]
    clock: ClassVar[Clock]

    @exit_on_error()
    def setup(self) -> None:
        progress = self._start_progress()
        self._ids = [PartyId(party_id(each.agent, seat)) for seat, each in enumerate(self.seats)]
        self._folder = Path(tempfile.mkdtemp(prefix="session-", dir=os.getcwd()))
        profile_file = self._folder / "profile.json"
        profile_file.write_text(json.dumps(profile_json(self.domain, self.profile.definition or {})))
        self._bids = BidTranslator(self.domain, FileProfileConnector(str(profile_file)).getProfile().getDomain())
        storage = self.storage or Path(tempfile.mkdtemp(prefix="storage-", dir=self._folder))
        self._last_offer: Any = None
        self._undelivered: list[Event] = []
        self._connection = PartyConnection()
        self._threads_before = set(threading.enumerate())
        seed_generators(self.random.getrandbits(32))
        self._party = self.party_class()
        self._party.connect(self._connection)
        self._connection.deliver(Settings(
            self._ids[self.seat],
            ProfileRef(_file_uri(profile_file)),
            self._connection.getReference(),
            progress,
            Parameters({**given(self.params), "storage_dir": str(storage)}),
        ))

    def _start_progress(self) -> Any:
        rounds, clock = self.deadline.rounds, self.clock
        if rounds is None:
            clock.stop()
            return ProgressTime(round(1000 * (self.deadline.seconds or 0)), datetime.now())
        start = EARLIEST_START + self.random.randrange(365 * 86400)
        clock.simulate(start, rounds)
        progress = ProgressRounds(rounds, 0, datetime.fromtimestamp(start + rounds * SECONDS_PER_ROUND))
        # A party written for rounds calls `advance`, and gets plain copies. For any other, this one follows the clock.
        progress.get = lambda currentTimeMs: clock.progress()
        progress.isPastDeadline = lambda currentTimeMs: clock.progress() >= 1
        progress.getStart = lambda: datetime.fromtimestamp(start)
        return progress

    def hear(self, event: Event) -> None:
        self._undelivered.append(event)

    def _deliver_events(self) -> None:
        while self._undelivered:
            self._deliver_event(self._undelivered.pop(0))

    def _deliver_event(self, event: Event) -> None:
        actor, action = self._ids[event.seat], event.action
        self.clock.set_round(event.round)
        if action.bid is not None:
            self._last_offer = self._bids.to_party(action.bid)
            done = Offer(actor, self._last_offer)
        else:
            done = Accept(actor, self._last_offer) if action.type == "accept" else EndNegotiation(actor)
        self._connection.deliver(ActionDone(done))

    @exit_on_error()
    def act(self, turn: Turn) -> Action:
        self._deliver_events()
        if not self._connection.actions.empty():
            raise RuntimeError(f"the party sent {self._connection.actions.get()} when it was not its turn")
        self.clock.set_round(turn.round)
        deadline = time.monotonic() + (float("inf") if turn.seconds_left is None else turn.seconds_left)
        self._connection.deliver(YourTurn())
        while True:
            may_answer = not self._threads_before.issuperset(threading.enumerate())
            try:
                sent = self._connection.actions.get(timeout=POLL_INTERVAL)
                break
            except Empty:
                if time.monotonic() > deadline:
                    return walk_away()
                if not may_answer:
                    raise RuntimeError("the party sent no action in answer to YourTurn") from None
        action = self._translate(sent)
        self._connection.deliver(ActionDone(sent))
        return action

    def _translate(self, sent: Any) -> Action:
        """What GeniusWeb or the domain forbids is logged, and becomes an action that the arena refuses in turn."""
        if not isinstance(sent, (Offer, Accept, EndNegotiation)):
            raise TypeError(f"the party sent {sent!r}, and SAOP takes an Offer, an Accept or an EndNegotiation")
        if sent.getActor() != self._ids[self.seat]:
            self.log(f"Illegal action: the actor of {sent} is not this party, {self._ids[self.seat]}.")
            return Action("reject")
        if isinstance(sent, EndNegotiation):
            return walk_away()
        if isinstance(sent, Accept):
            if self._last_offer is None or sent.getBid() == self._last_offer:
                return accept()
            self.log(f"Illegal action: {sent} does not repeat the last offer, {self._last_offer}.")
            return Action("reject")
        try:
            bid = self._bids.to_arena(sent.getBid())
        except ValueError as error:
            self.log(f"Invalid bid: {error}.")
            return propose(())
        self._last_offer = sent.getBid()
        return propose(bid)

    def finish(self, result: Result) -> None:
        deal = result.agreement
        agreements = {} if deal is None else dict.fromkeys(self._ids, self._bids.to_party(deal))
        with log_error():
            self._deliver_events()
        with log_error():
            self._connection.deliver(Finished(Agreements(agreements)))
        self.clock.stop()
        shutil.rmtree(self._folder, ignore_errors=True)


def host_party(party_class: type[Any]) -> type[Agent]:
    name = party_class.__name__
    if not issubclass(party_class, Party):
        raise LoadError(f"{name} is no GeniusWeb party: it does not derive from DefaultParty.")
    if inspect.isabstract(party_class):
        raise LoadError(f"{name} is abstract: it lacks {', '.join(sorted(party_class.__abstractmethods__))}.")
    try:
        inspect.signature(party_class).bind()
    except TypeError as error:
        raise LoadError(f"GeniusWeb builds a party without arguments, and {name} is {error}.") from None
    report_to_stderr()
    clock = Clock()
    install_clock(clock, party_class)
    return type(name, (PartyHost,), {
        "party_class": party_class,
        "clock": clock,
        "description": f"The GeniusWeb party {name}.",
        "parameters": declare(parameter_names(party_class)),
    })

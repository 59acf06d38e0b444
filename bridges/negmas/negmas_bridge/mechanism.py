"""A private SAOMechanism that replays the arena's session, so that NegMAS makes every callback itself."""
from __future__ import annotations

from queue import SimpleQueue
from threading import Thread
from typing import Any, Callable, Union

from arena_bridge.errors import exit_on_error, log_error
from negmas.sao import ResponseType, SAOMechanism, SAONegotiator, SAOResponse
from negotiation_arena import Action, Event, Result, Turn

Input = Union[Event, Turn, Result]


class StandIn(SAONegotiator):  # type: ignore[misc]
    """Fills another party's seat. The mechanism answers for it."""

    def __call__(self, state: Any, dest: str | None = None) -> Any:
        raise NotImplementedError("the arena's events answer for another party")


class Replay:
    """Runs the mechanism on a thread, since one step asks every seat. That thread and the caller's take turns."""

    def __init__(
        self, negotiator: Any, to_response: Callable[[Action], Any], to_action: Callable[[Any], Action]
    ) -> None:
        self.negotiator = negotiator
        self._to_response = to_response
        self._to_action = to_action
        self._inputs: SimpleQueue[Input] = SimpleQueue()
        #: One for each input, when the mechanism needs the next: the negotiator's action for a turn, otherwise None.
        self._replies: SimpleQueue[Action | None] = SimpleQueue()
        self._unread: Input | None = None
        self._ended = False

    def start(self, mechanism: Any) -> None:
        """Returns once the negotiator has had its opening callbacks."""
        Thread(target=self._run, args=(mechanism,), name="negmas mechanism", daemon=True).start()
        self._replies.get()

    def send(self, given: Input) -> Action | None:
        """Returns when the mechanism has handled the input, and at once if the mechanism has ended."""
        if self._ended:
            return None
        self._inputs.put(given)
        return self._replies.get()

    def _run(self, mechanism: Any) -> None:
        with exit_on_error():
            while mechanism.step().running:
                pass
        self._ended = True
        self._replies.put(None)

    def _next_input(self, reply: Action | None = None) -> Input:
        given, self._unread = self._unread, None
        if given is None:
            self._replies.put(reply)
            given = self._inputs.get()
        return given

    def next_response(self, ask_negotiator: Callable[[], Any]) -> Any:
        """The response of the seat whose turn it is. None tells the mechanism that time is up."""
        given = self._next_input()
        if isinstance(given, Event):
            return self._to_response(given.action)
        if isinstance(given, Turn):
            response = ask_negotiator()
            action = self._to_action(response)
            # The mechanism goes on only when the arena does, because an action that came too late does not count.
            given = self._next_input(action)
            void = isinstance(given, Result) and given.agreement is None and action.type == "accept"
            if not void:
                self._unread = given
                return self._to_response(action)
        timed_out = isinstance(given, Result) and given.ending == "deadline"
        return None if timed_out else SAOResponse(ResponseType.END_NEGOTIATION, None)


class ReplayMechanism(SAOMechanism):  # type: ignore[misc]
    """Overrides the methods through which NegMAS calls a negotiator."""

    def __init__(self, replay: Replay, **settings: Any) -> None:
        super().__init__(sync_calls=True, **settings)
        self._replay = replay

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        """Plays a round. An error exits here, as `step` would take a TypeError for an old signature and try again."""
        with exit_on_error():
            return super().__call__(*args, **kwargs)

    def _safe_counter(self, negotiator: Any, *args: Any, **kwargs: Any) -> tuple[Any, bool]:
        counter = super()._safe_counter

        def ask() -> Any:
            while True:
                response, _ = counter(self._replay.negotiator, *args, **kwargs)
                if getattr(response, "response", None) != ResponseType.WAIT:
                    return response

        return self._replay.next_response(ask), False

    def _call(self, negotiator: Any, callback: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
        """NegMAS's own would hide a callback's exception."""
        with exit_on_error() if self.state.running else log_error():
            return callback(*args, **kwargs)

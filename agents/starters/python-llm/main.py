from __future__ import annotations

import json
import os
from collections import deque
from time import monotonic

from chat_model import ChatModel, ModelError
from negotiation_arena import Action, Agent, Bid, Event, Parameter, Turn, accept, bid_by_name, propose, run_agent
from prompts import system_prompt, turn_prompt

#: The model may use this share of the time that a turn has.
TIME_SHARE = 0.7
#: After this many turns in a row without a move from the model, the session goes on without it.
MOST_FAILED_TURNS = 3
REMEMBERED_ACTIONS = 10


class Mine(Agent):
    """A new instance plays each session. The model chooses the moves, and this class checks them."""

    description = "Asks a language model for each move"
    # The key is no parameter, because parameters are stored with the results.
    parameters = {
        "endpoint": Parameter("The API's base URL, in place of LLM_ENDPOINT", default=""),
        "model": Parameter("The model's name, in place of LLM_MODEL", default=""),
        "tries": Parameter("How often the model is asked in one turn", default=3, min=1),
    }
    # While one session waits for the model, others go on. Take this out if your server answers one request at a time.
    sessions = 8

    def setup(self) -> None:
        endpoint = self.params["endpoint"] or os.getenv("LLM_ENDPOINT", "")
        model = self.params["model"] or os.getenv("LLM_MODEL", "")
        self.model = ChatModel(endpoint, model, os.getenv("LLM_API_KEY", ""))
        self.instructions = system_prompt(self)
        self.recent: deque[Event] = deque(maxlen=REMEMBERED_ACTIONS)
        self.failed_turns = 0

    def hear(self, event: Event) -> None:
        self.recent.append(event)

    async def act(self, turn: Turn) -> Action:
        seconds = self.turn_limit if turn.seconds_left is None else min(self.turn_limit, turn.seconds_left / 2)
        until = monotonic() + TIME_SHARE * seconds
        best = self.profile.utility(self.outcomes.best())
        target = max(self.profile.reservation, best * (1 - 0.4 * turn.time ** 5))
        bid = self.outcomes.random_above(target, self.random)
        action = accept() if self.may_accept(turn, target) else propose(bid)
        if self.failed_turns < MOST_FAILED_TURNS:
            try:
                action = await self.ask_model(turn, bid, until)
                self.failed_turns = 0
            except ModelError as error:
                self.failed_turns += 1
                rest = "the rest of the session" if self.failed_turns == MOST_FAILED_TURNS else "this turn"
                self.log(f"Playing {rest} without the model: {error}")
        if "offer" in turn.allowed:
            self.recent.append(Event(self.seat, turn.round, turn.time, action))
        return action

    def may_accept(self, turn: Turn, least: float) -> bool:
        return "accept" in turn.allowed and turn.offer is not None and self.profile.utility(turn.offer) >= least

    async def ask_model(self, turn: Turn, suggested: Bid, until: float) -> Action:
        actions = ["offer", "accept"] if self.may_accept(turn, self.profile.reservation) else ["offer"]
        messages = [
            {"role": "system", "content": self.instructions},
            {"role": "user", "content": turn_prompt(self, turn, actions, self.recent, suggested)},
        ]
        for _ in range(int(self.params["tries"])):
            answer = await self.model.complete(messages, until - monotonic())
            try:
                return self.read_move(answer, actions)
            except (ValueError, RecursionError) as problem:
                messages.append({"role": "assistant", "content": answer})
                messages.append({"role": "user", "content": f"That is no valid move: {problem}. Answer again."})
        raise ModelError("it gave no valid move")

    def read_move(self, answer: str, actions: list[str]) -> Action:
        """Raises a ValueError that tells the model what to correct. No message can talk it past these checks."""
        # Models put their reasoning before the object, or a code fence around it.
        answer = answer.rpartition("</think>")[2]
        if "{" not in answer:
            raise ValueError("it holds no JSON object")
        move, _ = json.JSONDecoder().raw_decode(answer, answer.index("{"))
        text = move.get("message") if isinstance(move.get("message"), str) else None
        if move.get("action") not in actions:
            raise ValueError(f'"action" must be one of {json.dumps(actions)}')
        if move["action"] == "accept":
            return accept(text)
        if not isinstance(move.get("bid"), dict):
            raise ValueError('an offer needs "bid", an object with a value for each issue')
        bid = bid_by_name(self.domain, move["bid"])
        if self.profile.utility(bid) < self.profile.reservation:
            raise ValueError("that bid is worth less to you than your reservation value")
        return propose(bid, text)


if __name__ == "__main__":
    run_agent(Mine)

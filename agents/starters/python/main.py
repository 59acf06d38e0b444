from negotiation_arena import Action, Agent, Parameter, Turn, accept, propose, run_agent


class Mine(Agent):
    """A new instance plays each session. Keep a session's state on it, starting in `setup`."""

    description = "Holds out for most of the session, then concedes"
    parameters = {"patience": Parameter("The higher, the later it concedes", default=5.0, min=0.1)}
    # One process may play this many sessions at once. Take it out if your sessions share anything that changes.
    sessions = 64

    def setup(self) -> None:
        self.best = self.profile.utility(self.outcomes.best())
        self.least = max(self.profile.reservation, 0.6 * self.best)

    def act(self, turn: Turn) -> Action:
        target = self.best - (self.best - self.least) * turn.time ** self.params["patience"]
        if turn.offer is not None and self.profile.utility(turn.offer) >= target:
            return accept()
        return propose(self.outcomes.random_above(target, self.random))


if __name__ == "__main__":
    run_agent(Mine)

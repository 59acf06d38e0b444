"""Gymnasium environments in which the learner holds a seat. They need Gymnasium 1.1 or later."""
from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any, Sequence

try:
    import gymnasium
except ImportError:
    raise ImportError("Environments need Gymnasium. Install it, or this package with the extra [gym].") from None
import numpy
from gymnasium.spaces import Box, Discrete, Space
from gymnasium.utils.seeding import np_random
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space, concatenate, create_empty_array, iterate

from ._episode import Episode
from ._episodes import Episodes
from ._policy_agent import OBSERVATION_SIZE, TARGETS, PolicyAgent
from ._settings import AgentSetting, EnvironmentSettings, ScenarioSetting

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["NegotiationEnv", "NegotiationVectorEnv", "PolicyAgent"]

#: An episode is drawn as a number below this, which decides its scenario, seats, opponents and seeds.
DRAWS = 2 ** 40
NO_EPISODE = "no episode is under way; call reset() first"


def _spaces_of(agent: type[PolicyAgent]) -> tuple[Space, Space]:
    if not (isinstance(agent, type) and issubclass(agent, PolicyAgent)):
        raise TypeError(f"agent is a class that derives from PolicyAgent, not {agent!r:.100}")
    observation, action = getattr(agent, "observation_space", None), getattr(agent, "action_space", None)
    if observation is None:
        observation = Box(0.0, 1.0, (OBSERVATION_SIZE,), numpy.float32)
    return observation, Discrete(TARGETS + 1) if action is None else action


def _draw(random: Any) -> int:
    return int(random.integers(DRAWS))


def _reward(episode: Episode) -> float:
    return float(episode.finish["score"]) if episode.finish else 0.0


def _checked(space: Space, observed: Any, batch: bool = False) -> Any:
    """An observation for a Box becomes an array of the Box's type."""
    if not isinstance(space, Box):
        return observed
    array = numpy.array(observed, dtype=space.dtype)
    if array.shape[int(batch):] != space.shape:
        raise ValueError(f"observe returned the shape {array.shape[int(batch):]}; set observation_space to match")
    return array


class NegotiationEnv(gymnasium.Env):
    """An episode is one session, and a step is one of the learner's turns. The last step's reward is its score.

    Each episode draws a scenario, the learner's profile and seat, and the opponents. `agent` makes the observations
    and reads the actions, and `settings` are those of a session.
    """

    def __init__(
        self, scenarios: Sequence[ScenarioSetting], opponents: Sequence[AgentSetting], *,
        agent: type[PolicyAgent] = PolicyAgent, **settings: Unpack[EnvironmentSettings],
    ) -> None:
        self.observation_space, self.action_space = _spaces_of(agent)
        self._episodes = Episodes(agent, 1, {"scenarios": scenarios, "agents": opponents, **settings})

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Any, dict[str, Any]]:
        super().reset(seed=seed)
        self._episodes.wait()
        self._episodes.begin({0: partial(_draw, self.np_random)})
        [episode] = self._episodes.wait()
        return _checked(self.observation_space, episode.observe()), episode.info()

    def step(self, action: Any) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        decisions = [(episode, episode.decide(action)) for episode in self._episodes.wait() if not episode.finish]
        if not decisions:
            raise RuntimeError(NO_EPISODE)
        self._episodes.act(decisions)
        [episode] = self._episodes.wait()
        ended = episode.finish is not None
        observation = _checked(self.observation_space, episode.observe())
        return observation, _reward(episode), ended, False, episode.info() if ended else {}

    def close(self) -> None:
        self._episodes.close()


class NegotiationVectorEnv(VectorEnv):
    """`num_envs` of `NegotiationEnv`, whose sessions share one arena and the opponents' processes.

    The step after an episode's end ignores that environment's action, and gives its next episode's first observation.
    """

    def __init__(
        self, scenarios: Sequence[ScenarioSetting], opponents: Sequence[AgentSetting], *, num_envs: int = 64,
        agent: type[PolicyAgent] = PolicyAgent, **settings: Unpack[EnvironmentSettings],
    ) -> None:
        if not (isinstance(num_envs, (int, numpy.integer)) and num_envs >= 1):
            raise ValueError(f"num_envs is a whole number from 1 up, not {num_envs!r}")
        self.num_envs = int(num_envs)
        self.metadata = {"autoreset_mode": AutoresetMode.NEXT_STEP}
        self.single_observation_space, self.single_action_space = _spaces_of(agent)
        self.observation_space = batch_space(self.single_observation_space, self.num_envs)
        self.action_space = batch_space(self.single_action_space, self.num_envs)
        self._randoms = [np_random()[0] for _ in range(self.num_envs)]
        self._episodes = Episodes(agent, self.num_envs, {"scenarios": scenarios, "agents": opponents, **settings})

    def reset(
        self, *, seed: int | Sequence[int | None] | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Any, dict[str, Any]]:
        """With a seed s, environment i plays what a `NegotiationEnv` plays with the seed s + i."""
        if isinstance(seed, (int, numpy.integer)):
            super().reset(seed=int(seed))
            seed = range(int(seed), int(seed) + self.num_envs)
        if seed is not None:
            if len(seed) != self.num_envs:
                raise ValueError(f"give one seed, or one for each of the {self.num_envs} environments")
            self._randoms = [old if each is None else np_random(each)[0] for old, each in zip(self._randoms, seed)]
        self._episodes.wait()
        self._begin(range(self.num_envs))
        episodes = self._episodes.wait()
        return self._observations(episodes), self._infos(episodes, range(self.num_envs))

    def step(self, actions: Any) -> tuple[Any, Any, Any, Any, dict[str, Any]]:
        plain = isinstance(self.single_action_space, Discrete)
        chosen = numpy.asarray(actions).tolist() if plain else list(iterate(self.action_space, actions))
        if not isinstance(chosen, list) or len(chosen) != self.num_envs:
            raise ValueError(f"give one action for each of the {self.num_envs} environments")
        episodes = self._episodes.wait()
        if not episodes:
            raise RuntimeError(NO_EPISODE)
        # Every action is read before any is sent, so that an invalid one leaves all episodes where they were.
        decisions = [(episode, episode.decide(each)) for episode, each in zip(episodes, chosen) if not episode.finish]
        restarted = [episode.environment for episode in episodes if episode.finish]
        self._begin(restarted)
        self._episodes.act(decisions)
        episodes = self._episodes.wait()
        finished = [episode.environment for episode in episodes if episode.finish]
        ended, rewards = numpy.zeros(self.num_envs, dtype=bool), numpy.zeros(self.num_envs)
        ended[finished], rewards[finished] = True, [_reward(episodes[i]) for i in finished]
        infos = self._infos(episodes, [*restarted, *finished])
        return self._observations(episodes), rewards, ended, numpy.zeros_like(ended), infos

    def close_extras(self, **kwargs: Any) -> None:
        self._episodes.close()

    def _begin(self, environments: Sequence[int]) -> None:
        self._episodes.begin({i: partial(_draw, self._randoms[i]) for i in environments})

    def _observations(self, episodes: Sequence[Episode]) -> Any:
        space, observed = self.single_observation_space, [episode.observe() for episode in episodes]
        if isinstance(space, Box):
            return _checked(space, observed, batch=True)
        return concatenate(space, observed, create_empty_array(space, self.num_envs))

    def _infos(self, episodes: Sequence[Episode], environments: Sequence[int]) -> dict[str, Any]:
        infos: dict[str, Any] = {}
        for i in environments:
            infos = self._add_info(infos, episodes[i].info(), i)
        return infos


gymnasium.register(
    "Negotiation-v0", entry_point=f"{__name__}:NegotiationEnv", vector_entry_point=f"{__name__}:NegotiationVectorEnv"
)

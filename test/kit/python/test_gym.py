import json
import time
import unittest
import warnings
from pathlib import Path

import gymnasium
import numpy
from gymnasium.spaces import Box, Dict
from gymnasium.utils.env_checker import check_env

from negotiation_arena import ArenaError, PolicyAgent, accept, propose, run_session
from negotiation_arena.gym import NegotiationEnv, NegotiationVectorEnv

CASES = {"scenarios": ["laptop", "job-offer"], "opponents": ["random", "linear"], "rounds": 6}


def policy(observation):
    return 0 if observation[4] > 0.7 else 19


def episode(env, seed):
    observation, info = env.reset(seed=seed)
    steps, ended = [(observation.tolist(), 0.0)], False
    while not ended:
        observation, reward, ended, _, last = env.step(policy(observation))
        steps.append((observation.tolist(), reward))
    return steps, info, last


class Environment(unittest.TestCase):
    def open(self, kind=NegotiationEnv, **settings):
        env = kind(**{**CASES, **settings})
        self.addCleanup(env.close)
        return env

    def test_check_env_passes_without_a_warning(self):
        with gymnasium.make("Negotiation-v0", **CASES) as env, warnings.catch_warnings():
            warnings.simplefilter("error", UserWarning)
            check_env(env.unwrapped)

    def test_a_seed_repeats_an_episode_alone_and_in_a_vector(self):
        env, envs = self.open(), self.open(NegotiationVectorEnv, num_envs=70)
        alone = [episode(env, seed) for seed in range(70)]
        self.assertEqual(episode(env, 5), alone[5])
        self.assertEqual(len({tuple(info.values()) for _, info, _ in alone}), 8)
        envs.reset(seed=99)
        observations, _ = envs.reset(seed=0)
        together = [[(each.tolist(), 0.0)] for each in observations]
        for _ in range(8):
            observations, rewards, _, _, _ = envs.step(numpy.array([policy(each) for each in observations]))
            for steps, observation, reward in zip(together, observations, rewards):
                steps.append((observation.tolist(), reward))
        for (steps, _, _), played in zip(alone, together):
            self.assertEqual(played[:len(steps)], steps)
        after_last = env.reset()[0].tolist()
        self.assertEqual(together[5][len(alone[5][0])], (after_last, 0.0))

    def test_the_shortcut_for_the_default_agent_plays_as_a_derived_class_does(self):
        class Derived(PolicyAgent):
            pass

        played = []
        for agent in (PolicyAgent, Derived):
            envs = self.open(NegotiationVectorEnv, num_envs=16, agent=agent, scenarios=["split-the-bonus", "laptop"])
            envs.action_space.seed(1)
            steps = [envs.reset(seed=1)[:1]] + [envs.step(envs.action_space.sample())[:3] for _ in range(30)]
            played.append([[each.tolist() for each in step] for step in steps])
        self.assertEqual(*played)
        self.assertGreater(sum(sum(ended) for _, _, ended in played[0][1:]), 16)

    def test_the_reward_is_the_score_of_the_same_policy_as_an_agent(self):
        class Trained(PolicyAgent):
            def policy(self, observation):
                return policy(observation)

        env = self.open(scenarios=["split-the-bonus"], opponents=["linear"])
        played = [episode(env, seed) for seed in range(30)]
        rewards = {steps[-1][1] for steps, info, _ in played if info["seat"] == 0}
        party = run_session("split-the-bonus", [Trained, "linear"], rounds=6).result["parties"][0]
        self.assertIn(party["score"], rewards)
        self.assertLess(party["score"], party["utility"])

    def test_own_observations_and_actions_against_an_agent_that_plays_one_session_at_a_time(self):
        class Own(PolicyAgent):
            observation_space = Dict({"time": Box(0, 1, (1,))})
            action_space = Box(0, 1, (1,))

            def observe(self, turn):
                return {"time": numpy.array([turn.time], numpy.float32)}

            def decide(self, turn, action):
                return accept() if turn.offer and action[0] > 0.5 else propose(self.outcomes.best())

        Path("plain.mjs").write_text("""import { defineAgent, propose } from "negotiation-arena/client";
            export default defineAgent(({ outcomes }) => ({ act: () => propose(outcomes.best()) }));""")
        envs = self.open(NegotiationVectorEnv, num_envs=3, agent=Own, opponents=["plain.mjs"], rounds=3)
        envs.reset(seed=1)
        endings = {}
        for _ in range(3):
            observations, _, ended, _, infos = envs.step(numpy.array([[0], [1], [0]], numpy.float32))
            self.assertIn(observations, envs.observation_space)
            endings.update({i: infos["ending"][i] for i in numpy.flatnonzero(ended)})
        self.assertEqual(endings, {0: "deadline", 1: "agreement", 2: "deadline"})

    def test_an_opponent_that_crashes_ends_only_episodes(self):
        Path("frail.mjs").write_text("""import { defineAgent, propose } from "negotiation-arena/client";
            export default defineAgent(({ outcomes }) => ({
              act: ({ round }) => (round === 2 ? process.exit(1) : propose(outcomes.best())) }), { sessions: 8 });""")
        env = self.open(opponents=["frail.mjs"])
        self.assertEqual([episode(env, seed)[2]["ending"] for seed in range(3)], ["violation"] * 3)

    def test_one_opponent_fills_two_seats_of_three(self):
        envs = self.open(NegotiationVectorEnv, num_envs=4, scenarios=["holiday"], opponents=["conceder"], parties=3)
        _, infos = envs.reset(seed=1)
        self.assertEqual({*infos["opponents"]}, {"conceder, conceder"})
        steps = [envs.step(numpy.full(4, 10))[4] for _ in range(7)]
        self.assertEqual({ending for each in steps for ending in each.get("ending", ()) if ending}, {"agreement"})

    def test_a_session_that_runs_out_of_seconds_ends_at_the_next_step(self):
        env = self.open(opponents=["hardliner"], rounds=None, seconds=1)
        # The arena's clock stands still while a busy machine stalls the arena, so a longer pause may be needed.
        for pause in (1.2, 3, 10, 30):
            env.reset(seed=1)
            time.sleep(pause)
            _, _, ended, _, info = env.step(21)
            if ended:
                break
        self.assertEqual((ended, info["ending"]), (True, "deadline"))

    def test_mistakes_are_explained(self):
        for settings, message in [
            ({"opponents": ["nobody"]}, "nobody"), ({"protocol": "amop"}, "saop"),
            ({"scenarios": ["wedding-catering"]}, "no reward"), ({"persistence": "custom"}, "persistence"),
        ]:
            with self.subTest(json.dumps(settings)), self.assertRaisesRegex(ArenaError, message):
                self.open(**settings)
        env = self.open()
        with self.assertRaisesRegex(RuntimeError, "reset"):
            env.step(1)
        env.reset(seed=1)
        with self.assertRaisesRegex(ValueError, "from 0 to 21"):
            env.step(22)
        env.step(21)
        env.close()
        with self.assertRaisesRegex(RuntimeError, "closed"):
            env.reset()


if __name__ == "__main__":
    unittest.main()

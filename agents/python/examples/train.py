"""Trains a policy in the vector environment, and then enters it in a tournament on scenarios that it has not seen.

    arena scenario generate --seed 1 --count 40 --reservation 0..0.4 --to seen
    arena scenario generate --seed 1000 --count 40 --reservation 0..0.4 --to unseen
    python train.py "seen/*" "unseen/*"
"""
import argparse

import numpy as np
from numpy.typing import ArrayLike

from negotiation_arena import PolicyAgent, run_tournament
from negotiation_arena.gym import NegotiationVectorEnv

OPPONENTS = ["boulware:e=0.2", "boulware:e=0.5", "linear", "conceder"]
ROUNDS = 20
WEIGHTS = 4
#: Each generation tries this many weight vectors, each in the same episodes, and learns from the best few.
CANDIDATES, EPISODES, KEPT = 16, 16, 4


def choose(weights: np.ndarray, observations: ArrayLike) -> np.ndarray:
    """The weights say how far and how late the policy concedes, and what it accepts before and in the last round."""
    time, reservation, _, _, offer = np.asarray(observations).T[:5]
    concession, lateness, leniency, last_resort = 1 / (1 + np.exp(-weights.T))
    # With no concession at all it would repeat one bid, and nearby weights would all score alike.
    target = np.maximum(1 - (0.2 + 0.8 * concession) * time ** (20 * lateness), reservation)
    enough = np.maximum(np.where(time > 1 - 1.5 / ROUNDS, last_resort, 1 - leniency / 2), reservation)
    return np.where(offer >= enough, 0, 1 + np.round(20 * target)).astype(int)


def train(scenarios: str, generations: int, seed: int) -> np.ndarray:
    """The cross-entropy method: draw candidates around a mean, and move the mean to the best of them."""
    random = np.random.default_rng(seed)
    means, spread = [np.zeros(WEIGHTS)], np.ones(WEIGHTS)
    envs = NegotiationVectorEnv([scenarios], OPPONENTS, num_envs=CANDIDATES * EPISODES, rounds=ROUNDS)
    for generation in range(generations):
        candidates = random.normal(means[-1], spread, (CANDIDATES, WEIGHTS))
        weights = np.repeat(candidates, EPISODES, axis=0)
        observations, _ = envs.reset(seed=random.integers(2 ** 31, size=EPISODES).tolist() * CANDIDATES)
        scores, playing = np.zeros(envs.num_envs), np.ones(envs.num_envs, dtype=bool)
        while playing.any():
            observations, rewards, ended, _, _ = envs.step(choose(weights, observations))
            scores += rewards * playing
            playing &= ~ended
        best = candidates[np.argsort(scores.reshape(CANDIDATES, EPISODES).mean(axis=1))[-KEPT:]]
        means.append(best.mean(axis=0))
        spread = 0.85 * spread + 0.15 * best.std(axis=0)
        print(f"generation {generation + 1}: mean score {scores.mean():.3f}")
    envs.close()
    # One generation's mean follows the luck of its few episodes, so the later half are averaged.
    return np.mean(means[len(means) // 2:], axis=0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("seen", help="the scenarios to train on")
    parser.add_argument("unseen", help="the scenarios to test on")
    parser.add_argument("--generations", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--out", help="the folder for the tournament's run")
    given = parser.parse_args()
    weights = train(given.seen, given.generations, given.seed)
    print("weights:", weights.round(3).tolist())

    class Trained(PolicyAgent):
        sessions = 64

        def policy(self, observation: ArrayLike) -> int:
            return int(choose(weights, observation))

    print(run_tournament(
        [given.unseen], [Trained, "boulware"], agents_b=OPPONENTS, rotate_seats=True, rounds=ROUNDS, seed=given.seed,
        out=given.out,
    ))


if __name__ == "__main__":
    main()

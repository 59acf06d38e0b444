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

OPPONENTS = ["boulware:e=0.1", "linear", "conceder", "micro"]
ROUNDS = 20
FEATURES = 5
#: Each generation tries this many weight vectors, each in the same episodes, and learns from the best few.
CANDIDATES, EPISODES, KEPT = 16, 16, 4


def choose(weights: np.ndarray, observations: ArrayLike) -> np.ndarray:
    """The target utility is a weighted sum. An offer that reaches it is accepted."""
    time, reservation, _, best_offer, offer = np.asarray(observations).T[:5]
    features = np.stack([np.ones_like(time), time, time ** 8, reservation, best_offer], axis=-1)
    target = np.clip((weights * features).sum(axis=-1), reservation, 1)
    return np.where((offer > 0) & (offer >= target), 0, 1 + np.ceil(20 * target)).astype(int)


def train(scenarios: str, generations: int, seed: int) -> np.ndarray:
    """The cross-entropy method: draw candidates around a mean, and move the mean to the best of them."""
    random = np.random.default_rng(seed)
    mean, spread = np.array([0.5] + [0.0] * (FEATURES - 1)), np.full(FEATURES, 0.3)
    envs = NegotiationVectorEnv([scenarios], OPPONENTS, num_envs=CANDIDATES * EPISODES, rounds=ROUNDS)
    for generation in range(generations):
        candidates = random.normal(mean, spread, (CANDIDATES, FEATURES))
        weights = np.repeat(candidates, EPISODES, axis=0)
        observations, _ = envs.reset(seed=random.integers(2 ** 31, size=EPISODES).tolist() * CANDIDATES)
        scores, playing = np.zeros(envs.num_envs), np.ones(envs.num_envs, dtype=bool)
        while playing.any():
            observations, rewards, ended, _, _ = envs.step(choose(weights, observations))
            scores += rewards * playing
            playing &= ~ended
        best = candidates[np.argsort(scores.reshape(CANDIDATES, EPISODES).mean(axis=1))[-KEPT:]]
        mean, spread = best.mean(axis=0), 0.8 * spread + 0.2 * best.std(axis=0)
        print(f"generation {generation + 1}: mean score {scores.mean():.3f}")
    envs.close()
    return mean


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("seen", help="the scenarios to train on")
    parser.add_argument("unseen", help="the scenarios to test on")
    parser.add_argument("--generations", type=int, default=30)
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

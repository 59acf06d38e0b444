"""Prints the vector environment's steps a second, and the seconds that closing it takes.

A step that only starts the next episode is not counted.
"""
import sys
import time

import numpy as np

from negotiation_arena.gym import NegotiationVectorEnv

WARM_UP, STEPS = 100, int(sys.argv[1]) if len(sys.argv) > 1 else 1000

envs = NegotiationVectorEnv(["laptop", "job-offer"], ["boulware", "linear", "conceder"], num_envs=256, rounds=100)
observations, _ = envs.reset(seed=1)
ended = np.zeros(envs.num_envs, dtype=bool)
for step in range(-WARM_UP, STEPS):
    if step in (-WARM_UP, 0):
        began, counted = time.perf_counter(), 0
    counted += int((~ended).sum())
    observations, _, ended, _, _ = envs.step(np.where(observations[:, 4] >= 0.8, 0, 20))
stopped = time.perf_counter()
envs.close()
print(counted / (stopped - began), time.perf_counter() - stopped)

"""Plays ANL 2024 entries in NegMAS itself, on a scenario of the league's generator, and prints each session as JSON.

Arguments: the folder for the scenario, the rounds, the opponent's class, and the entries' classes.
"""
import copy
import json
import random
import sys
from contextlib import redirect_stdout
from pathlib import Path

import numpy
from anl.anl2024.runner import mixed_scenarios
from arena_bridge.loading import load_class
from negmas.inout import Scenario
from negmas.sao import SAOMechanism
from negmas_bridge.framework import FRAMEWORK


def seed(number):
    random.seed(number)
    numpy.random.seed(number)


def play(scenario, classes, rounds):
    mechanism = SAOMechanism(outcome_space=scenario.outcome_space, n_steps=rounds)
    for kind, own, other in zip(classes, scenario.ufuns, scenario.ufuns[::-1]):
        revealed = copy.deepcopy(other)
        revealed.reserved_value = 0.0
        mechanism.add(kind(private_info={"opponent_ufun": revealed}), ufun=copy.deepcopy(own))
    agreement = mechanism.run().agreement
    names = [issue.name for issue in scenario.outcome_space.issues]
    return {
        "offers": [dict(zip(names, offer)) for _, offer in mechanism.trace],
        "agreement": agreement and dict(zip(names, agreement)),
        "advantages": [(u(agreement) - u.reserved_value) / (u.max() - u.reserved_value) for u in scenario.ufuns],
    }


def main(folder, rounds, opponent, *entries):
    seed(1)
    mixed_scenarios(n_scenarios=1, n_outcomes=200)[0].dumpas(Path(folder), type="yml")
    scenario = Scenario.load(Path(folder))
    for entry in entries:
        with redirect_stdout(sys.stderr):
            classes = [load_class(name, FRAMEWORK, None) for name in (opponent, entry)]
            sessions = []
            for number in range(3):
                seed(number)
                sessions.append(play(scenario, classes, int(rounds)))
        deterministic = all(each == sessions[0] for each in sessions)
        print(json.dumps({"entry": entry, "deterministic": deterministic, **sessions[0]}, default=int), flush=True)


main(*sys.argv[1:])

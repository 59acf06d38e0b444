"""Plays party972 in NegMAS's own mechanism, on a process for each core. Argument: the folder of the party domain."""
import sys
from itertools import combinations, product
from multiprocessing import Pool
from pathlib import Path

from negmas.inout import Scenario
from negmas.sao import BoulwareTBNegotiator, ConcederTBNegotiator, LinearTBNegotiator, SAOMechanism

NEGOTIATORS = (BoulwareTBNegotiator, ConcederTBNegotiator, LinearTBNegotiator)
FOLDER = Path(sys.argv[1])
SCENARIO = Scenario.from_genius_files(
    FOLDER / "party_domain.xml", [FOLDER / f"party{number}_utility.xml" for number in range(1, 10)]
)


def play(session: tuple[tuple[int, ...], tuple[int, ...], int]) -> bool:
    profiles, negotiators, _ = session
    mechanism = SAOMechanism(outcome_space=SCENARIO.outcome_space, n_steps=180)
    for profile, negotiator in zip(profiles, negotiators):
        mechanism.add(NEGOTIATORS[negotiator](), ufun=SCENARIO.ufuns[profile])
    return not mechanism.run().has_error


if __name__ == "__main__":
    with Pool() as pool:
        print(sum(pool.map(play, product(combinations(range(9), 2), product(range(3), repeat=2), range(3)))))

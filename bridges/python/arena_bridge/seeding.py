"""Makes the hosted class's random numbers follow the session's seed."""
from __future__ import annotations

import hashlib
import random
import sys
from collections import Counter
from typing import Any


class _SeedSource:
    """Stands in for the system's entropy, which a generator without a seed, such as `Random()`, would take."""

    def __init__(self) -> None:
        self.restart(0)

    def restart(self, seed: int) -> None:
        self._seed = seed
        self._counts: Counter[str] = Counter()

    def next_seed(self, bits: int = 128) -> int:
        # Counted for each module, so that a library which makes a generator only once does not shift the others.
        frame = sys._getframe(1)
        while frame.f_back and frame.f_globals.get("__name__") in (__name__, "random"):
            frame = frame.f_back
        module = str(frame.f_globals.get("__name__"))
        self._counts[module] += 1
        digest = hashlib.sha256(f"{self._seed} {module} {self._counts[module]}".encode()).digest()
        return int.from_bytes(digest[:bits // 8], "big")


_source = _SeedSource()
_original_seed = random.Random.seed


def _seed_instance(self: random.Random, a: Any = None, version: int = 2) -> None:
    _original_seed(self, _source.next_seed() if a is None else a, version)


def seed_generators(seed: int) -> None:
    """Seeds the generators of Python and of the libraries that are loaded. It imports none of those libraries."""
    _source.restart(seed)
    setattr(random.Random, "seed", _seed_instance)
    setattr(random, "seed", getattr(random, "_inst").seed)
    random.seed(seed)
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(seed)
        setattr(sys.modules["numpy"].random.bit_generator, "randbits", _source.next_seed)
    if "torch" in sys.modules:
        sys.modules["torch"].manual_seed(seed)
    if "tensorflow" in sys.modules:
        sys.modules["tensorflow"].compat.v1.set_random_seed(seed)

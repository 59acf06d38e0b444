from __future__ import annotations

import random
import sys


def seed_generators(seed: int) -> None:
    """Seeds the global generators of Python and of the libraries that are loaded. It imports none of them."""
    random.seed(seed)
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(seed)
    if "torch" in sys.modules:
        sys.modules["torch"].manual_seed(seed)
    if "tensorflow" in sys.modules:
        sys.modules["tensorflow"].compat.v1.set_random_seed(seed)

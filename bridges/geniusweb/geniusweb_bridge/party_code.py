"""Tells a party's own code from the libraries that it has imported."""
from __future__ import annotations

import sys
import sysconfig
from pathlib import Path
from types import ModuleType
from typing import Iterator

from arena_bridge.discovery import parse
from arena_bridge.errors import BRIDGES
from arena_bridge.parameters import keys_of_result
from geniusweb.party.Party import Party


def party_modules(party_class: type) -> Iterator[ModuleType]:
    """Those in its package, and any other that is not installed."""
    party_package = party_class.__module__.partition(".")[0]
    libraries = (BRIDGES, sysconfig.get_path("stdlib"))
    for name, module in list(sys.modules.items()):
        file, package = getattr(module, "__dict__", {}).get("__file__") or "", name.partition(".")[0]
        installed = file.startswith(libraries) or "-packages" in file or package == "negotiation_arena"
        if file and (package == party_package or (file.endswith(".py") and not installed)):
            yield module


def parameter_names(party_class: type) -> set[str] | None:
    """What the party reads from `Settings.getParameters()`, and `storage_dir`. None if its code does not show that."""
    bases = [sys.modules.get(base.__module__) for base in party_class.__mro__ if issubclass(base, Party)]
    files = {getattr(module, "__file__", None) for module in (*party_modules(party_class), *bases)}
    sources = [Path(file) for file in files if file]
    if any(file.suffix != ".py" for file in sources):
        return None
    names = keys_of_result("getParameters", map(parse, sources))
    return None if names is None else names | {"storage_dir"}

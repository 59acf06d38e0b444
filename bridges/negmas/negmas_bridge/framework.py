from __future__ import annotations

import importlib
import inspect
from typing import TYPE_CHECKING, Any

from arena_bridge.framework import Framework

if TYPE_CHECKING:
    from negotiation_arena import Agent

#: How the names end of NegMAS's classes that play only once they are derived from, or are given other negotiators.
BUILDING_BLOCKS = ("SAONegotiator", "SAOPRNegotiator", "MetaNegotiator", "UtilBasedNegotiator")


def _is_agent_base(name: str) -> bool:
    """NegMAS's negotiators are named so, and the ANL package keeps its own in a module of that name."""
    *modules, short_name = name.split(".")
    from_framework = modules[:1] in (["negmas"], ["anl"])
    return short_name.endswith("Negotiator") or (from_framework and "negotiators" in modules)


def _own_classes() -> list[str]:
    sao = importlib.import_module("negmas.sao")
    base = importlib.import_module("negmas.gb").GBNegotiator
    names = (name for name in sorted(set(sao.__all__)) if not name.endswith(BUILDING_BLOCKS))
    members = ((name, getattr(sao, name)) for name in names)
    return [
        f"negmas.sao.{name}" for name, each in members
        if isinstance(each, type) and issubclass(each, base) and not inspect.isabstract(each)
    ]


def _host(negotiator_class: type[Any]) -> type[Agent]:
    from .agent import host_negotiator

    return host_negotiator(negotiator_class)


FRAMEWORK = Framework(
    name="NegMAS",
    package="negmas",
    is_agent_base=_is_agent_base,
    own_classes=_own_classes,
    entry_packages=("anl", "anl_agents"),
    host=_host,
)

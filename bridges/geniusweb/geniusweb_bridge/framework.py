from __future__ import annotations

from typing import TYPE_CHECKING, Any

from arena_bridge.framework import Framework

if TYPE_CHECKING:
    from negotiation_arena import Agent


def _host(party_class: type[Any]) -> type[Agent]:
    from .agent import host_party

    return host_party(party_class)


FRAMEWORK = Framework(
    name="GeniusWeb",
    package="geniusweb",
    is_agent_base=lambda name: name.rpartition(".")[2] == "DefaultParty" or name == "geniusweb.party.Party.Party",
    own_classes=lambda: (),
    entry_packages=(),
    host=_host,
)

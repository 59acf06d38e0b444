from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Callable, Sequence

if TYPE_CHECKING:
    from negotiation_arena import Agent


@dataclass(frozen=True)
class Framework:
    """What the shared command line needs to know of one framework."""

    #: As people write it.
    name: str
    #: The name under which it is imported and installed.
    package: str
    #: Whether a base class with this dotted name makes its subclasses agents. It imports nothing.
    is_agent_base: Callable[[str], bool]
    #: The dotted names of the agents that come with it.
    own_classes: Callable[[], Sequence[str]]
    #: Packages of competition entries, in which a short name is also looked up when they are installed.
    entry_packages: Sequence[str]
    #: Makes the arena's agent that hosts a class, or raises LoadError.
    host: Callable[[type[Any]], type[Agent]]

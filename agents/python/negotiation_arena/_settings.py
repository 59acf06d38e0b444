"""The settings of a tournament file, under Python's names. The arena checks them, and knows their defaults."""
from __future__ import annotations

import os
import re
from numbers import Integral
from typing import Any, Literal, Mapping, Sequence, TypedDict, Union

from ._agent import Participant, require_act

FilePath = Union[str, "os.PathLike[str]"]
#: A built-in name or a path, a class, or `{"agent": …, "name": …, "params": {…}}` with either.
AgentSetting = Union[FilePath, type[Participant], Mapping[str, Any]]
#: A built-in name, a path or a pattern, or `{"scenario": …, "profiles": […]}` or `{"domain": …, "profiles": […]}`.
ScenarioSetting = Union[FilePath, Mapping[str, Any]]


class Settings(TypedDict, total=False):
    rounds: Union[int, str]
    seconds: float
    turn_limit: float
    protocol: Literal["saop", "amop", "majority", "mediator", "feedback"]
    mediator: AgentSetting
    penalty: Literal["reservation", "zero", "genius", "forfeit"]
    no_deal: Literal["reservation", "zero"]
    persistence: Literal["off", "custom", "standard", "files"]
    persistence_scope: Literal["profile", "side", "agent"]
    storage: int
    league: Literal["anl2022", "anl2023", "anl2024", "anl2026", "han2026"]
    score: Literal["utility", "advantage", "concealment"]
    reveal: Literal["none", "functions"]
    names: Literal["shown", "alias", "hidden"]
    time_limit: float
    no_discount: bool
    chat: bool
    seed: Union[int, str]
    sandbox: Literal["auto", "os", "off"]
    processes: Literal["reuse", "fresh"]
    one_at_a_time: bool
    memory: int
    network: Sequence[str]


class EnvironmentSettings(Settings, total=False):
    parties: int


class TournamentSettings(EnvironmentSettings, total=False):
    agents_b: Sequence[AgentSetting]
    repeats: int
    self_play: bool
    rotate_seats: bool
    shuffle: bool
    jobs: int


def _camel_case(fields: Mapping[str, Any]) -> dict[str, Any]:
    given = {name: value for name, value in fields.items() if value is not None}
    return {re.sub(r"_(.)", lambda match: match[1].upper(), name): value for name, value in given.items()}


def _listed(value: Any) -> list[Any]:
    return [value] if isinstance(value, (str, os.PathLike, Mapping, type, Participant)) else list(value)


class Request:
    """What `arena embedded` is asked to play, and the classes that take seats in this process."""

    def __init__(self, kind: str, settings: Mapping[str, Any], **fields: Any) -> None:
        #: By the word that stands for each in the settings.
        self.classes: dict[str, type[Participant]] = {}
        #: False when the run's folder is a temporary one.
        self.keeps_run = True
        self._fields = {"kind": kind, **_camel_case(fields)}
        self._settings = {name: self._convert(name, value) for name, value in _camel_case(settings).items()}

    def seat(self, kind: type[Participant]) -> str:
        word = next((word for word, each in self.classes.items() if each is kind), f"<class {len(self.classes)}>")
        self.classes[word] = kind
        return word

    def as_json(self) -> Mapping[str, Any]:
        names = {word: kind.__name__ for word, kind in self.classes.items()}
        return {**self._fields, "settings": self._settings, "agents": names}

    def _convert(self, name: str, value: Any) -> Any:
        if name in ("agents", "agentsB"):
            return [self._agent(each) for each in _listed(value)]
        if name == "mediator":
            return self._agent(value)
        if name == "scenarios":
            return [self._convert("scenario", each) for each in _listed(value)]
        if name == "scenario" and isinstance(value, Mapping):
            return _camel_case(value)
        # JSON would round a seed past 2⁵³.
        return str(value) if name == "seed" and isinstance(value, Integral) else value

    def _agent(self, agent: Any) -> Any:
        if isinstance(agent, Mapping):
            return {name: self._agent(value) if name == "agent" else value for name, value in agent.items()}
        if isinstance(agent, (str, os.PathLike)):
            return agent
        if not (isinstance(agent, type) and issubclass(agent, Participant)):
            raise TypeError(f"an agent is a name, a path or a class that derives from Agent, not {agent!r:.100}")
        require_act(agent)
        return self.seat(agent)

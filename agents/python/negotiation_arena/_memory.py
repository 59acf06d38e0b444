from __future__ import annotations

import json
import os
from types import MappingProxyType
from typing import Any, Literal, Mapping

#: The standard records that one connection has been sent, by store. The arena sends each session once.
SessionsByStore = dict[str, list[Mapping[str, Any]]]


def _frozen(value: Any) -> Any:
    """A read-only copy. Sessions share past records, so changing one would make reused processes play differently."""
    if isinstance(value, dict):
        return MappingProxyType({name: _frozen(each) for name, each in value.items()})
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _with_integers(value: Any) -> Any:
    """The arena's MessagePack writes a whole number past 32 bits as a float."""
    if isinstance(value, dict):
        return {name: _with_integers(each) for name, each in value.items()}
    if isinstance(value, list):
        return [_with_integers(each) for each in value]
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) <= 2 ** 53 else value


def _numpy_to_json(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"JSON has no {type(value).__name__}")


class Memory:
    """What an agent keeps between sessions."""

    def __init__(self, sent: Mapping[str, Any] | None, records: SessionsByStore) -> None:
        #: The run's --persistence.
        self.kind: Literal["off", "custom", "standard", "files"] = (
            sent["kind"] if sent else "files" if os.getenv("ARENA_STORAGE") else "off"
        )
        #: Under "custom", what was last saved with this profile. Otherwise, and at first, None.
        self.data: Any = _with_integers(sent.get("data")) if sent else None
        #: Under "standard", the earlier sessions with this profile, oldest first. Otherwise empty.
        self.sessions: tuple[Mapping[str, Any], ...] = ()
        self._to_save: Any = None
        if sent and self.kind == "standard":
            record = records.setdefault(sent["store"], [])
            record[sent["from"]:] = map(_frozen, sent["sessions"])
            self.sessions = tuple(record)

    def save(self, data: Any) -> None:
        """Under "custom", keeps `data` as JSON, as it stands when the session ends. Otherwise does nothing."""
        if self.kind == "custom":
            self._to_save = data

    def _data_to_save(self, limit: int) -> Any:
        """Raises a ValueError or a TypeError for data that the arena would not keep."""
        text = json.dumps(
            self._to_save, separators=(",", ":"), ensure_ascii=False, allow_nan=False, default=_numpy_to_json
        )
        size = len(text.encode())
        if size > limit:
            raise ValueError(f"the data takes {size} bytes as JSON, and the limit is {limit}")
        # The arena holds numbers as doubles, and MessagePack has no integer past 64 bits.
        return json.loads(text, parse_int=lambda digits: int(digits) if len(digits) < 19 else float(digits))

"""Frozen data classes without the module `dataclasses`, which would add half to the start of an agent.

That module's functions, such as `replace` and `asdict`, work on these classes too.
"""
from __future__ import annotations

from functools import cache
from operator import attrgetter
from typing import TYPE_CHECKING, Any, NoReturn

__all__ = ["dataclass"]

_NO_DEFAULT = object()


def _fields_of(kind: type) -> dict[str, tuple[Any, Any]]:
    """By name, each field's annotation and default. A base's fields come first."""
    annotations = {name: each for base in kind.__mro__[-2::-1] for name, each in base.__annotations__.items()}
    return {name: (each, getattr(kind, name, _NO_DEFAULT)) for name, each in annotations.items()}


@cache
def _standard_dataclass(kind: type) -> type:
    from dataclasses import MISSING, make_dataclass

    fields = [(name, each, MISSING if default is _NO_DEFAULT else default)
              for name, (each, default) in _fields_of(kind).items()]
    return make_dataclass(kind.__name__, fields, frozen=True)


class _StandardAttribute:
    """A class attribute that `dataclasses` reads. It is taken from a standard data class, made on first use."""

    def __init__(self, kind: type, name: str) -> None:
        self._kind, self._name = kind, name

    def __get__(self, instance: object, owner: type) -> Any:
        return getattr(_standard_dataclass(self._kind), self._name)


def _constructor(kind: type, fields: dict[str, tuple[Any, Any]]) -> Any:
    scope: dict[str, Any] = {"__name__": kind.__module__}
    assignments = "; ".join(f"fields[{name!r}] = {name}" for name in fields)
    exec(f"def __init__(self, {', '.join(fields)}): fields = self.__dict__; {assignments}", scope)
    constructor = scope["__init__"]
    constructor.__defaults__ = tuple(default for _, default in fields.values() if default is not _NO_DEFAULT)
    constructor.__qualname__ = f"{kind.__name__}.__init__"
    return constructor


def _freeze(kind: type) -> type:
    fields = _fields_of(kind)
    values = attrgetter(*fields)

    def refuse_change(self: object, name: str) -> None:
        if type(self) is kind or name in fields:
            _raise_frozen(name)

    def set_attribute(self: object, name: str, value: object) -> None:
        refuse_change(self, name)
        object.__setattr__(self, name, value)

    def delete_attribute(self: object, name: str) -> None:
        refuse_change(self, name)
        object.__delattr__(self, name)

    def describe(self: object) -> str:
        return f"{type(self).__qualname__}({', '.join(f'{name}={getattr(self, name)!r}' for name in fields)})"

    for name, member in {
        "__init__": _constructor(kind, fields),
        "__eq__": lambda self, other: values(self) == values(other) if type(self) is type(other) else NotImplemented,
        "__hash__": lambda self: hash(values(self)),
        "__repr__": describe,
        "__setattr__": set_attribute,
        "__delattr__": delete_attribute,
        "__match_args__": tuple(fields),
        **{name: _StandardAttribute(kind, name) for name in ("__dataclass_fields__", "__dataclass_params__")},
    }.items():
        setattr(kind, name, member)
    return kind


def _raise_frozen(name: str) -> NoReturn:
    from dataclasses import FrozenInstanceError

    raise FrozenInstanceError(f"cannot change the field {name!r}")


if TYPE_CHECKING:
    from dataclasses import dataclass
else:
    def dataclass(*, frozen: bool) -> Any:
        assert frozen
        return _freeze

from __future__ import annotations

from typing import Any, Mapping

from ._dataclass import dataclass


@dataclass(frozen=True)
class Parameter:
    """A setting that users may change, as in `mine:e=0.3`. Its type is that of its default."""

    description: str
    default: float | str | bool
    #: The least and the greatest value of a number, both allowed.
    min: float | None = None
    max: float | None = None


def resolve_params(declared: Mapping[str, Parameter] | None, given: Mapping[str, Any]) -> dict[str, Any]:
    """The defaults, overridden by `given`. The arena has checked those against the declarations in `hello`."""
    params = {name: parameter.default for name, parameter in (declared or {}).items()}
    for name, value in given.items():
        if isinstance(params.get(name), str):
            params[name] = str(value).lower() if isinstance(value, bool) else str(value)
        else:
            params[name] = float(value) if isinstance(params.get(name), float) else value
    return params

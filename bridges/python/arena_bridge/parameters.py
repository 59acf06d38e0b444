"""Finds the names of a class's parameters in its source, so that the arena can refuse a misspelt one before play.

Where the source does not show every name, the answer is None, and any name is taken.
"""
from __future__ import annotations

import ast
import inspect
import textwrap
from typing import Any, Callable, Iterable

from negotiation_arena import Parameter

#: The most that a `hello` may declare, and the longest name.
MOST_PARAMETERS, LONGEST_NAME = 200, 200
#: The methods of a dict, and of GeniusWeb's Parameters, whose first argument is a key.
KEY_METHODS = ("get", "pop", "setdefault", "containsKey", "getDouble", "getType")

_Parents = dict[ast.AST, ast.AST]


def _parents_in(trees: Iterable[ast.AST]) -> _Parents:
    return {child: node for tree in trees for node in ast.walk(tree) for child in ast.iter_child_nodes(node)}


def _last_name(node: ast.AST) -> str | None:
    """Of `name` and of `anything.name`."""
    return node.id if isinstance(node, ast.Name) else node.attr if isinstance(node, ast.Attribute) else None


def _key_of(mapping: ast.AST, parents: _Parents) -> str | None:
    """The key, if this use of a mapping is about one key that the source spells out."""
    user, key = parents[mapping], None
    if isinstance(user, ast.Subscript) and user.value is mapping:
        key = user.slice
    elif isinstance(user, ast.Compare) and isinstance(user.ops[0], (ast.In, ast.NotIn)):
        key = user.left
    elif isinstance(user, ast.Attribute) and user.attr in KEY_METHODS:
        call = parents[user]
        key = call.args[0] if isinstance(call, ast.Call) and call.func is user and call.args else None
    return key.value if isinstance(key, ast.Constant) and isinstance(key.value, str) else None


def _keys_read(uses: Iterable[ast.AST], parents: _Parents, reads_none: Callable[[ast.AST], bool]) -> set[str] | None:
    keys = [_key_of(use, parents) for use in uses if not reads_none(use)]
    return None if None in keys else {key for key in keys if key}


def _keys_of_kwargs(constructor: Any, kwargs: str) -> set[str] | None:
    """What it reads from `**kwargs`, apart from passing them on to the constructor of a base."""
    try:
        parents = _parents_in([ast.parse(textwrap.dedent(inspect.getsource(constructor)))])
    except (OSError, TypeError, SyntaxError):
        return None

    def is_passed_on(use: ast.AST) -> bool:
        keyword = parents[use]
        call = parents[keyword] if isinstance(keyword, ast.keyword) and keyword.arg is None else None
        return isinstance(call, ast.Call) and _last_name(call.func) == "__init__"

    uses = [node for node in parents if isinstance(node, ast.Name) and node.id == kwargs]
    return _keys_read(uses, parents, is_passed_on)


def constructor_arguments(kind: type[Any]) -> set[str] | None:
    """The keyword arguments of its constructor, and of its bases' if it takes `**kwargs`."""
    names: set[str] = set()
    constructors = [vars(base)["__init__"] for base in kind.__mro__[:-1] if "__init__" in vars(base)]
    for constructor in constructors:
        _, *arguments = inspect.signature(constructor).parameters.values()
        names.update(each.name for each in arguments if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY))
        kwargs = next((each.name for each in arguments if each.kind is each.VAR_KEYWORD), None)
        keys = _keys_of_kwargs(constructor, kwargs) if kwargs else set()
        if keys is None:
            return None
        names |= keys
        if not kwargs and constructor is constructors[0]:
            break
    return names


def keys_of_result(method: str, trees: Iterable[ast.AST]) -> set[str] | None:
    """The keys that the code reads from what a method returns, also through variables and attributes."""
    parents = _parents_in(trees)
    holders: set[str | None] = set()

    def targets_of(use: ast.AST) -> list[str | None]:
        user = parents[use]
        if isinstance(user, ast.AnnAssign):
            return [_last_name(user.target)]
        return [_last_name(target) for target in user.targets] if isinstance(user, ast.Assign) else []

    def is_use(node: ast.AST) -> bool:
        if isinstance(node, ast.Call):
            return _last_name(node.func) == method
        return isinstance(getattr(node, "ctx", None), ast.Load) and _last_name(node) in holders - {None}

    while True:
        uses = [node for node in parents if is_use(node)]
        assigned = {name for use in uses for name in targets_of(use)}
        if assigned == holders:
            break
        holders = assigned
    if None in holders:
        return None
    return _keys_read(uses, parents, lambda use: bool(targets_of(use)) or _last_name(parents[use]) == method)


def declare(names: set[str] | None) -> dict[str, Parameter] | None:
    """For `Agent.parameters`. With no default, each takes a value of any type, and is None unless it is given."""
    if names is None or len(names) > MOST_PARAMETERS or any(len(name) > LONGEST_NAME for name in names):
        return None
    no_default: Any = None
    return {name: Parameter("", no_default) for name in sorted(names)}


def given(params: dict[str, Any]) -> dict[str, Any]:
    """Those of `Agent.params` that the user has set."""
    return {name: value for name, value in params.items() if value is not None}

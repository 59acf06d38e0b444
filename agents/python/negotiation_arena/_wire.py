"""The shapes of the wire protocol's messages, and their MessagePack encoding."""
from __future__ import annotations

import math
from typing import Any, Callable, Mapping

import msgpack

SUBPROTOCOL = "arena.v1.msgpack"

Message = Mapping[str, Any]
_Shape = Callable[[Any], bool]


class InvalidMessage(ValueError):
    pass


def _number(low: float = -math.inf, high: float = math.inf) -> _Shape:
    return lambda value: type(value) in (int, float) and math.isfinite(value) and low <= value <= high


def _whole(low: float = -math.inf) -> _Shape:
    number = _number(low)
    return lambda value: number(value) and value == int(value)


def _one_of(*names: str) -> _Shape:
    return lambda value: value in names


def _list(item: _Shape) -> _Shape:
    return lambda value: isinstance(value, (list, tuple)) and all(map(item, value))


def _maybe(shape: _Shape) -> _Shape:
    return lambda value: value is None or shape(value)


def _either(*shapes: _Shape) -> _Shape:
    return lambda value: any(shape(value) for shape in shapes)


def _object(**fields: _Shape) -> _Shape:
    return lambda value: isinstance(value, dict) and all(shape(value.get(name)) for name, shape in fields.items())


def _tagged(tag: str, **variants: _Shape) -> _Shape:
    return lambda value: _object()(value) and str(value.get(tag)) in variants and variants[value[tag]](value)


def _text(value: Any) -> bool:
    return isinstance(value, str)


def _flag(value: Any) -> bool:
    return isinstance(value, bool)


_NUMBER, _INDEX, _TIME, _BARE = _number(), _whole(0), _number(0, 1), _object()
_BID = _list(_NUMBER)
_ROLE = _one_of("party", "mediator")
_ACTION = _tagged(
    "type", offer=_object(bid=_BID), accept=_BARE, reject=_BARE, end=_BARE,
    feedback=_object(value=_one_of("better", "same", "worse")), announce=_object(accepted=_flag),
)
_EVENTS = _list(_object(seat=_INDEX, round=_whole(1), time=_TIME, action=_ACTION))
_ISSUE = _tagged(
    "kind", discrete=_object(name=_text, values=_list(_either(_text, _NUMBER))),
    integer=_object(name=_text, min=_whole(), max=_whole()), real=_object(name=_text, min=_NUMBER, max=_NUMBER),
)
_EVALUATORS = _list(_either(_object(weight=_NUMBER, scores=_BID), _object(weight=_NUMBER, points=_list(_BID))))
_STAKES = {"reservation": _NUMBER, "discount": _TIME}
_PROFILE = _tagged(
    "kind", additive=_object(evaluators=_EVALUATORS, offset=_NUMBER, **_STAKES),
    nonlinear=_object(formula=_BARE, divisor=_NUMBER, **_STAKES),
    constraint=_object(evaluators=_EVALUATORS, constraints=_list(_BARE), **_STAKES),
    uncertain=_object(ranking=_list(_BID), worstUtility=_NUMBER, bestUtility=_NUMBER, **_STAKES),
)

FROM_ARENA: Mapping[str, Mapping[str, _Shape]] = {
    "welcome": {"maxSaveBytes": _INDEX},
    "start": {
        "session": _text, "seat": _INDEX, "protocol": _text, "turnLimit": _NUMBER, "seed": _INDEX, "params": _BARE,
        "deadline": _either(_object(rounds=_whole(1)), _object(seconds=_NUMBER)),
        "seats": _list(_object(agent=_text, role=_ROLE)),
        "domain": _object(name=_text, issues=_list(_ISSUE)),
        "profile": _maybe(_PROFILE),
        "memory": _maybe(_tagged("kind", custom=_BARE, standard=_object(store=_text, sessions=_list(_BARE)))),
    },
    "turn": {
        "id": _INDEX, "round": _whole(1), "time": _TIME, "allowed": _list(_text), "offer": _maybe(_BID),
        "events": _EVENTS,
    },
    "events": {"events": _EVENTS},
    "ranked": {"position": _INDEX, "bother": _NUMBER},
    "finish": {
        "session": _text, "agreement": _maybe(_BID), "events": _EVENTS, "rounds": _INDEX, "time": _TIME,
        "ending": _one_of("agreement", "deadline", "walkaway", "violation", "aborted"), "bother": _NUMBER,
        "violation": _maybe(_object(seat=_INDEX, kind=_text)),
    },
    "error": {"code": _text, "message": _text},
}

FROM_AGENT: Mapping[str, Mapping[str, _Shape]] = {
    "hello": {
        "token": _text, "description": _maybe(_text), "protocols": _maybe(_list(_text)), "role": _maybe(_ROLE),
        "parameters": _maybe(_list(_object(name=_text))), "live": _maybe(_flag),
    },
    "ready": {"session": _text},
    "act": {"id": _INDEX, "action": _ACTION},
    "elicit": {"bid": _BID},
    "finished": {
        "session": _text, "perceived": _maybe(_NUMBER),
        "alternatives": _maybe(_list(_object(name=_text, action=_maybe(_one_of("accept", "end"))))),
        "estimates": _maybe(_list(_object(seat=_INDEX, utilities=_BID))),
    },
}


def _checked(message: Any, shapes: Mapping[str, Mapping[str, _Shape]]) -> Message:
    if not isinstance(message, dict) or not isinstance(message.get("type"), str):
        raise InvalidMessage('a message is an object with a "type"')
    for name, shape in shapes.get(message["type"], {}).items():
        if not shape(message.get(name)):
            raise InvalidMessage(f'"{message["type"]}" cannot have the {name} {message.get(name)!r:.200}')
    return message


def decode(frame: bytes) -> Message:
    """A message from the arena. Unknown types and fields pass, so that the protocol can grow."""
    return _checked(msgpack.unpackb(frame), FROM_ARENA)


def encode(message: Message) -> bytes:
    if _checked(message, FROM_AGENT)["type"] not in FROM_AGENT:
        raise InvalidMessage(f'an agent cannot send "{message["type"]}"')
    return bytes(msgpack.packb(message))

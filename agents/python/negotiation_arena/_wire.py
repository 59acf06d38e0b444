"""The shapes of the wire protocol's messages, and their encoding: MessagePack where installed, otherwise JSON."""
from __future__ import annotations

import json
import math
import threading
from typing import Any, Callable, Mapping, Union

try:
    import msgpack
except ImportError:
    msgpack = None

SUBPROTOCOL = "arena.v1.msgpack" if msgpack else "arena.v1.json"
_packers = threading.local()

Frame = Union[bytes, str]
Message = Mapping[str, Any]
_Shape = Callable[[Any], bool]

#: `decode` without its checks.
unpack: Callable[[Frame], Message] = msgpack.unpackb if msgpack else json.loads
_to_json = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode


class InvalidMessage(ValueError):
    pass


def _number(low: float = -math.inf, high: float = math.inf) -> _Shape:
    return lambda value: type(value) in (int, float) and math.isfinite(value) and low <= value <= high


def _integer(low: float = -math.inf) -> _Shape:
    number = _number(low)
    return lambda value: value >= low if type(value) is int else number(value) and value == int(value)


def _one_of(*names: str) -> _Shape:
    return lambda value: value in names


def _list(item: _Shape) -> _Shape:
    return lambda value: isinstance(value, (list, tuple)) and all(map(item, value))


def _optional(shape: _Shape) -> _Shape:
    return lambda value: value is None or shape(value)


def _either(*shapes: _Shape) -> _Shape:
    return lambda value: any(shape(value) for shape in shapes)


def _object(**fields: _Shape) -> _Shape:
    shapes = tuple(fields.items())

    def fits(value: Any) -> bool:
        if not isinstance(value, dict):
            return False
        for name, shape in shapes:
            if not shape(value.get(name)):
                return False
        return True

    return fits


def _tagged(tag: str, **variants: _Shape) -> _Shape:
    return lambda value: isinstance(value, dict) and str(value.get(tag)) in variants and variants[value[tag]](value)


def _numbers(value: Any) -> bool:
    if not isinstance(value, (list, tuple)):
        return False
    return _ONLY_INTEGERS.issuperset(map(type, value)) or all(map(_NUMBER, value))


def _text(value: Any) -> bool:
    return isinstance(value, str)


def _boolean(value: Any) -> bool:
    return isinstance(value, bool)


_NUMBER, _INDEX, _TIME, _ANY_OBJECT = _number(), _integer(0), _number(0, 1), _object()
_ONLY_INTEGERS = frozenset([int])
_BID = _numbers
_USUALLY_ALLOWED = ["offer", "accept", "end"]
_ROLE = _one_of("party", "mediator")
_ACTION = _tagged(
    "type", offer=_object(bid=_BID), accept=_ANY_OBJECT, reject=_ANY_OBJECT, end=_ANY_OBJECT,
    feedback=_object(value=_one_of("better", "same", "worse")), announce=_object(accepted=_boolean),
)
_EVENTS = _list(_object(seat=_INDEX, round=_integer(1), time=_TIME, action=_ACTION))
_ISSUE = _tagged(
    "kind", discrete=_object(name=_text, values=_list(_either(_text, _NUMBER))),
    integer=_object(name=_text, min=_integer(), max=_integer()), real=_object(name=_text, min=_NUMBER, max=_NUMBER),
)
_EVALUATORS = _list(_either(_object(weight=_NUMBER, scores=_BID), _object(weight=_NUMBER, points=_list(_BID))))
_EVERY_PROFILE = {"reservation": _NUMBER, "discount": _TIME}
_PROFILE = _tagged(
    "kind", additive=_object(evaluators=_EVALUATORS, offset=_NUMBER, **_EVERY_PROFILE),
    nonlinear=_object(formula=_ANY_OBJECT, divisor=_NUMBER, **_EVERY_PROFILE),
    constraint=_object(evaluators=_EVALUATORS, constraints=_list(_ANY_OBJECT), **_EVERY_PROFILE),
    uncertain=_object(ranking=_list(_BID), worstUtility=_NUMBER, bestUtility=_NUMBER, **_EVERY_PROFILE),
)
_MEMORY = _tagged("kind", custom=_ANY_OBJECT, standard=_object(store=_text, sessions=_list(_ANY_OBJECT)))

FROM_ARENA: Mapping[str, Mapping[str, _Shape]] = {
    "welcome": {"maxSaveBytes": _INDEX},
    "start": {
        "session": _text, "seat": _INDEX, "protocol": _text, "turnLimit": _NUMBER, "seed": _INDEX,
        "params": _ANY_OBJECT, "deadline": _either(_object(rounds=_integer(1)), _object(seconds=_NUMBER)),
        "seats": _list(_object(agent=_text, role=_ROLE)),
        "domain": _object(name=_text, issues=_list(_ISSUE)),
        "profile": _optional(_PROFILE),
        "memory": _optional(_MEMORY),
        "opponents": _optional(_list(_object(seat=_INDEX, profile=_ANY_OBJECT))),
        "chat": _optional(_object(maxLength=_INDEX)),
    },
    "turn": {
        "id": _INDEX, "round": _integer(1), "time": _TIME, "allowed": _list(_text), "offer": _optional(_BID),
        "standing": _optional(_BID), "events": _EVENTS,
    },
    "events": {"events": _EVENTS},
    "ranked": {"position": _INDEX, "bother": _NUMBER},
    "finish": {
        "session": _text, "agreement": _optional(_BID), "events": _EVENTS, "rounds": _INDEX, "time": _TIME,
        "ending": _one_of("agreement", "deadline", "walkaway", "violation", "aborted"), "bother": _NUMBER,
        "violation": _optional(_object(seat=_INDEX, kind=_text)),
    },
    "error": {"code": _text, "message": _text},
}

FROM_AGENT: Mapping[str, Mapping[str, _Shape]] = {
    "hello": {
        "token": _text, "description": _optional(_text), "protocols": _optional(_list(_text)), "role": _optional(_ROLE),
        "parameters": _optional(_list(_object(name=_text))), "live": _optional(_boolean),
    },
    "ready": {"session": _text},
    "act": {"id": _INDEX, "action": _ACTION},
    "elicit": {"bid": _BID},
    "finished": {
        "session": _text, "perceived": _optional(_NUMBER),
        "alternatives": _optional(_list(_object(name=_text, action=_optional(_one_of("accept", "end"))))),
        "estimates": _optional(_list(_object(seat=_INDEX, utilities=_BID))),
    },
}


def _is_usual_action(action: Any) -> bool:
    return bool(action["type"] == "offer" and _numbers(action["bid"]) or action["type"] == "accept")


def _is_usual_turn(turn: Any) -> bool:
    for event in turn["events"]:
        seat, round, time = event["seat"], event["round"], event["time"]
        if not (type(seat) is type(round) is int and seat >= 0 < round and type(time) is float and 0 <= time <= 1):
            return False
        if not _is_usual_action(event["action"]):
            return False
    id, round, time = turn["id"], turn["round"], turn["time"]
    return (
        type(id) is type(round) is int and id >= 0 < round and type(time) is float and 0 <= time <= 1
        and type(turn["events"]) is list and turn["allowed"] == _USUALLY_ALLOWED and _numbers(turn["offer"])
        and "standing" not in turn
    )


def _is_usual_act(act: Any) -> bool:
    return type(act["id"]) is int and act["id"] >= 0 and _is_usual_action(act["action"])


def _passes(is_usual: _Shape, kind: str, message: Any) -> bool:
    """Nearly every message is a usual turn or act, which is recognised much faster than by `_validate`."""
    try:
        return bool(message["type"] == kind and is_usual(message))
    except (KeyError, TypeError):
        return False


def _validate(message: Any, shapes: Mapping[str, Mapping[str, _Shape]]) -> Message:
    if not isinstance(message, dict) or not isinstance(message.get("type"), str):
        raise InvalidMessage('a message is an object with a "type"')
    for name, shape in shapes.get(message["type"], {}).items():
        if not shape(message.get(name)):
            raise InvalidMessage(f'"{message["type"]}" cannot have the {name} {message.get(name)!r:.200}')
    return message


def pack(message: Message) -> Frame:
    """`encode` without its checks."""
    if not msgpack:
        return _to_json(message)
    # Making a packer costs more than packing a message, so each thread keeps one.
    try:
        packer = _packers.packer
    except AttributeError:
        packer = _packers.packer = msgpack.Packer()
    frame: bytes = packer.pack(message)
    return frame


def decode(frame: Frame) -> Message:
    """A message from the arena. Unknown types and fields pass, so that the protocol can grow."""
    message = unpack(frame)
    return message if _passes(_is_usual_turn, "turn", message) else _validate(message, FROM_ARENA)


def encode(message: Message) -> Frame:
    if not _passes(_is_usual_act, "act", message) and _validate(message, FROM_AGENT)["type"] not in FROM_AGENT:
        raise InvalidMessage(f'an agent cannot send "{message["type"]}"')
    return pack(message)

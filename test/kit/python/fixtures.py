"""Prints, for each shared fixture, what the Python client makes of it."""
import json
import sys
from pathlib import Path

import msgpack

import negotiation_arena as arena
from negotiation_arena import _domain, _wire


def cases(name):
    return map(json.loads, (Path(sys.argv[1]) / name).read_text("utf8").splitlines())


def passed_on(case):
    try:
        if case["from"] == "arena":
            return _wire.decode(msgpack.packb(case["message"]))
        return msgpack.unpackb(_wire.encode(case["message"]))
    except _wire.InvalidMessage:
        return None


def utilities(case):
    domain, profile = _domain.read_domain(case["domain"]), case["profile"]
    if "estimator" in case:
        profile = getattr(arena, f"{case['estimator']}_estimator")(domain, arena.Uncertainty(domain, profile, id, id))
    found = [arena.utility_of(profile, each["bid"]) for each in case["bids"]]
    preferences = arena.Preferences({"reservation": 0, "discount": 1, **profile}, lambda: profile)
    for as_entry in (lambda entry: entry, float):
        assert [preferences.utility([*map(as_entry, each["bid"])]) for each in case["bids"]] == found
    return found


print(json.dumps({
    "messages": [passed_on(case) for case in cases("messages.jsonl")],
    "utilities": [utilities(case) for case in cases("utilities.jsonl")],
}))

"""A simulated clock for deadlines in rounds, since most parties tell the time only by the clock."""
from __future__ import annotations

import datetime
import time
from types import ModuleType
from typing import Any

from .party_code import party_modules

#: Parties divide milliseconds by `Progress.getDuration()`, which counts rounds here. At this rate both agree.
SECONDS_PER_ROUND = 0.001
#: Some parties loop until time has passed. So after a turn's free readings of the clock, n more add
#: (n / READINGS_PER_SESSION) ** 4 of the whole session: little for a search, and enough to end such a loop.
FREE_READINGS, READINGS_PER_SESSION = 1000, 30_000


class Clock:
    """Gives the real time, except between `simulate` and `stop`."""

    def __init__(self) -> None:
        self._rounds: int | None = None
        self._start = 0.0
        self.set_round(1)

    def simulate(self, start: float, rounds: int) -> None:
        self._start, self._rounds = start, rounds
        self.set_round(1)

    def stop(self) -> None:
        self._rounds = None

    def set_round(self, round: int) -> None:
        self._rounds_played, self._readings, self._slept = round - 1, 0, 0.0

    def _read_rounds(self, total: int) -> float:
        extra = total * (max(self._readings - FREE_READINGS, 0) / READINGS_PER_SESSION) ** 4
        self._readings += 1
        return self._rounds_played + extra

    def progress(self) -> float:
        """The share of the rounds that has passed."""
        return min(self._read_rounds(self._rounds) / self._rounds, 1.0) if self._rounds else 1.0

    def time(self) -> float:
        if self._rounds is None:
            return time.time()
        return self._start + self._read_rounds(self._rounds) * SECONDS_PER_ROUND + self._slept

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)
        self._slept += seconds


def _copy_of(module: ModuleType, **replaced: Any) -> ModuleType:
    copy = ModuleType(module.__name__)
    vars(copy).update(vars(module), **replaced)
    return copy


def _datetime_class(clock: Clock) -> type:
    class AnyDatetime(type):
        def __instancecheck__(cls, instance: object) -> bool:
            return isinstance(instance, datetime.datetime)

    def now(tz: datetime.tzinfo | None = None) -> datetime.datetime:
        return datetime.datetime.fromtimestamp(clock.time(), tz)

    return AnyDatetime("datetime", (datetime.datetime,), {
        "__new__": lambda cls, *args, **kwargs: datetime.datetime(*args, **kwargs),
        "now": staticmethod(now),
        "today": staticmethod(now),
        "utcnow": staticmethod(lambda: now(datetime.timezone.utc).replace(tzinfo=None)),
    })


def install_clock(clock: Clock, party_class: type) -> None:
    """Rebinds `time` and `datetime` in the party's modules. Libraries keep the real ones, which pandas depends on."""
    datetime_class = _datetime_class(clock)
    time_module = _copy_of(time, time=clock.time, time_ns=lambda: int(clock.time() * 1e9), sleep=clock.sleep)
    replacements = {
        id(time): time_module,
        id(datetime): _copy_of(datetime, datetime=datetime_class),
        id(datetime.datetime): datetime_class,
        **{id(getattr(time, name)): getattr(time_module, name) for name in ("time", "time_ns", "sleep")},
    }
    for members in map(vars, party_modules(party_class)):
        members.update({key: replacements[id(each)] for key, each in members.items() if id(each) in replacements})

"""What an expression states, in a form that is the same in both languages."""

import calendar
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from .numerals import MAX_DIGITS, Number, exact, write_digits

SLOTS = frozenset(
    {"number", "minus", "half", "cents", "denominator", "unit", "name"}
    | {"year", "month", "day", "period", "hour", "minute", "second", "before"}
)
"""The parts of a value that a transition can fill with `as`."""

Slots = Mapping[str, Number | str]

_LEAP_YEAR = 2000
"""Stands in for a year that is not given, so that February 29 is possible."""


@dataclass(frozen=True, slots=True)
class Amount:
    """A number. `unit` is a currency or `%`; counters and measures are left out, so that 5 equals 5개."""

    number: Number
    unit: str = ""

    def __str__(self) -> str:
        return f"{write_digits(self.number)} {self.unit}".strip()


@dataclass(frozen=True, slots=True)
class Date:
    """A month, with its year or day if they are given. A year or a day alone is an `Amount`."""

    year: int | None
    month: int
    day: int | None

    def __str__(self) -> str:
        year = "-" if self.year is None else f"{self.year:04}"
        return f"{year}-{self.month:02}" + (f"-{self.day:02}" if self.day else "")


@dataclass(frozen=True, slots=True)
class Time:
    hour: int
    minute: int = 0
    second: int = 0
    half_day_known: bool = True
    """False for 세 시 and 3:00, which may be morning or afternoon."""

    def __str__(self) -> str:
        return f"{self.hour:02}:{self.minute:02}" + (f":{self.second:02}" if self.second else "")


@dataclass(frozen=True, slots=True)
class Name:
    """A weekday, a model number, a version or an address: equal when spelled alike."""

    key: str

    def __str__(self) -> str:
        return self.key


@dataclass(frozen=True, slots=True)
class Joined:
    """A range, or a date with its weekday or time."""

    parts: tuple["Value", ...]

    def __str__(self) -> str:
        return ", ".join(map(str, self.parts))


Value = Amount | Date | Time | Name | Joined


class Impossible(Exception):
    """Shaped like an expression, but no such day or time exists."""


def value_of(slots: Slots) -> Value | None:
    """The value that the filled slots state, if they state one."""
    if "name" in slots:
        return Name(str(slots["name"]).casefold())
    if "month" in slots:
        return _date(slots)
    if "hour" in slots:
        return _time(slots)
    if "year" in slots:
        return Amount(_whole(slots["year"], 0, 9999))
    if "day" in slots:
        return Amount(_whole(slots["day"], 1, 31))
    return _amount(slots) if "number" in slots else None


def _number(filled: Number | str) -> Number:
    if not isinstance(filled, str):
        return filled
    if not (filled.isdecimal() and len(filled) <= MAX_DIGITS):
        raise Impossible
    return int(filled)


def _whole(filled: Number | str, lowest: int, highest: int) -> int:
    number = _number(filled)
    if number.denominator != 1 or not lowest <= number <= highest:
        raise Impossible
    return int(number)


def _amount(slots: Slots) -> Amount:
    number = _number(slots["number"])
    if "denominator" in slots:
        if not (denominator := _number(slots["denominator"])):
            raise Impossible
        number = Fraction(number, denominator)
    if "half" in slots or "cents" in slots:
        rest = Fraction(1, 2) if "half" in slots else Fraction(_number(slots["cents"]), 100)
        number += -rest if number < 0 else rest
    return Amount(exact(-number if "minus" in slots else number), str(slots.get("unit", "")))


def _date(slots: Slots) -> Date:
    year = _whole(slots["year"], 0, 9999) if "year" in slots else None
    month = _whole(slots["month"], 1, 12)
    days = calendar.monthrange(year or _LEAP_YEAR, month)[1]
    return Date(year, month, _whole(slots["day"], 1, days) if "day" in slots else None)


def _time(slots: Slots) -> Time:
    hour = _whole(slots["hour"], 0, 24)
    minute, second = _whole(slots.get("minute", 0), 0, 59), _whole(slots.get("second", 0), 0, 59)
    known = "period" in slots or not 0 < hour <= 12
    if "period" in slots:
        hour = _in_period(hour, str(slots["period"]))
    if "before" in slots and minute:
        hour, minute = hour - 1, 60 - minute
    return Time(hour % 24 if known else hour or 12, minute, second, known)


def _in_period(hour: int, period: str) -> int:
    """The hour of the day. A period is the hours that it spans: 밤 is `18-5`, so 밤 11시 is 23 and 밤 1시 is 1."""
    first, last = (_whole(bound, 0, 23) for bound in period.partition("-")[::2])
    for candidate in (hour % 12, hour % 12 + 12) if hour <= 12 else (hour % 24,):
        if (candidate - first) % 24 <= (last - first) % 24:
            return candidate
    raise Impossible


def agree(one: Value, other: Value) -> bool:
    """Equal, or different only in what one of them leaves unsaid: a year, a currency, a.m. or p.m."""
    match one, other:
        case Amount(), Amount():
            return one.number == other.number and (one.unit == other.unit or not (one.unit and other.unit))
        case Date(), Date():
            return one.month == other.month and one.day == other.day and _same_year(one.year, other.year)
        case Time(), Time():
            clock = 24 if one.half_day_known and other.half_day_known else 12
            same_hour = one.hour % clock == other.hour % clock
            return same_hour and (one.minute, one.second) == (other.minute, other.second)
    return one == other


def _same_year(one: int | None, other: int | None) -> bool:
    return one is None or other is None or one == other or min(one, other) == max(one, other) % 100

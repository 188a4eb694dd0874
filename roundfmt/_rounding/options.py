"""The options that a plugin declares, and the reading of what a user gives for them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from .._errors import RoundfmtError, quoted, unknown
from .._numbers.reading import read_decimal

_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


@dataclass(frozen=True)
class Option:
    """An entry of a plugin's OPTIONS.

    What the user gives, which from the command line is text, is read as `kind`: bool, int, Decimal or
    str, by default the type of `default`. Then it must be among the `choices`, if there are any. Last,
    `check` may turn it, or the default, into something else, or refuse it with a ValueError.
    """

    default: Any
    description: str
    choices: Sequence[object] = ()
    kind: type | None = None
    check: Callable[[Any], Any] | None = None

    def read(self, given: object) -> Any:
        value = self.default if given is None else _as_kind(given, self.kind or type(self.default))
        if given is not None and self.choices and value not in self.choices:
            raise RoundfmtError(f"must be {self._choices_in_words()}, not {quoted(given)}")
        return self.check(value) if self.check and value is not None else value

    def _choices_in_words(self) -> str:
        if isinstance(self.choices, range):
            return f"from {self.choices[0]} to {self.choices[-1]}"
        return " or ".join(map(str, self.choices))


def _as_kind(given: object, kind: type) -> object:
    if kind is bool:
        truth = _TRUTH.get(str(given).strip().lower())
        if truth is None:
            raise RoundfmtError(f"must be true or false, not {quoted(given)}")
        return truth
    if kind in (int, Decimal):
        number = read_decimal(given, "its value", comma=True)
        if kind is int and number != int(number):
            raise RoundfmtError(f"must be a whole number, not {quoted(given)}")
        return kind(number)
    if kind is str and not isinstance(given, str):
        raise RoundfmtError(f"must be text, not {quoted(given)}")
    return given


def read_options(declared: Mapping[str, Option], given: Mapping[str, object], convention: str) -> dict[str, Any]:
    """Every declared option, as given or by default."""
    for key in given:
        if key not in declared:
            raise unknown(f"{convention} option", key, declared)
    options = {}
    for key, option in declared.items():
        try:
            options[key] = option.read(given.get(key))
        except Exception as error:  # `check` is a plugin's code
            raise RoundfmtError(f"the option {key}: {error}") from error
    return options


def option_text(value: object) -> str:
    """An option's value as a user would type it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Decimal):
        return f"{value:f}"
    return "unset" if value is None else str(value)

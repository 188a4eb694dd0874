"""The Formatter: settings, resolved once, and the way that a result takes through them."""

import copy
import dataclasses
from collections.abc import Iterable, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Self, TypeVar, Unpack, cast

from ._errors import PluginError, RoundfmtError, one_of, quoted
from ._files import PathLike
from ._measuring.reader import Details, MeasurementReader
from ._numbers.reading import read_probability
from ._rounding.defaults import Defaults
from ._rounding.loading import Plugin, conventions, load_convention, load_plugin
from ._rounding.options import Option, read_options
from ._rounding.result import Result
from ._rounding.steps import Steps
from ._settings import SETTING_NAMES, Settings, SettingValues
from ._text.exponents import read_exponent
from ._text.printer import Printer
from ._text.siunitx import SiunitxPrinter
from ._units.system import UnitSystem, built_in_units

if TYPE_CHECKING:
    from ._profile import Profile
    from ._rounding.explanation import Explanation
    from ._statistics.interval import Interval

Frame = TypeVar("Frame")


class Formatter:
    """Rounds results by one convention and prints them one way. Immutable, thread-safe and picklable."""

    __slots__ = ("_given", "_plugins", "_printer", "_profile", "_reader", "_settings", "_steps", "_units")

    def __init__(self, **settings: Unpack[SettingValues]) -> None:
        given = _checked(settings)
        self._units = UnitSystem(given.units) if given.units else built_in_units()
        self._printer = (SiunitxPrinter if given.markup == "siunitx" else Printer)(given, self._units)
        self._reader = MeasurementReader(self._units, comma=self._printer.typesetter.signs.comma)
        self._plugins = (
            Plugin("defaults", Defaults(self._printer.result)),
            load_convention(given.convention),
            *(plugin if isinstance(plugin, Plugin) else load_plugin(plugin) for plugin in given.plugins),
        )
        self._given = dataclasses.replace(given, plugins=self._plugins[2:])
        self._settings = dataclasses.replace(
            given,
            options=MappingProxyType(read_options(self._options(), given.options, given.convention)),
            plugins=tuple(plugin.origin for plugin in self._plugins[2:]),
            units=MappingProxyType(given.units),
        )
        self._steps = Steps(self._plugins, self._settings, self)
        self._profile: Profile | None = None

    @classmethod
    def from_profile(cls, path: PathLike, **settings: Unpack[SettingValues]) -> Self:
        """The Formatter of a lab's profile. Settings override the file; options, plugins and units add to it."""
        from ._profile import read_profile

        profile = read_profile(path)
        try:
            formatter = cls(**profile.settings)
        except RoundfmtError as error:
            raise type(error)(f"in the profile {path}: {error}") from error
        formatter._profile = profile
        return formatter._extended(settings) if settings else formatter

    @property
    def settings(self) -> Settings:
        """The settings, with every option filled in."""
        return self._settings

    def replace(self, **settings: Unpack[SettingValues]) -> Self:
        """A new Formatter with these settings changed. A new convention leaves the old one's options behind."""
        kept = {**vars(self._given), "options": self._options_kept(settings.get("convention"))}
        formatter = type(self)(**cast(SettingValues, kept | settings))
        formatter._profile = self._profile
        return formatter

    def round(
        self, value: object, uncertainty: object = None, unit: object = None, **details: Unpack[Details]
    ) -> Result:
        """The rounded Result."""
        return self._steps.round(self._reader.read(value, uncertainty, unit, **details))

    def format(self, value: object, uncertainty: object = None, unit: object = None, **details: Unpack[Details]) -> str:
        """The text of the rounded result. A Result, given alone, is printed without being rounded again."""
        steps = self._steps
        if isinstance(value, Result) and uncertainty is None and unit is None and not any(details.values()):
            return steps.text(value)
        return steps.text(steps.round(self._reader.read(value, uncertainty, unit, **details)))

    def format_many(
        self, values: Iterable[object], uncertainties: object = None, unit: object = None, **details: object
    ) -> list[str | None]:
        """The text of each result, None where a number is missing. Each argument is one for all, or one for each."""
        from ._measuring.many import round_many

        results = round_many(self, values, uncertainties, unit, details)
        return [self._steps.text(result) if result else None for result in results]

    def format_frame(
        self, frame: Frame, value: str = "value", uncertainty: str | None = "uncertainty", **details: object
    ) -> Frame:
        """A copy of a pandas or Polars DataFrame with the columns rounded_value, rounded_uncertainty and result.

        `value` and `uncertainty` name columns. `unit` and the other keywords are as for `format_many`.
        """
        from ._measuring.many import with_results

        return with_results(self, frame, value, uncertainty, details)

    def explain(
        self, value: object, uncertainty: object = None, unit: object = None, **details: Unpack[Details]
    ) -> "Explanation":
        """The result with the reason for each digit, and what the rounding has cost."""
        from ._rounding.explanation import Minutes

        measurement = self._reader.read(value, uncertainty, unit, **details)
        minutes = Minutes(measurement)
        steps = Steps(self._plugins, self._settings, self, minutes.note)
        result = steps.round(measurement)
        return minutes.explanation(result, steps.text(result), self._settings)

    def compare(
        self, value: object, uncertainty: object = None, unit: object = None, **details: Unpack[Details]
    ) -> dict[str, Result | RoundfmtError]:
        """The Result under each installed convention, or the error with which that convention refused."""
        measurement = self._reader.read(value, uncertainty, unit, **details)
        outcomes: dict[str, Result | RoundfmtError] = {}
        for name in conventions():
            try:
                outcomes[name] = self.replace(convention=name)._steps.round(measurement)
            except RoundfmtError as error:
                outcomes[name] = error
        return outcomes

    def interval(self, result: Result, probability: object = 0.95) -> "Interval":
        """The coverage interval of a rounded result. Under `epsilon`, this is the ε-proper interval."""
        from ._rounding.explanation import distribution_in
        from ._statistics.interval import Interval, interval_ends

        level = read_probability(probability)
        low, high = interval_ends(result, distribution_in(self._settings), level)
        return Interval(low, high, result.unit, level, self._printer.interval(result, low, high, level))

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"a Formatter is immutable; use replace({name}=…)")
        super().__setattr__(name, value)

    def __reduce__(self) -> tuple[object, ...]:
        settings = {**vars(self._given), "plugins": self._settings.plugins}
        return _unpickled, (type(self), settings, self._profile)

    def __repr__(self) -> str:
        settings = {**vars(self._given), "plugins": self._settings.plugins}
        changed = [f"{key}={value!r}" for key, value in settings.items() if value != getattr(Settings(), key)]
        return f"{type(self).__name__}({', '.join(changed)})"

    @property
    def _profile_path(self) -> Path | None:
        return self._profile.path if self._profile else None

    def _options(self) -> dict[str, Option]:
        return {key: option for plugin in self._plugins for key, option in plugin.options.items()}

    def _options_kept(self, convention: str | None) -> dict[str, object]:
        left = () if convention in (None, self._given.convention) else self._plugins[1].options
        return {key: value for key, value in self._given.options.items() if key not in left}

    def _extended(self, settings: SettingValues) -> Self:
        added = _checked(settings)
        merged: SettingValues = {
            "options": {**self._options_kept(settings.get("convention")), **added.options},
            "plugins": (*self._given.plugins, *added.plugins),
            "units": {**self._given.units, **added.units},
        }
        return self.replace(**(settings | merged))


def _checked(settings: Mapping[str, Any]) -> Settings:
    """The settings in their plain forms, sharing no container with the caller."""
    for key in settings:
        one_of("setting", key, SETTING_NAMES)
    given = Settings(**{key: value for key, value in settings.items() if value is not None})
    for key, table in ("options", given.options), ("units", given.units):
        if not isinstance(table, Mapping):
            raise RoundfmtError(f"{key} must be a table of names and values, not {quoted(table)}")
    if isinstance(given.plugins, str) or not isinstance(given.plugins, Iterable):
        raise PluginError(f"plugins must be a list, not {quoted(given.plugins)}")
    return dataclasses.replace(
        given,
        options={key: _copied(value) for key, value in given.options.items()},
        plugins=tuple(given.plugins),
        units={key: _copied(value) for key, value in given.units.items()},
        exponent=read_exponent(given.exponent),
    )


def _copied(value: object) -> object:
    return copy.deepcopy(value) if isinstance(value, dict | list) else value


def _unpickled(cls: type[Formatter], settings: SettingValues, profile: "Profile | None") -> Formatter:
    formatter = cls(**settings)
    formatter._profile = profile
    return formatter

"""Where each column gets its unit: from its header, from a unit column, or from the user."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ..._errors import Doubt, RoundfmtError
from ..._units.unit import Unit
from ..fields.field import Field, settles
from ..request import GIVEN_ROLES, LIMIT_ROLES
from ..words.column import Column
from ..words.header_units import split_power
from .casting import OF_ONE_COLUMN, Casting
from .pairs import Pair

# Q·10⁹ is the number in the column to a physicist, and its unit to an engineer.
_POWER_IN_NAME = re.compile(r"(?<=\S)((?:\s?[×x*·]\s?10(?:\^|\*\*|[-−⁻⁰¹²³⁴⁵⁶⁷⁸⁹])|\s10(?:\^|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]))\S*)$")


def unit_answer(casting: Casting, column: Column, keyword: str, unit: str, *, is_alone: bool) -> dict[str, object]:
    """The keywords that give a column its unit. --unit is about every result, so among several it takes a header."""
    return {keyword: unit} if is_alone else {"headers": [header_in(casting, column, unit)]}


def header_in(casting: Casting, column: Column, unit: str) -> tuple[str | int, str]:
    """The column and its new header, as --header takes them."""
    name, within = _POWER_IN_NAME.sub("", column.name), column.in_brackets(unit)
    return casting.header_of(column), f"{name} ({within})" if within else name


class UnitSources:
    def __init__(self, casting: Casting, pairs: Sequence[Pair]) -> None:
        self._casting = casting
        self._request = casting.request
        self._units = casting.sample.units
        self._is_alone = len(pairs) == 1
        self._offer_unit_column(pairs)
        self._shared = casting.column("unit")

    def value(self, column: Column, *, is_governed: bool) -> Field:
        """`is_governed` if what the user says of the unit, and the unit column, are about this result."""
        asked = self._request.unit if is_governed else None
        field = self._field(column, asked, "unit", must_agree=is_governed, shares=is_governed)
        # A unit column that is not there for a nominal value or the like must agree with the header.
        if is_governed and self._shared and field.unit and not self._has_given_without_unit():
            return Field(column, field.unit, self._shared, field.power)
        return field

    def uncertainty(self, column: Column, *, is_governed: bool) -> Field:
        asked = self._request.uncertainty_unit if is_governed else None
        own = self._casting.column("uncertainty_unit") if is_governed else None
        if column.unit or column.power or asked is not None or own or _POWER_IN_NAME.search(column.name):
            field = self._field(column, asked, "uncertainty_unit", must_agree=True, shares=False)
            return replace(field, unit_column=None if column.unit else own, is_stated=asked is not None)
        return self._field(column, self._request.unit if is_governed else None, "unit", shares=is_governed)

    def given(self, column: Column) -> Field:
        return self._field(column, self._request.unit, "unit")

    def factor(self, column: Column) -> Field:
        """k or P."""
        return Field(column, self._units.read("%") if column.unit == "%" else None)

    def _field(
        self, column: Column, asked: object, flag: str, *, must_agree: bool = False, shares: bool = True
    ) -> Field:
        in_header = self._units.unit(None if column.unit == "-" else column.unit)
        power, unit = self._asked(asked)
        if asked is None:
            self._refuse_unclear(column, flag)
        is_corrected = flag == "uncertainty_unit" and not self._could_be_converted(in_header, unit)
        if (in_header or column.power) and not (is_corrected or self._gives_way(column, in_header, unit, asked)):
            if must_agree and asked is not None and (column.power, in_header) != (power, unit):
                own = f"{f'10^{column.power}' if column.power else ''} {in_header or ''}".strip()
                raise RoundfmtError(f"the column {column} is in {own}, not in {asked}; --to converts the results")
            return Field(column, in_header, None, column.power)
        shared, beside = self._shared, self._casting.sample.unit_column_of(column)
        cast = self._casting.casts.get(beside) if beside else None
        is_ruled_out = (cast and cast.role == "text") or (flag == "uncertainty_unit" and asked is not None)
        if beside and not shared and not is_ruled_out:
            if not cast:
                self._casting.give(beside, "unit", f"{OF_ONE_COLUMN} {column}")
            return Field(column, None, beside)
        if "relative" in column.meaning.qualifiers and flag == "unit":
            return Field(column)
        return Field(column, unit, shared if shares else None, power)

    def _asked(self, asked: object) -> tuple[int, Unit | None]:
        power, unit = split_power(asked) if isinstance(asked, str) else (0, asked)
        return power, self._units.unit(unit)

    def _gives_way(self, column: Column, in_header: Unit | None, unit: Unit | None, asked: object) -> bool:
        """Whether the user's unit replaces the header's, which is unknown or open to doubt."""
        if asked is None or in_header is None:
            return False
        if _POWER_IN_NAME.search(column.name) or (unit and settles(unit, in_header)):
            return True
        return not in_header.is_known or self._may_be_miscased(column)

    def _could_be_converted(self, in_header: Unit | None, unit: Unit | None) -> bool:
        """If not, the user cannot have meant --to."""
        is_share = any(each.is_proportion or each.is_quotient_of_like_units for each in (in_header, unit) if each)
        return is_share or self._casting.sample.is_alike(in_header, unit)

    def _refuse_unclear(self, column: Column, flag: str) -> None:
        name, unit = self._casting.name, column.unit or ""
        answer = partial(unit_answer, self._casting, column, flag, is_alone=self._is_alone)
        if self._may_be_miscased(column):
            question = f"the headers of {name} are in capitals, so the prefix in {column} could be a small one"
            raise Doubt(question, answer(unit[0].lower() + unit[1:]), {flag: unit})
        if (
            (match := _POWER_IN_NAME.search(column.name))
            and not column.power
            and (power := split_power(match[1].strip())[0])
        ):
            question = f"in {name}, the numbers of {column} could have been multiplied by that power, or could need it"
            raise Doubt(question, *(answer(f"10^{each} {unit}".strip()) for each in (-power, power)))

    def _may_be_miscased(self, column: Column) -> bool:
        """Whether headers that are all in capitals may have made MV of mV."""
        unit, columns = column.unit or "", self._casting.sample.columns
        return (
            len(unit) > 1
            and unit[0] in "MPМП"
            and self._units.knows(unit[0].lower() + unit[1:])
            and "".join(each.header for each in columns).isupper()
            and any(len(each.name) > 3 for each in columns)
        )

    def _offer_unit_column(self, pairs: Sequence[Pair]) -> None:
        """One is for all. Of several, or among several results, each belongs to the column on its left."""
        casting = self._casting
        found = [
            each for each in casting.sample.columns if each not in casting.casts and casting.sample.is_unit_column(each)
        ]
        if len(found) != 1 or (found[0].header and found[0].kind != "unit"):
            return
        places = [column.index for pair in pairs for column in (pair.value, *pair.uncertainties) if column]
        is_among = len(pairs) > 1 and min(places) < found[0].index < max(places)
        follows_result = found[0].index - 1 in places and len(pairs) == 1
        if not is_among and (found[0].header or follows_result):
            casting.offer("unit", found, "its header" if found[0].header else "its cells are units")

    def _has_given_without_unit(self) -> bool:
        roles = (*GIVEN_ROLES, *LIMIT_ROLES)
        return any(cast.role in roles and not column.unit for column, cast in self._casting.casts.items())

"""Telling a share of a value, such as 2 %, from an amount in a unit of its own."""

from .._errors import Doubt, quoted
from .symbols import PROPORTIONS
from .unit import Unit

# Contents that people call ppm or ppb, whatever follows them, as in mg/kg dry weight; with their powers of ten.
_CONTENTS = {
    **dict.fromkeys(("mg/kg", "mg/l", "µg/ml", "mg/dm³", "g/t", "ml/m³", "cm³/m³"), -6),
    **dict.fromkeys(("µg/kg", "µg/l", "ng/ml", "µg/dm³", "mg/t"), -9),
}
# Nobody states an amount in a unit that is more than a thousand times that of the value: 10 % of 5 mg/kg is a share.
_WIDEST_STEP = 3


def is_relative(given_in: Unit | None, unit: Unit | None) -> bool:
    """Whether an uncertainty in this unit is a proportion of a value in that one. Where it may be either, ask."""
    if given_in is None or given_in == unit or is_step_on(given_in, unit):
        return False
    if given_in.basis == "of the value":
        return True
    if given_in.is_proportion and unit and could_be_either(given_in, unit):
        is_same_size = given_in in unit or _power(unit) == PROPORTIONS[given_in]
        raise Doubt(
            f"a figure in {given_in} beside a value in {quoted(unit)} could be relative or absolute",
            {"uncertainty_unit": f"{given_in} rel"},
            {"uncertainty_unit": str(unit) if is_same_size else f"{given_in} abs"},
        )
    if unit and unit.is_proportion:
        return False
    is_quotient = given_in.is_quotient_of_like_units
    return given_in.is_proportion or bool(is_quotient and unit and not _is_ratio(unit))


def is_step_on(given_in: Unit | None, scale: Unit | None) -> bool:
    """Whether it is the unit of the distances on a scale that names its zero: dB on dBm, and ‰ on ‰ VPDB."""
    return bool(scale and given_in in ("dB", "‰") and scale.startswith(str(given_in)) and not scale.basis)


def could_be_either(proportion: str, unit: Unit) -> bool:
    """Whether %, ‰, ppm or ppb beside a value in this unit may be a share of the value as well as an amount."""
    own, power = PROPORTIONS[proportion], _power(unit)
    if power is None:
        return any(each in unit for each in PROPORTIONS)
    if unit.is_proportion:
        return own - power > _WIDEST_STEP  # 50 % ± 120 ppm is an amount, but hardly 400 ppm ± 2 %
    if not unit.is_quotient_of_like_units:
        return own <= PROPORTIONS["ppm"]
    if unit.basis:
        return own - power <= _WIDEST_STEP
    return own == power  # 2 mV/V ± 0.1 % is a share, but not so surely 5 µV/V ± 2 ppm


def _is_ratio(unit: Unit) -> bool:
    return unit.is_quotient_of_like_units or (bool(unit.basis) and any(each in unit for each in PROPORTIONS))


def _power(unit: Unit) -> int | None:
    """The power of ten that a unit such as µmol/mol stands for."""
    if unit.is_quotient_of_like_units:
        return sum(factor.prefix.power * factor.exponent for factor in unit.factors)
    return PROPORTIONS.get(unit, _CONTENTS.get(unit.replace("L", "l").partition(" ")[0]))

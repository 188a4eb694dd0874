"""Whether a column could be the uncertainty of another, whatever their names suggest."""

from ..fields.formulas import borrows_unit
from ..words.column import Column
from ..words.glossary import entries, folded_words, spelling
from ..words.header_units import is_voltage
from ..words.names import BASES, COMPONENTS, READINGS, is_delta
from ..words.partners import Partner, is_named_in_part
from .sample import Sample


def could_be_uncertainty(spread: Column, value: Column | None, sample: Sample) -> bool:
    """By its numbers and its unit."""
    unit = sample.unit(spread)
    is_share = unit and (unit.is_proportion or unit.is_quotient_of_like_units or borrows_unit(unit, sample.units))
    fits = value is None or is_share or sample.is_alike(unit, sample.unit(value))
    is_signed = "minus" not in spread.meaning.qualifiers and any(number < 0 for number in sample.numbers(spread))
    return bool(sample.holds_numbers(spread) and fits and not is_signed)


def has_stray_minus(spread: Column, value: Column, sample: Sample) -> bool:
    """A formula may give one to a few rows, to all, or to those whose value has one. Deviations have both signs."""
    rows = [(x < 0, dx < 0) for x, dx in sample.with_sizes(spread, value)]
    count = sum(dx for _, dx in rows)
    return count > 0 and (count == len(rows) or 5 * count < len(rows) or all(x == dx for x, dx in rows))


def is_plausible(partner: Partner, sample: Sample) -> bool:
    value, spread, is_certain = partner
    is_empty = not value.header and not sample.texts(value)
    if is_empty or sample.is_words(value) or not could_be_uncertainty(spread, value, sample):
        return False
    if _are_of_a_kind(spread, value):
        return False
    if _is_width_of_peak(spread, value) or _is_of_voltage(partner, sample) or _is_of_calibration(partner, sample):
        return False
    return is_certain or not (sample.is_step_of(spread, value) or sample.outweighs(spread, value))


def is_voltage_u(column: Column) -> bool:
    return column.kind == "letter_u" and bool(is_voltage(column.unit or ""))


def _are_of_a_kind(spread: Column, value: Column) -> bool:
    """As the deviations dx_err and dy_err are, x_err and x_err_original, or "Δx method" and "Δx syst"."""
    own = spread.meaning
    are_deviations = value.meaning.kind == "error" and value.meaning.subject and own.kind == "error_or_uncertainty"
    is_variant = value.name.startswith(f"{spread.name}_") and own.subject
    are_parts = is_delta(value.name) and is_delta(spread.name) and own.qualifiers & {*COMPONENTS}
    return bool(are_deviations or is_variant or are_parts)


def _is_width_of_peak(spread: Column, value: Column) -> bool:
    """As Peak_sigma is beside Peak_area."""
    own, other = (folded_words(column.name) for column in (spread, value))
    return len(own) > 1 and own[-1] == "sigma" and own[:-1] == other[:-1] and other[-1] in entries("of_peak")


def _is_of_voltage(partner: Partner, sample: Sample) -> bool:
    """As "offset U" is beside a column U in volts."""
    value, spread, is_certain = partner
    is_open = spread.name.endswith(" U") and not (is_certain or is_voltage_u(value))
    return is_open and any(map(is_voltage_u, sample.columns))


def _is_uncertainty_in(unit: str | None, column: Column) -> bool:
    is_letter = column.kind == "letter_u" and bool(unit) and not is_voltage_u(column)
    is_word = column.kind == "uncertainty" and spelling(column.name) != "uc"
    return (is_word or is_letter) and column.unit == unit


def _is_of_calibration(partner: Partner, sample: Sample) -> bool:
    """There, "Pressure error" is a deviation, and "Pressure uncertainty" that of the result and not of a setting."""
    value, spread, is_certain = partner
    if not spread.meaning.subject or spread.meaning.kind not in ("error_or_uncertainty", "uncertainty"):
        return False

    def has_other(*kinds: str) -> bool:
        return any(each.meaning.kind in kinds for each in sample.columns if each not in (value, spread))

    is_its_value = value.meaning.kind == "value" and value.meaning.subject == spread.meaning.subject
    is_in_part = is_named_in_part(value, spread) and value.meaning.kind not in READINGS and not is_its_value
    if spread.meaning.kind == "uncertainty":
        if not is_in_part or value.index + 1 == spread.index:
            return False
        has_like = any(sample.is_near(value, each) for each in sample.columns[value.index + 1 : spread.index][:1])
        return has_like or value.meaning.kind in BASES or has_other(*READINGS, "value", "error")
    after = sample.columns[spread.index + 1 : spread.index + 2]
    has_own = any(_is_uncertainty_in(spread.unit, column) for column in after)
    is_reading = value.meaning.kind in READINGS and has_other("nominal", "reference")
    return has_own or is_reading or (is_in_part and not is_certain and has_other(*BASES, "uncertainty"))

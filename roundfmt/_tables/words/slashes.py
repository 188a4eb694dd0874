"""What a slash in a header is. In t/s it parts a symbol from its unit, but not in mg/L, nor in 1/T or C/N."""

import re

# Units that hardly stand for a quantity, as Tm and ps may.
_IS_NUMERATOR = re.compile(
    r"[kmµμun]?(?:[mM]ol|Sv|Gy|Bq|cal|eV|Hz|bar)|[kmµμun][gmVAWNJSLl]|[kM]Pa|MJ|cm|c?m\^?[23²³]|pp[mb]|%|counts|cts|cells|atoms|[cd]pm|rev|°C"
    r"|[км]?(?:г|л|моль|Дж|Вт|Н)|мк[гмл]|[мск]?м|мВ|об"
).fullmatch
# Letters that are units only over these.
_IS_QUOTIENT = re.compile(
    r"g/(?:k?g|[mµμud]?L|l|ml|mol|s|min|h|[cd]?m\^?[23²³])|[mLl]/(?:s(?:\^?[2²])?|min|h)|K/(?:s|min|h)|[AV]/c?m|C/kg"
    r"|N/[cmµμu]?m(?:\^?[2²])?|W/\(?c?m(?:\^?[2²].*|[ ·*./]?K\)?)|J/\(?(?:k?g|mol)(?:[ ·*./]?K\)?)?"
).fullmatch
_IS_MASS_OR_WEIGHT = re.compile(r"m[AWNJSL]/k?g|mg/m?N").fullmatch  # mW may be that of the water
_IS_SYMBOL = re.compile(r"[un][mVAWNJSl]|[^g%г]").fullmatch  # unless a name comes before it: um may be u(m)
_IS_RATIO = re.compile(
    r"(?:Na|Ca|Mg|Rb|Sr|Ba|Al|Si|Cl|O|S)/[KNHC]|[CD]/[NH]|[NH]/C|Fe/H|[eq]/m|n/N|(?:σ_)?[dδΔ∆σ]_?([^VW])(?:_?[0-9])?/\1"
).fullmatch
_ENDS_IN_FORMULA = re.compile(r"(?<![\w.])1$|^[σΔδ]_?1$|= ?[^\W\d]").search


def is_quotient(above: str, below: str, *, follows_name: bool = True) -> bool:
    """Whether the two make one unit."""
    whole = f"{above}/{below}"
    is_symbol = _IS_MASS_OR_WEIGHT(whole) or (not follows_name and _IS_SYMBOL(above))
    return bool(not is_symbol and (_IS_NUMERATOR(above) or _IS_QUOTIENT(whole)))


def parted_at_slash(before: str, unit: str) -> tuple[str, str] | None:
    """The name and the unit of a header that has a unit after a slash, with no blanks. None if it is a formula."""
    name, above = re.split(r"[ _](?=[^ _]*$)", f" {before}")
    if _ENDS_IN_FORMULA(before) or any(_IS_RATIO(f"{each}/{unit}") for each in (above, before)):
        return None
    is_subscript = before.endswith(f"_{above}") and len(name.rpartition(" ")[2]) < 3  # as in F_g/N
    if not is_subscript and is_quotient(above, unit, follows_name=bool(name)):
        return name.strip() or f"{above}/{unit}", f"{above}/{unit}"
    return before, unit

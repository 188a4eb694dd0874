"""A unit's symbol, where a header spells it out, or types it in another letter case or in two scripts."""

import re

from ..._units.system import UnitSystem

# Symbols that can mean nothing else in another letter case. mV could be MV, and kN the knot.
_IN_ANY_CASE = {
    symbol.casefold(): symbol
    for symbol in re.findall(r"\S+", "K °C °F V kV W kW Hz kHz GHz hPa kPa bar kg ppm deg rad dB keV GeV")
}
_PREFIXES = {
    "nano": "n",
    "micro": "µ",
    "mikro": "µ",
    "milli": "m",
    "centi": "c",
    "zenti": "c",
    "kilo": "k",
    "mega": "M",
}
_SYMBOLS = {
    "volt": "V",
    "ampere": "A",
    "ohm": "Ω",
    "watt": "W",
    "hertz": "Hz",
    "tesla": "T",
    "kelvin": "K",
    "newton": "N",
    "pascal": "Pa",
    "joule": "J",
    "meter": "m",
    "liter": "L",
    "metre": "m",
    "litre": "L",
    "gram": "g",
    "gramm": "g",
    "second": "s",
    "sekunde": "s",
    "minute": "min",
    "angstrom": "Å",
}
_SHARES = {
    "%": re.compile(
        r"(?:pct|perc|proz)\.?|per ?cent(?:age|o)?|prozent|procent|pour ?cent(?:age)?|por ?ci?ento|процент\w*", re.I
    ),
    "ppm": re.compile("parts? per million", re.I),
    "‰": re.compile("per ?mill?e?|promille|промилле", re.I),
}
_SPELT_OUT = re.compile(f"({'|'.join(_PREFIXES)})?({'|'.join(_SYMBOLS)})[ns]?").fullmatch
_MIXES_SCRIPTS = re.compile("[A-Za-z].*[А-я]|[А-я].*[A-Za-z]").search
_LATIN, _CYRILLIC = "ABCHKMOPTaceop", "АВСНКМОРТасеор"
_SCRIPTS = str.maketrans(_LATIN, _CYRILLIC), str.maketrans(_CYRILLIC, _LATIN)


def respelt(unit: str, units: UnitSystem) -> str:
    """Its symbol, if it is spelt as HZ, muGy or Millivolt are."""
    if share := next((sign for sign, spelt in _SHARES.items() if spelt.fullmatch(unit)), None):
        return share
    if not unit or units.knows(unit):
        return unit
    if spelt_out := _SPELT_OUT(unit.casefold()):
        return _PREFIXES.get(spelt_out[1], "") + _SYMBOLS[spelt_out[2]]
    for script in _SCRIPTS if _MIXES_SCRIPTS(unit) else ():
        if units.knows(unit.translate(script)):
            return unit.translate(script)
    is_micro = unit.startswith("mu") and units.knows(f"µ{unit[2:]}") and len(unit) > 2
    return f"µ{unit[2:]}" if is_micro else _IN_ANY_CASE.get(unit.casefold(), unit)

"""The symbols and prefixes that we can read and write, international and Russian (GOST 8.417).

Pint's own are no use for this: it has no Cyrillic, and it finds a meaning in nearly anything (`Nm` is
a yarn count, `%rh` a per cent of a rontohour). A unit that is not here is printed as it was typed.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .._numbers.exact import Exact


class Prefix(NamedTuple):
    international: str
    russian: str
    name: str
    power: int


NO_PREFIX = Prefix("", "", "", 0)
PREFIXES = (
    Prefix("E", "Э", "exa", 18),
    Prefix("P", "П", "peta", 15),
    Prefix("T", "Т", "tera", 12),
    Prefix("G", "Г", "giga", 9),
    Prefix("M", "М", "mega", 6),
    Prefix("k", "к", "kilo", 3),
    Prefix("h", "г", "hecto", 2),
    Prefix("da", "да", "deca", 1),
    NO_PREFIX,
    Prefix("d", "д", "deci", -1),
    Prefix("c", "с", "centi", -2),
    Prefix("m", "м", "milli", -3),
    Prefix("µ", "мк", "micro", -6),
    Prefix("n", "н", "nano", -9),
    Prefix("p", "п", "pico", -12),
    Prefix("f", "ф", "femto", -15),
    Prefix("a", "а", "atto", -18),
)


@dataclass(frozen=True)
class Symbol:
    international: str
    local: Mapping[str, str] = field(default_factory=dict, hash=False)  # by language or locale
    # An expression for Pint; or, for a lab's unit, a factor and a unit; or None if it converts to nothing.
    definition: str | tuple[Exact, str] | None = None
    aliases: tuple[str, ...] = ()
    prefixable: bool = False

    @property
    def is_compound(self) -> bool:
        """Whether it stands for several factors, as Wh and rpm do."""
        return any(sign in self.local.get("ru", "") for sign in "·/")

    def spellings(self) -> Iterator[tuple[str, Prefix]]:
        """Every way to type this symbol, with and without a prefix."""
        names = [self.international, *self.local.values(), *self.aliases]
        yield from ((name, NO_PREFIX) for name in names)
        for prefix in PREFIXES if self.prefixable else ():
            for name in names:
                if not _is_latin(name):
                    yield prefix.russian + name, prefix
                    continue
                if len(name) <= 3 or name.lower() == "torr":
                    yield prefix.international + name, prefix
                    if prefix.name == "micro":
                        yield "u" + name, prefix
                if len(name) >= 3:
                    yield prefix.name + name, prefix


def _is_latin(name: str) -> bool:
    return not "А" <= name[0] <= "я"


def _table(rows: str, *, prefixable: bool) -> Iterator[Symbol]:
    for row in rows.strip().splitlines():
        international, russian, definition, aliases = (cell.strip() for cell in row.split("|"))
        names = [definition] if definition.isidentifier() else []
        names += [alias.strip() for alias in aliases.split(",") if alias.strip()]
        local = {"ru": russian} if russian else {}
        yield Symbol(international, local, definition or None, tuple(names), prefixable)


# international | Russian | for Pint | other spellings
_WITH_PREFIXES = """
m    | м    | meter              | metre
g    | г    | gram               |
s    | с    | second             | sec
A    | А    | ampere             |
K    | К    | kelvin             |
mol  | моль | mole               |
cd   | кд   | candela            |
rad  | рад  | radian             |
sr   | ср   | steradian          |
Hz   | Гц   | hertz              |
N    | Н    | newton             |
Pa   | Па   | pascal             |
J    | Дж   | joule              |
W    | Вт   | watt               |
C    | Кл   | coulomb            |
V    | В    | volt               |
F    | Ф    | farad              |
Ω    | Ом   | ohm                | Ohm
S    | См   | siemens            |
Wb   | Вб   | weber              |
T    | Тл   | tesla              |
H    | Гн   | henry              |
lm   | лм   | lumen              |
lx   | лк   | lux                |
Bq   | Бк   | becquerel          |
Gy   | Гр   | gray               |
Sv   | Зв   | sievert            |
kat  | кат  | katal              |
L    | л    | liter              | litre
l    | л    | liter              |
eV   | эВ   | electron_volt      |
bar  | бар  | bar                |
Torr | Торр | torr               |
Wh   | Вт·ч | watt_hour          | Втч
Ah   | А·ч  | ampere_hour        | Ач
VA   | В·А  | volt_ampere        | ВА
var  | вар  | volt * ampere      |
Nm   | Н·м  | newton * meter     | Нм
"""

_WITHOUT_PREFIXES = """
°C   | °C         | degree_Celsius          | ℃, °С, ° C, ° С, degC, deg C, celsius
°F   | °F         | degree_Fahrenheit       | ℉, ° F, degF, deg F, fahrenheit
°C   | °C         | delta_degree_Celsius    | Δ°C, Δ°С, delta_degC
°F   | °F         | delta_degree_Fahrenheit | Δ°F, delta_degF
°    | °          | degree                  | deg
′    | ′          | arcminute               | ', arcmin
″    | ″          | arcsecond               | ", '', arcsec
gon  | град       | grade                   |
%    | %          | percent                 |
‰    | ‰          | percent / 10            | permille
ppm  | млн⁻¹      | ppm                     |
ppb  | млрд⁻¹     | ppm / 1000              |
min  | мин        | minute                  |
h    | ч          | hour                    | hr
d    | сут        | day                     |
t    | т          | metric_ton              | tonne
ha   | га         | hectare                 |
Å    | Å          | angstrom                |
atm  | атм        | standard_atmosphere     |
mmHg | мм рт. ст. | millimeter_Hg           | mm Hg, мм рт.ст., мм рт ст, мм рт. ст, мм рт.ст, мм.рт.ст., мм.рт.ст
mmHg | мм рт. ст. | millimeter_Hg           | мм. рт. ст.
mmH₂O| мм вод. ст.| millimeter_H2O          | mmH2O, mm H2O, мм вод.ст., мм вод ст
kgf  | кгс        | force_kilogram          |
rpm  | об/мин     | revolutions_per_minute  |
rev  | об         | turn                    | revolution
dB   | дБ         |                         | decibel
dBm  | дБм        |                         | decibelmilliwatt
"""

SYMBOLS = (*_table(_WITH_PREFIXES, prefixable=True), *_table(_WITHOUT_PREFIXES, prefixable=False))

# Spellings that a prefix and a symbol would make, or that Pint knows, but that a lab means otherwise:
# acidity, horsepower, water hardness, conductivity, parts per trillion or thousand, the gauss.
FALSE_FRIENDS = frozenset({"pH", "PS", "dH", "fH", "EC", "MS", "PN", "TS", "TC", "TN", "ppt", "Гс"})

ANGLE_SIGNS = frozenset("°′″")
PROPORTIONS = frozenset({"%", "‰", "ppm", "ppb"})

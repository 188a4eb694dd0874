"""The other units that labs use, and other spellings of ours. We recognise and convert them, but print them as typed.

A spelling that ends in ? is more often a word or the name of a quantity, so that only its company makes it a unit.
A unit that is defined as `itself` converts only to its other spellings.
"""

from .symbols import Symbol, cells, listed, prefixes_in

# spellings | for Pint | prefixes | basis
_GEOMETRY_AND_TIME = """
in?, inch                                                              | inch | n…µ
inches, Zoll, дюйм, pouce, pouces, pulg, pulgadas                      | inch
microinch, microinches                                                 | inch / 1000000
thou                                                                   | inch / 1000
ft, foot, feet, фут                                                    | foot
yd, yds                                                                | yard
mi?, mile, miles                                                       | mile
nmi                                                                    | nautical_mile
µ?, micron, microns, микрон                                            | micrometer
sq in                                                                  | inch ** 2
sq ft                                                                  | foot ** 2
sq mm                                                                  | millimeter ** 2
sq cm                                                                  | centimeter ** 2
sq m, qm                                                               | meter ** 2
cu in                                                                  | inch ** 3
cu ft                                                                  | foot ** 3
cu m, cbm                                                              | meter ** 3
cc?, ccm                                                               | centimeter ** 3
ltr, Ltr, Liter, litres, liters, litros, ℓ                             | liter
US gal                                                                 | gallon
imp gal, Imp. gal, gal imp., UK gal                                    | imperial_gallon
°, deg                                                                 | degree | µ…m
Grad, degrees, degré, degrés, grado, grados, градус                    | degree
угл. мин, угл.мин, Winkelminuten                                       | arcminute
угл. с, угл.с, угл. сек, asec, Winkelsekunden                          | arcsecond
gon                                                                    | grade | m c
tr?, Umdr., revs, об.                                                  | turn
RPM, U/min, U/Min, Upm, UpM, r/min, об./мин                            | revolutions_per_minute
rps, U/s, r/s                                                          | revolutions_per_second
сек                                                                    | second | n…m
secs, sec., Sek, Sek., seg?, сек.                                      | second
mins, min.?, Min.?, мин.                                               | minute
hrs, hours, час, ч.                                                    | hour
days, сут.                                                             | day
a?, yr, year?                                                          | year
"""
_MECHANICS = """
lb, lbs, lbm                                                           | pound
oz                                                                     | ounce
ozt, oz t                                                              | troy_ounce
ct?, кар                                                               | carat
Kg?, KG?, kgs                                                          | kilogram
mcg                                                                    | microgram
u?, amu, а.е.м., а. е. м.                                              | unified_atomic_mass_unit
Da?                                                                    | dalton | k…M
tonnes                                                                 | metric_ton
lbf                                                                    | force_pound | k
ozf                                                                    | force_ounce
kip, kips                                                              | kip
gf, гс                                                                 | force_gram | m
kp?, Kgf                                                               | force_kilogram
tf?, тс                                                                | force_metric_ton
dyn, дин                                                               | dyne
KN?                                                                    | kilonewton
N-m                                                                    | newton * meter
mdaN                                                                   | decanewton * meter
Ncm, N-cm, Нсм                                                         | newton * centimeter
Nmm, Нмм                                                               | newton * millimeter
Ns?                                                                    | newton * second
lbf-ft, ft-lbf, lbf ft, ft-lb, ft-lbs, lb-ft                           | force_pound * foot
lbf-in, in-lbf, lbf in, in-lb, in-lbs, lb-in                           | force_pound * inch
ozf-in, in-ozf, ozf in, in-oz, oz-in                                   | force_ounce * inch
psi, PSI, psid                                                         | psi | µ…M
psig, PSIG, psi g, psi(g), psi (g)                                     | psi | | gauge
psia, PSIA, psi a, psi(a), psi (a)                                     | psi | | absolute
ksi                                                                    | ksi
bars, Bar?                                                             | bar | m
barg, bar g, bar(g), bar (g), bar rel, bar rel., barü                  | bar | m | gauge
bara, bar a, bar(a), bar (a), bar abs, bar abs.                        | bar | m | absolute
Pag?, Pa g, Pa(g), Pa (g)                                              | pascal | h k M | gauge
Pa a, Pa(a), Pa (a), Pa abs                                            | pascal | h k M | absolute
KPa?, Kpa, kpa, КПа                                                    | kilopascal
Mpa, Мпа                                                               | megapascal
at?, ат                                                                | technical_atmosphere
inHg, in Hg, "Hg                                                       | inch_Hg
cmHg, cm Hg                                                            | centimeter_Hg
mm hg, mmhg, mmHG                                                      | millimeter_Hg
mmWS, mm WS, mmWs, mmCE, mm CE, mmca, mm c.a., mm H₂O, мм.в.ст., \
мм в. ст., мм.вод.ст.                                                  | 9.80665 * pascal
cmH2O, cm H2O, cmH₂O, cm H₂O, cmWS, см вод. ст.                        | 98.0665 * pascal
mH2O, m H2O, mH₂O, mWS, mCE, mca, m.c.a., м вод. ст., м вод.ст., \
м.вод.ст.                                                              | 9806.65 * pascal
Pas?, Пас?                                                             | pascal * second | µ…k d
P?, poise, П?                                                          | poise | m c
cp?                                                                    | centipoise
St?, stokes, Ст?                                                       | stokes | c
mph, MPH                                                               | mile / hour
kph, kmh                                                               | kilometer / hour
kn?, kt?, knots                                                        | knot
Gal?, Гал                                                              | galileo | µ…m
grms, g rms, Grms                                                      | standard_gravity | | r.m.s.
c?                                                                     | speed_of_light
cfm, CFM                                                               | foot ** 3 / minute
lpm, LPM                                                               | liter / minute
slm, slpm, SLPM                                                        | standard_liter_per_minute
sccm, SCCM                                                             | standard_liter_per_minute / 1000
Nm³, Nm3, Nm^3, нм³, нм3, нм^3, Нм³, Нм3, m³(n), m3(n)                 | itself
Nl, NL?                                                                | itself
µε, uε, µstrain, microstrain                                           | meter / megameter
tex?                                                                   | tex | d
"""
_HEAT_ELECTRICITY_AND_RADIATION = """
°C, °С, degC                                                           | degree_Celsius | µ…m
Grad C, Grad Celsius, degree C, degrees C, degrees Celsius, град. C, \
град. С, град C, град С                                                | degree_Celsius
°F                                                                     | degree_Fahrenheit | m
degree F, degrees F, degrees Fahrenheit                                | degree_Fahrenheit
°K, ° K, degK, deg K, Kelvin                                           | kelvin
°R, degR                                                               | degree_Rankine
m²K, m2K, м²К, м2К                                                     | meter ** 2 * kelvin
kgK, кгК                                                               | kilogram * kelvin
molK                                                                   | mole * kelvin
Ws?                                                                    | watt * second | m…M
Js?                                                                    | joule * second
erg?, эрг                                                              | erg
cal_IT                                                                 | international_calorie | k…G
cal_th                                                                 | calorie | k…G
PS?, CV?, ch?, л.с., л. с.                                             | metric_horsepower
KW?, Kw?, КВт                                                          | kilowatt
KWh, kwh, KWH                                                          | kilowatt_hour
KV?, Kv?                                                               | kilovolt
KHz?, КГц                                                              | kilohertz
Volt?, volts                                                           | volt
amp?, amps                                                             | ampere
VAC, Vac?, V AC, V ac                                                  | volt | µ…k | r.m.s.
Vrms, V rms, V RMS, Veff, V eff                                        | volt | n…k | r.m.s.
VDC, Vdc, V DC, V dc                                                   | volt | n…k | direct
Vpp, Vp-p, V pp, V p-p, Vss?                                           | volt | n…k | peak to peak
kVp                                                                    | kilovolt | | peak
AAC?, A AC, A ac, Arms?, A rms                                         | ampere | n…k | r.m.s.
ADC?, A DC, A dc                                                       | ampere | p…k | direct
As?                                                                    | ampere * second | n…m
Vs?                                                                    | volt * second | n…m
VAr, VAR?, ВАр                                                         | volt * ampere | k…M
varh, VArh, VAh                                                        | volt * ampere * hour | k…M
ohms, Ohms                                                             | ohm | µ…G
KΩ, Kohm, KOhm, КОм                                                    | kiloohm
megohm, megohms                                                        | megaohm
Ωm, Ohmm, Ω-m, ohm-m                                                   | ohm * meter | n…M
Ωcm, Ohmcm, Ω-cm, ohm-cm                                               | ohm * centimeter | µ…M
mho, mhos                                                              | siemens | µ…m
G?, Gs?, Гс, gauss, Gauss?                                             | tesla / 10000 | µ…k
Mx?, maxwell                                                           | weber / 100000000
Oe, Э?, oersted                                                        | 250 * ampere / meter / pi | m…k
fgrms, g rms, Grms                                                     | standard_gravity | | r.m.s.
c?                                                                     | lumen / foot ** 2
nit, nits                                                              | nit
dpt, дптр                                                              | 1 / meter
Ci?, Ки                                                                | curie | p…M
R?, Р?                                                                 | roentgen | µ…m
rem?, бэр                                                              | rem | µ…m
cps                                                                    | counts_per_second
bit, бит                                                               | bit | k…T
B?, byte                                                               | byte | k…T
dBA, dB(A), дБА, дБ(А)                                                 | itself
dBC, dB(C), дБС, дБ(С)                                                 | itself
dBc, dBi, dBV, dBW, dBu, dBµV, dBuV, dBmV, dBµA, dBFS, dB SPL, \
dB HL, дБВт, дБмкВ, дБн                                                |
"""
_COMPOSITION_AND_SCALES = """
%rh, %RH, %rH, % rh, % RH, % rH, % r.h., %r.h., % R.H., %rF, % rF, \
% r.F., %r.F., % r. F., % rel. F., %HR, % HR, %Hr, % Hr, %hr, % hr, \
% h.r., % отн. вл.                                                     | itself
% vol, %vol, % vol., % Vol, vol%, vol %, vol.%, Vol%, Vol.%, Vol.-%, \
Vol-%, % v/v, %v/v, % V/V                                              | percent | | by volume
% об, % об., %об., об.%, об. %, % об. доли                             | percent | | by volume
mol%, mol %, % mol, Mol.-%, % мол.                                     | percent | | by volume
wt%, wt %, wt.%, % wt, % w/w, %w/w, % m/m, %m/m, % p/p, Gew.-%, \
Gew.%, Ma.-%, M.-%                                                     | percent | | by mass
% масс., % мас., масс.%, масс. %, мас.%, мас. %                        | percent | | by mass
ppmv, ppmV                                                             | ppm | | by volume
ppbv, ppbV                                                             | ppm / 1000 | | by volume
ppmw                                                                   | ppm | | by mass
% rel, %rel, % rel., % rdg, %rdg, % of reading, % of rdg, % v. Mw., \
% v. MW, % v. M., % of value, % отн., отн. %                           | percent | | of the value
ppm rel, ppm rdg, ppm of reading                                       | ppm | | of the value
ppb rel                                                                | ppm / 1000 | | of the value
‰ rel                                                                  | percent / 10 | | of the value
% abs, %abs, % abs., % абс., абс. %                                    | percent
ppm abs                                                                | ppm
ppb abs                                                                | ppm / 1000
‰ abs                                                                  | percent / 10
%FS, % FS, % F.S., %F.S., % of FS, % v. E., % v.E., % ВПИ              | itself
%LEL, % LEL, %UEG, % UEG, % LIE, % НКПР                                | itself
ppt                                                                    |
M?                                                                     | molar | f…m
U?                                                                     | enzyme_unit | m…k
U/L, U/l                                                               | enzyme_unit / liter
U/mL, U/ml                                                             | enzyme_unit / milliliter
IU, UI?, IE?, МЕ                                                       | itself | µ…k
eq?, Eq?, val?, экв                                                    | itself | µ…m
мг-экв                                                                 | itself
Osm                                                                    | itself | m
cfu, CFU, KBE, UFC, ufc, КОЕ                                           | itself
NTU                                                                    | itself
FNU                                                                    | itself
%IACS, % IACS                                                          | itself
°Ж                                                                     | itself
°dH                                                                    | itself
°fH                                                                    | itself
°Bx, °Brix                                                             | itself
HRA, HRB, HRBW, HRC, HBW, Shore A, Shore D, IRHD                       |
"""

_GALLON = "the gallon is taken as the US one, 3.785 L; write 'US gal' or 'imp gal' to say which"
# What differs by country or by trade: spellings | for Pint | prefixes | what is said when it is converted
_IN_DISPUTE = f"""
gal?, gallon, gallons | gallon | | {_GALLON}
gpm, GPM | gallon / minute | | {_GALLON}
gph, GPH | gallon / hour | | {_GALLON}
mpg | mile / gallon | | {_GALLON}
qt?, quart? | quart | | the quart is taken as the US liquid one, 0.946 L; the other is 'imperial_quart'
pt?, pint | pint | | the pint is taken as the US liquid one, 0.473 L; the other is 'imperial_pint'
floz, fl oz, fl. oz. | fluid_ounce | | the fluid ounce is taken as the US one; the other is 'imperial_fluid_ounce'
bbl, barrel? | oil_barrel | | the barrel is taken as that of oil, 42 US gallons; write 'oil_barrel' to say so
ton?, tons | ton | | the ton is taken as the US one, 907 kg; write 'short_ton', 'long_ton' or 't' to say which
cwt | hundredweight | | the hundredweight is taken as the US one, 100 lb; the other is 'long_hundredweight'
cal? | calorie | m…G | the calorie is taken as 4.184 J; write 'cal_th' for that, or 'cal_IT' for 4.1868 J
кал | international_calorie | k…G | 'кал' is taken as 4.1868 J; write 'cal_IT' for that, or 'cal_th' for 4.184 J
Btu, BTU | Btu | k | the Btu is taken as 1055.056 J; write 'Btu_iso', 'Btu_it' or 'Btu_th' to say which
hp, HP? | horsepower | | the horsepower is taken as the British one, 745.7 W; the metric one, 735.5 W, is 'PS'
inH2O, inH₂O, in H2O, in H₂O, inWC, \
"H2O | 249.08891 * pascal | | water is taken at 1 kg/L; one at 60 °F is 'inch_H2O_60F'
mil?, mils | thou | | the mil is taken as a thousandth of an inch; write 'thou' to say so
gr? | grain | | 'gr' is taken as the grain, 64.8 mg; write 'grain', or 'g' for the gram
гр?, гр. | gram | | 'гр' is taken as the gram; write 'г' to say so
grad? | grade | | 'grad' is taken as the gon, 0.9°; write 'gon', or '°' for the degree
град, град. | degree | | 'град' is taken as the degree; write '°', or 'gon' for the 400th part of a turn
"""


def _symbol(spellings: str, definition: str, prefixes: str = "", basis: str = "", caveat: str = "") -> Symbol:
    first, *others = listed(spellings.replace("?", ""))
    usual = prefixes_in(prefixes)
    return Symbol(first, {}, definition or None, tuple(others), usual, stays_as_typed=True, basis=basis, caveat=caveat)


_AGREED = _GEOMETRY_AND_TIME + _MECHANICS + _HEAT_ELECTRICITY_AND_RADIATION + _COMPOSITION_AND_SCALES
CUSTOMARY = (
    *(_symbol(*row) for row in cells(_AGREED)),
    *(_symbol(names, size, prefixes, caveat=caveat) for names, size, prefixes, caveat in cells(_IN_DISPUTE)),
)
WORDS = frozenset(name[:-1] for row in cells(_AGREED + _IN_DISPUTE) for name in listed(row[0]) if name.endswith("?"))

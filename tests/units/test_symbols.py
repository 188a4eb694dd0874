import pytest

from roundfmt import Formatter, RoundfmtError

ENGLISH, RUSSIAN = Formatter(), Formatter(locale="ru")


def symbol(formatter, unit):
    return formatter.format(1, 0, unit).removeprefix("1 ")


# GOST 8.417
@pytest.mark.parametrize(
    ("latin", "cyrillic"),
    [
        *zip(
            "m kg s A K mol cd rad sr Hz N Pa J W".split(),
            "м кг с А К моль кд рад ср Гц Н Па Дж Вт".split(),
            strict=True,
        ),
        *zip(
            "C V F Ω S Wb T H lm lx Bq Gy Sv kat".split(),
            "Кл В Ф Ом См Вб Тл Гн лм лк Бк Гр Зв кат".split(),
            strict=True,
        ),
        *zip("daN hPa kΩ MPa GHz TW PJ EJ".split(), "даН гПа кОм МПа ГГц ТВт ПДж ЭДж".split(), strict=True),
        *zip("dm cm mV µm nm pF fs as".split(), "дм см мВ мкм нм пФ фс ас".split(), strict=True),
        ("N·m", "Н·м"),
        ("m·N", "м·Н"),
        ("m/s²", "м/с²"),
        ("J/(kg·K)", "Дж/(кг·К)"),
        ("1/min", "1/мин"),
        ("mmHg", "мм рт. ст."),
        ("kWh", "кВт·ч"),
        ("°C", "°C"),
    ],
)
def test_symbols_are_read_and_written_in_both_scripts(latin, cyrillic):
    for typed in latin, cyrillic:
        assert symbol(RUSSIAN, typed) == cyrillic
        assert symbol(ENGLISH, typed).replace("W·h", "Wh") == latin


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("uV", "µV"),
        ("\u03bcV", "µV"),
        ("k\u2126", "kΩ"),
        ("kohm", "kΩ"),
        ("℃", "°C"),
        ("°С", "°C"),
        ("degC", "°C"),
        ("m/s^2", "m/s²"),
        ("m/s**2", "m/s²"),
        ("N*m", "N·m"),
        ("m3", "m³"),
        ("millivolt", "mV"),
        ("мм. рт. ст.", "mmHg"),
    ],
)
def test_other_spellings(typed, printed):
    assert symbol(ENGLISH, typed) == printed


@pytest.mark.parametrize("unit", ["%rh", "digit", "HV 10", "HV5", "pH", "Nm³/h", "kg/m·s", "9**9**9", "psi"])
def test_an_unknown_unit_is_printed_as_typed(unit):
    assert symbol(RUSSIAN, unit) == unit


def test_international_symbols_can_be_asked_for():
    assert symbol(RUSSIAN.replace(unit_symbols="international"), "кПа") == "kPa"


@pytest.mark.parametrize(("unit", "text"), [("%", "1 %"), ("°C", "1 °C"), ("°", "1°"), ("arcmin", "1′"), ("″", "1″")])
def test_only_angle_signs_have_no_space(unit, text):
    assert ENGLISH.format(1, 0, unit) == text


@pytest.mark.parametrize(("unit", "cause"), [("m" * 201, "200 characters"), ("0.5", "not a unit"), (5, "must be text")])
def test_what_is_no_unit_is_refused(unit, cause):
    with pytest.raises(RoundfmtError, match=cause):
        ENGLISH.format(1, 1, unit)


def test_a_lab_s_units_have_definitions_symbols_and_aliases():
    units = {
        "div": {"definition": "0.25 mV", "symbols": {"ru": "дел."}, "aliases": ["Skt"]},
        "h": {"symbols": {"de": "Std."}},
    }
    lab = Formatter(units=units)
    assert lab.format(1, 2, "V", uncertainty_unit="Skt") == "(1.00000 ± 0.00050) V"
    assert symbol(lab.replace(locale="ru"), "div") == "дел."
    assert symbol(lab.replace(locale="de-AT"), "km/h") == "km/Std."
    assert symbol(RUSSIAN, "div") == "div"


@pytest.mark.parametrize(
    ("units", "cause"),
    [
        ({"a": "2 b", "b": "2 a"}, "in terms of itself"),
        ({"a": "-1 m"}, "positive"),
        ({"a": {"symbol": {}}}, "'symbols'"),
    ],
)
def test_a_bad_definition_is_refused(units, cause):
    with pytest.raises(RoundfmtError, match=cause):
        Formatter(units=units).format(1, 1, "a", to="m")

"""The words of all languages, which stand in languages/ with one file each."""

import re
import tomllib
import unicodedata
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib.resources import files

_LONG_NAME = 10
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "№": "no"})

# In scripts without blanks, the name of an uncertainty is set apart from what it is of, with the particle between them.
_UNSPACED = re.compile(
    "[的の의]?(相[对對対]|扩展|拡張|标准|標準|合成|상대|확장|표준|不[确確]定度|不確かさ|불확도|[误誤]差|오차)"
)
_WORD = re.compile(r"(?:[^\W_]|№)+")
_SEAM = re.compile(
    r"""(?<=[a-z])(?=[A-Z]) | (?<=[A-Z0-9])(?=[A-Z][a-z]{2})
    | (?i:(?<=^standard)(?=(?:mess)?unsicherheit))
    | (?i:(?:(?<=plus)|(?<=minus)|(?<=stat)|(?<=sys)|(?<=syst))(?=err))
    | (?<=^[xyz])(?=err(?:or)?[_ ])                                      # yerr_1
    | (?i:(?:(?<=^err)|(?<=^error)|(?<=^unc)|(?<=^sd))(?=[0-9]{1,2}$))
    """,
    re.VERBOSE,
)


def words_of(text: str) -> list[str]:
    """The words as they are written. A capital within a word starts another, as in StdUnc and YError."""
    return _words(_SEAM.sub(" ", text))


def _words(text: str) -> list[str]:
    return _WORD.findall(text if text.isascii() else _UNSPACED.sub(r" \1 ", unicodedata.normalize("NFC", text)))


def folded(word: str) -> str:
    """The word without its letter case and accents."""
    word = word.casefold()
    if word.isascii():
        return word
    return "".join(
        sign for sign in unicodedata.normalize("NFD", word.translate(_SPELT_OUT)) if not unicodedata.combining(sign)
    )


def folded_words(text: str) -> list[str]:
    return [*map(folded, words_of(text))]


@lru_cache(maxsize=4096)
def spelling(text: str) -> str:
    """What is left of a name without its letter case, accents, spaces and signs."""
    return folded("".join(_words(text)))


@cache
def glossary(section: str) -> dict[str, str]:
    """What each entry of that section means, by its spelling. A stem keeps its *."""
    return {
        spelling(entry) + "*" * entry.endswith("*"): meaning
        for language in _languages().values()
        for meaning, entries in language[section].items()
        for entry in entries.split(",")
    }


def misspelt_name(spelt: str) -> str | None:
    """What the long name of an uncertainty means that it differs from by a letter or two, as "uncertanity" does."""
    near = _long_names().get(spelt[:3], {}) if len(spelt) >= _LONG_NAME else {}
    close = get_close_matches(spelt, [name for name in near if abs(len(name) - len(spelt)) < 3], 1, 0.9) if near else []
    return near[close[0]] if close else None


@cache
def _long_names() -> dict[str, dict[str, str]]:
    """Those of one word, by their first letters."""
    found: dict[str, dict[str, str]] = {}
    for language in _languages().values():
        for kind in ("uncertainty", "scatter"):
            for name in map(str.strip, language["names"].get(kind, "").split(",")):
                if len(name) >= _LONG_NAME and " " not in name:
                    found.setdefault(folded(name)[:3], {})[folded(name)] = kind
    return found


@cache
def entries(meaning: str) -> frozenset[str]:
    """The spellings of one list under [words]. One word may stand in several."""
    lists = (language["words"].get(meaning, "") for language in _languages().values())
    return frozenset(spelling(entry) for each in lists for entry in each.split(",")) - {""}


def symbols_of(name: str) -> set[str]:
    """The letters that stand for this quantity, and are not its unit."""
    return {*_symbols().get(spelling(name), "")}


@cache
def _symbols() -> dict[str, str]:
    lists = (each for language in _languages().values() for each in language.get("symbols", {}).items())
    return {spelling(name): letters for letters, names in lists for name in names.split(",")}


def languages_of(name: str) -> frozenset[str]:
    """The languages that have this name, or a word of it, as the name of a column."""
    spellings = {spelling(name), *(folded(word) for word in words_of(name) if len(word) > 3)}
    return frozenset(code for code in _languages() if spellings & _names_in(code))


@cache
def _names_in(code: str) -> frozenset[str]:
    return frozenset(spelling(name) for names in _languages()[code]["names"].values() for name in names.split(","))


@cache
def _languages() -> dict[str, dict[str, dict[str, str]]]:
    found = sorted((files(__package__) / "languages").iterdir(), key=str)
    return {file.name.removesuffix(".toml"): tomllib.loads(file.read_text("utf-8")) for file in found}

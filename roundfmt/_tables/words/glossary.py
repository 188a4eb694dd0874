"""The words of all languages, which stand in languages/ with one file each."""

import re
import tomllib
import unicodedata
from functools import cache
from importlib.resources import files

_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "№": "no"})

# In scripts without blanks, the name of an uncertainty is set apart from what it is of, with the particle between them.
_UNSPACED = re.compile(
    "[的の의]?(相[对對対]|扩展|拡張|标准|標準|合成|상대|확장|표준|不[确確]定度|不確かさ|불확도|[误誤]差|오차)"
)


def words_of(text: str) -> list[str]:
    """The words as they are written. A capital within a word starts another, as in StdUnc and YError."""
    if not text:
        return []
    text = re.sub(
        r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?i:(?<=^standard)(?=(?:mess)?unsicherheit)|(?:(?<=plus)|(?<=minus)|(?<=stat)|(?<=sys)|(?<=syst))(?=err))",
        " ",
        text,
    )
    return re.findall(r"(?:[^\W_]|№)+", _UNSPACED.sub(r" \1 ", unicodedata.normalize("NFC", text)))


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


def spelling(text: str) -> str:
    """What is left of a name without its letter case, accents, spaces and signs."""
    return folded("".join(words_of(text)))


@cache
def glossary(section: str) -> dict[str, str]:
    """What each entry of that section means, by its spelling. A stem keeps its *."""
    return {
        spelling(entry) + "*" * entry.endswith("*"): meaning
        for language in _languages().values()
        for meaning, entries in language[section].items()
        for entry in entries.split(",")
    }


@cache
def entries(meaning: str) -> frozenset[str]:
    """The spellings of one list under [words]. One word may stand in several."""
    lists = (language["words"].get(meaning, "") for language in _languages().values())
    return frozenset(spelling(entry) for each in lists for entry in each.split(",")) - {""}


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

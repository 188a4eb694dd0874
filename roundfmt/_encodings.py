"""Finding the encoding of a text file, without guessing where its bytes allow two readings."""

import codecs
import io
import re
from pathlib import Path
from typing import BinaryIO

from ._errors import RoundfmtError, quoted
from ._files import read_small_file

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16's, with which it starts
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CHUNK = 2**20
_SAMPLE = 2**16

# Bytes from 0xC0 are letters in both code pages. Cyrillic words consist of them; Western words have a few.
_WORD = re.compile(rb"[A-Za-z\xc0-\xff]*[\xc0-\xff][A-Za-z\xc0-\xff]*")
_CYRILLIC_UNITS = {symbol.encode("cp1251") for symbol in "м г с л ч т В К Н Ф".split()}  # noqa: SIM905
# What other encodings look like in these two.
_GARBLED = re.compile(
    rb"[A-Za-z][\x80-\x84\x86-\x89\x8b\x8d-\x90\x9d][a-z]|[\x80-\x9f\xa1-\xaf]{3}"  # DOS, Macintosh: signs in words
    rb"|(?:[\x80-\x9f\xa1-\xaf][\xc0-\xff]){3}"  # East Asian: a sign before each letter
    rb"|[\xe0-\xff][\xc0-\xdf]{4}"  # KOI8: small and capital letters change places
)


def read_text_file(path: Path, what: str) -> str:
    """A small file as text, whichever way an editor saved it."""
    content = read_small_file(path, what)
    try:
        text = content.decode(find_encoding(io.BytesIO(content), "save it as UTF-8"))
    except (RoundfmtError, UnicodeError) as error:
        raise RoundfmtError(f"cannot read the {what} {path}: {error}") from None
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")


def known_encoding(name: str) -> str:
    try:
        b"0000".decode(name, "ignore")
    except (LookupError, ValueError):
        raise RoundfmtError(
            f"unknown encoding {quoted(name)}; choose one such as utf-8, utf-16, cp1251 or cp1252"
        ) from None
    return name


def marked_encoding(file: BinaryIO) -> str | None:
    """The encoding that a byte-order mark names."""
    file.seek(0)
    start = file.read(4)
    return next((name for mark, name in _MARKS if start.startswith(mark)), None)


def find_encoding(file: BinaryIO, remedy: str) -> str:
    if marked := marked_encoding(file):
        return marked
    file.seek(0)
    start = file.read(4096)
    if b"\0" in start:
        even, odd = start[::2].count(0), start[1::2].count(0)
        if max(even, odd) > len(start) / 16 and min(even, odd) < max(even, odd) / 8:
            return "utf-16-be" if even > odd else "utf-16-le"
        raise RoundfmtError("it is not a text file")
    return "utf-8" if _is_utf8(file) else _code_page(_lines_beyond_ascii(file), remedy)


def _is_utf8(file: BinaryIO) -> bool:
    file.seek(0)
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        while chunk := file.read(_CHUNK):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _lines_beyond_ascii(file: BinaryIO) -> bytes:
    file.seek(0)
    lines: list[bytes] = []
    while sum(map(len, lines)) < _SAMPLE and (chunk := file.read(_CHUNK)):
        lines += [line for line in chunk.splitlines() if not line.isascii()]
    return b"\n".join(lines)[:_SAMPLE]


def _code_page(sample: bytes, remedy: str) -> str:
    """Windows-1251 or -1252. A table has too few words for statistics alone, so the shape of its words decides."""
    from charset_normalizer import from_bytes

    if re.search(rb"[\xc2\xc3][\x80-\xbf]|(?:[\xd0\xd1][\x80-\xbf]){2}", sample):
        raise RoundfmtError(f"it is partly in UTF-8 and partly in another encoding; {remedy}")
    words = _WORD.findall(sample)
    cyrillic = sum(min(word) >= 0xC0 and (len(word) > 1 or word in _CYRILLIC_UNITS) for word in words)
    western = sum(min(word) < 0xC0 for word in words)
    candidates = ["cp1251"] if cyrillic > 2 * western else ["cp1252"] if western > 2 * cyrillic else []
    # Signs such as ° µ ± are the same in both; ² and ³ only Windows-1252 has.
    if not candidates and not re.search(rb"[\xc0-\xd6\xd9-\xff]", sample):
        candidates = ["cp1252"]
    if candidates and not _GARBLED.search(sample) and from_bytes(sample, cp_isolation=candidates, threshold=2.0).best():
        return candidates[0]
    raise RoundfmtError(f"it is not in UTF-8, and its text does not show whether it is cp1251 or cp1252; {remedy}")

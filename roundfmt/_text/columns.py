"""Lining up text and numbers in columns."""

import re
import unicodedata
from collections.abc import Iterable, Sequence


def width(text: str) -> int:
    """How many cells of a terminal the text takes."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.category(sign) in ("Mn", "Cf") else 2 if unicodedata.east_asian_width(sign) in "WF" else 1
        for sign in text
    )


def padded(text: str, to: int, *, right: bool = False) -> str:
    fill = " " * (to - width(text))
    return fill + text if right else text + fill


def at_decimal_sign(number: str, decimal_sign: str) -> tuple[str, str]:
    """A printed number as its whole part and the rest."""
    match = re.match(rf"[^0-9]*[0-9]+(?:[^0-9 \u00a0·{decimal_sign}][0-9]+|\u00a0[0-9]{{3}})*", number)
    end = match.end() if match else len(number)
    return number[:end], number[end:]


def aligned(parts: Sequence[tuple[str, str]]) -> list[str]:
    """The numbers at one length, with their decimal signs one above the other."""
    left, right = (max((width(pair[side]) for pair in parts), default=0) for side in (0, 1))
    return [padded(whole, left, right=True) + padded(rest, right) for whole, rest in parts]


def text_table(headers: Sequence[Sequence[str]], rows: Iterable[Sequence[str]], right: Sequence[bool]) -> list[str]:
    """The lines of a table. Each header is a sequence of lines."""
    height = max(map(len, headers))
    top = [[header[line] if line < len(header) else "" for header in headers] for line in range(height)]
    body = [[visible(cell) for cell in row] for row in rows]
    widths = [max(map(width, column)) for column in zip(*top, *body, strict=True)]
    return [
        "  ".join(padded(cell, to, right=side) for cell, to, side in zip(row, widths, right, strict=True)).rstrip()
        for row in (*top, ["-" * each for each in widths], *body)
    ]


def visible(text: str) -> str:
    """The text on one line, without the control characters that a terminal would obey."""
    return text if text.isprintable() else re.sub("[\x00-\x1f\x7f-\x9f]", "\ufffd", re.sub("[\t\r\n]+", " ", text))

"""TOML files, and tables in them whose every key is accounted for."""

import tomllib
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

from ._encodings import read_text_file
from ._errors import RoundfmtError, quoted, suggestion

FORMAT_VERSION = 1


def read_toml(path: Path, what: str) -> dict[str, Any]:
    try:
        content = tomllib.loads(read_text_file(path, what), parse_float=Decimal)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise RoundfmtError(f"the {what} {path} is not valid TOML: {error}") from None
    version = content.pop("format_version", FORMAT_VERSION)
    if version != FORMAT_VERSION:
        raise RoundfmtError(
            f"the {what} {path} has format_version {quoted(version)}; this roundfmt reads {FORMAT_VERSION}"
        )
    return content


def check_keys(table: object, known: Iterable[str], where: str) -> Mapping[str, Any]:
    """The table, if it is one and has no key but these."""
    if not isinstance(table, Mapping):
        raise RoundfmtError(f"{where} must be a table, not {quoted(table)}")
    keys = list(known)
    for key in table:
        if key not in keys:
            raise RoundfmtError(
                f"unknown key {quoted(key)} in {where}{suggestion(key, keys)}; the keys are {', '.join(keys)}"
            )
    return table

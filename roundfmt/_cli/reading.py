"""The flags that say how a table is to be read."""

import sys
from pathlib import Path
from typing import Any, BinaryIO

import click

from .._errors import RoundfmtError, quoted
from .flags import choice, details, together

flags = together(
    click.option("--value", metavar="COLUMN", help="The column of the values, by header or number."),
    click.option(
        "--uncertainty",
        metavar="COLUMN",
        help="A column; one for all, ±0.1; or two ends, 'low .. high'.",
    ),
    click.option("--nominal", metavar="COLUMN", help="The column of the nominal values."),
    click.option("--indication", metavar="COLUMN", help="The column of the indicated values."),
    click.option("--column", "columns", metavar="ROLE=COLUMN", multiple=True, help="Any other column, by its role."),
    click.option(
        "--pair", "pairs", nargs=2, metavar="VALUE UNCERTAINTY", multiple=True, help="One of several results."
    ),
    click.option(
        "--header", "headers", nargs=2, metavar="COLUMN TEXT", multiple=True, help="Read a column as if so headed."
    ),
    click.option("--unit", metavar="UNIT", help="One unit for all rows."),
    details,
    click.option("--expand/--no-expand", default=None, help="Whether the uncertainty is yet to be multiplied by k."),
    choice(
        "--error", ("absolute", "relative", "correction", "relative-correction"), "Compute this from the indication."
    ),
    choice("--incomplete", ("refuse", "keep", "skip"), "For a row that lacks a value or an uncertainty."),
    click.option("--unsigned", is_flag=True, default=None, help="Drop the minus of a negative uncertainty."),
    choice("--limits-of", ("result", "indication"), "What the limits of the table apply to."),
    click.option("--tolerance", metavar="FORMULA", help="For all rows, as '0.1 % of reading + 2 digits'."),
    click.option("--full-scale", metavar="SIZE", help="The instrument's range for all rows, as '10 bar'."),
    choice("--quantisation", ("triangular", "normal", "ideal"), "Add the resolution column's contribution."),
    click.option("--sheet", metavar="NAME", help="The sheet of a workbook, by name or number."),
    click.option("--table", type=int, metavar="N", help="One of a sheet's tables, as `roundfmt inspect` numbers them."),
    click.option("--range", metavar="CELLS", help="The table with its header: B5:H20, 5:20, or a name."),
    click.option("--header-rows", type=int, metavar="N", help="How many rows the header has; 0 for none."),
    click.option("--skip-rows", metavar="ROWS", help="Rows to leave out, as the sheet numbers them: 7,12:14."),
    click.option("--transpose", is_flag=True, default=None, help="The results stand in columns."),
    choice("--hidden", ("skip", "keep"), "Hidden rows and columns. Documents skip them by default."),
    click.option("--encoding", metavar="NAME", help="The encoding of a text file, such as cp1251."),
    click.option("--delimiter", metavar="SIGN", help="What separates the cells: a character, or tab."),
    choice("--decimal", ("point", "comma"), "The decimal sign of the table."),
)


def keywords(given: dict[str, Any]) -> dict[str, Any]:
    columns: dict[str, list[str]] = {}
    for text in given["columns"]:
        role, sign, header = text.partition("=")
        if not sign:
            raise RoundfmtError(f"--column must be given as ROLE=COLUMN, not as {quoted(text)}")
        role = role.strip().replace("-", "_")
        columns[role] = [*(columns.get(role, ()) if role == "text" else ()), header.strip()]
    return {**given, "columns": columns or None, "pairs": given["pairs"] or None, "headers": given["headers"] or None}


def source(file: str) -> Path | BinaryIO:
    return sys.stdin.buffer if file == "-" else Path(file)

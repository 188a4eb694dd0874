"""An error or a correction that the table states, and that is not the difference of its row."""

from collections.abc import Iterator
from contextlib import suppress

from ...._errors import RoundfmtError
from ...fields.field import Field
from ...request import naming
from ..casting import Casting
from ..differences import is_difference
from ..plan import KINDS, Outcome, Plan, Query, warning
from .stretch import MOST_ROWS_NAMED, in_rows


def stated_errors(plan: Plan, outcome: Outcome, casting: Casting) -> Iterator[Query]:
    kind, value = outcome.kind, outcome.value
    is_alone = sum(bool(each.kind.sign) for each in plan.outcomes) == 1
    if not (kind.sign and value and plan.basis and "indication" in plan.given and is_alone) or outcome.printed:
        return
    fields: list[Field] = [value, plan.given[plan.basis], plan.given["indication"]]
    readers, units = [*map(casting.sample.reader, fields)], casting.sample.units
    opposite = next(each for each in KINDS.values() if each[1:] == (-kind.sign, kind.is_relative))
    rows: list[int] = []
    count, is_opposite = 0, True
    for number, cells in plan.region.rows():
        with suppress(RoundfmtError):
            stated, reference, indication = (reader.read(cells) for reader in readers)
            if not is_difference(kind, stated, reference, indication, units):
                count, rows = count + 1, [*rows, number][:MOST_ROWS_NAMED]
                is_opposite = is_opposite and is_difference(opposite, stated, reference, indication, units)
    if not count:
        return
    column, *terms = (field.column for field in fields)
    question = f"{in_rows(plan.region, rows, count)}: {column} is not " + " less ".join(map(str, terms[:: -kind.sign]))
    answers: list[dict[str, object]] = [naming(opposite.role, casting.header_of(column))] if is_opposite else []
    yield warning("result", question + (", but the opposite" if is_opposite else ""), *answers, {"error": kind.keyword})

"""More rows than the Sample has, each with its number: for doubts about single rows, which are to be named."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple, Self

from ...._errors import RoundfmtError
from ...regions.region import Region
from ..sample import Sample

_ROWS_EXAMINED = 1000
MOST_ROWS_NAMED = 5


class Stretch(NamedTuple):
    """Its rows are given by their positions in `sample`."""

    region: Region
    sample: Sample
    numbers: Sequence[int]

    @classmethod
    def of(cls, region: Region, sample: Sample) -> Self:
        rows: dict[int, list[str]] = {}
        with suppress(RoundfmtError):  # whoever reads the rows reports it
            rows.update(islice(region.rows(), _ROWS_EXAMINED))
        return cls(region, sample.of_rows([*rows.values()]), [*rows])

    def where(self, positions: Iterable[int]) -> str:
        numbers = [self.numbers[each] for each in positions]
        return in_rows(self.region, numbers[:MOST_ROWS_NAMED], len(numbers))

    def leaving_out(self, positions: Iterable[int]) -> str:
        return self.region.leaving_out([self.numbers[each] for each in positions])


def in_rows(region: Region, first: Sequence[int], count: int) -> str:
    return f"in {region.name}, {region.row_names(first, count)}"

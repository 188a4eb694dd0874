"""An uncertainty that is stated once gets a column after the table's own, so that it is read like any other."""

from collections.abc import Sequence

from ..._units.system import UnitSystem
from ..regions.region import Region
from ..request import Request
from ..words.column import Column
from ..words.constants import read_constant
from ..words.names import Meaning


def with_constants(
    region: Region, columns: Sequence[Column], request: Request, units: UnitSystem
) -> tuple[Region, tuple[Column, ...]]:
    headers = {column.header for column in columns}
    asked = (" ".join(text.split()) for role, text in request.named if role == "uncertainty")
    constants = {str(column.constant): column.constant for column in columns if column.constant}
    constants |= {text: constant for text in asked if text not in headers and (constant := read_constant(text, units))}
    if not constants:
        return region, tuple(columns)
    added = (
        Column(index, text, "", Meaning("constant"), constant.unit)
        for index, (text, constant) in enumerate(constants.items(), len(columns))
    )
    return region.with_cells([constant.number for constant in constants.values()]), (*columns, *added)

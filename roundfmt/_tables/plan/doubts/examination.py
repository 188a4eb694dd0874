"""The one examination of a Plan, against itself and against its rows."""

from collections.abc import Iterator

from ...._errors import Doubt
from ...request import naming
from ..casting import Casting
from ..plan import Plan, Query, warning
from .brackets import brackets
from .cell_units import cell_units
from .coverages import coverages
from .disguises import disguises
from .distances import distances
from .last_digits import last_digits
from .leftovers import leftovers
from .loose_words import loose_words
from .meant_units import meant_units
from .misfits import misfits
from .neighbours import neighbours
from .notes import of_notes
from .other_partners import other_partners
from .shares import shares
from .stated_errors import stated_errors
from .strays import strays
from .stretch import Stretch
from .unit_columns import unit_columns
from .verdicts import beside_verdicts
from .weak_names import weak_names


def examine(plan: Plan, casting: Casting) -> list[Query]:
    """Of the doubts that stop the work, the first is raised."""
    stretch = Stretch.of(plan.region, casting.sample)
    of_plan = _of_request, unit_columns, meant_units, of_notes, beside_verdicts
    of_each = weak_names, coverages, stated_errors
    of_columns = loose_words, misfits, shares, last_digits, other_partners, neighbours, leftovers
    return [
        *(query for check in of_plan for query in check(plan, casting)),
        *(query for outcome in plan.outcomes for check in of_each for query in check(plan, outcome, casting)),
        *disguises(plan, casting, stretch),
        *(query for check in of_columns for query in check(plan, casting)),
        *(query for check in (distances, brackets, cell_units) for query in check(plan, casting, stretch)),
        *strays(plan, stretch),
    ]


def _of_request(plan: Plan, casting: Casting) -> Iterator[Query]:
    name = plan.region.name
    if plan.request.quantisation and not casting.has("resolution"):
        question = f"{name} has no resolution column for the quantisation; name it with --column resolution=COLUMN"
        yield Query("resolution", Doubt(question))
    if (
        plan.request.names("nominal")
        and not casting.has("reference")
        and any(each.value is None for each in plan.outcomes)
    ):
        for column in filter(casting.sample.holds_numbers, casting.free("reference")):
            header = casting.header_of(column)
            question = f"in {name}, the error is taken against {casting.column('nominal')}, not against {column}"
            yield warning("result", question, naming("reference", header), naming("text", header), columns=(column,))

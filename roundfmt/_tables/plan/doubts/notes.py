"""Titles, comments and footnotes that state what the headers leave out."""

import re
from collections.abc import Iterator

from ...._errors import Doubt, quoted
from ...words.column import FOOTNOTE_MARK, Column
from ...words.notes import calls_uncertainties_relative, units_in
from ..casting import Casting
from ..plan import Plan, Query, warning

_MARK_AT_END = re.compile(f"{FOOTNOTE_MARK}+$").search


def of_notes(plan: Plan, casting: Casting) -> Iterator[Query]:
    sample, request, name, notes = casting.sample, plan.request, plan.region.name, plan.region.notes
    spreads = [spread.field for outcome in plan.outcomes for spread in outcome.spreads]
    if not spreads or not notes:
        return
    meant = {note: _spelt_out(note, spreads[0].column) for note in notes}
    stated = {keyword: (unit, note) for note in notes for keyword, unit in units_in(meant[note], sample.units)}
    fields = [*(field for outcome in plan.outcomes for field in outcome.fields), *plan.given.values()]
    own = next(filter(None, map(sample.unit_of, fields)), None)
    of_values, note = stated.get("unit", (None, ""))
    if of_values and request.unit is None and not own and not any(field.power for field in fields):
        question = f"in {name}, the results have no unit, though a note says {quoted(note)}"
        yield warning("result", question, {"unit": of_values})
    if request.uncertainty_unit is not None or any(sample.unit_of(each) or each.power for each in spreads):
        return
    taken = f"in {name}, {spreads[0].column} is taken"
    unit, note = stated.get("uncertainty_unit", (None, ""))
    if share := next((note for note in notes if calls_uncertainties_relative(meant[note])), None):
        yield warning("result", f"{taken} as absolute, though a note says {quoted(share)}", {"uncertainty_unit": "%"})
    elif unit and (other := sample.units.read(unit)) != (own or of_values):
        answers = ({"uncertainty_unit": each} for each in (unit, own and own.typed) if each)
        doubt = Doubt(f"{taken} in the unit of its value, though a note says {quoted(note)}", *answers)
        of = own or (sample.units.unit(of_values) if sample.units.knows(of_values or "") else None)
        yield Query("result", doubt, blocks=bool(of and sample.is_alike(of, other)))


def _spelt_out(note: str, spread: Column) -> str:
    """The footnote "* in %" goes on where the header "Uncertainty*" ends."""
    mark = _MARK_AT_END(spread.header)
    return re.sub(rf"^{re.escape(mark[0])}\)? ?(?:in )?(?=\S+$)", "uncertainty in ", note) if mark else note

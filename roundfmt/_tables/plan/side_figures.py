"""What may stand between a value and its uncertainty: repeats, their least and their count, a limit of detection."""

from ..words.column import Column
from ..words.glossary import entries, folded_words
from ..words.lexicon import is_summary
from ..words.names import UNCERTAINTIES, VALUES
from .sample import Sample


def past_side_figures(side: Column, spread: Column, sample: Sample) -> Column:
    """In "Mean, Min, Max, SD", the SD is that of the mean. After "Km, SD", Vmax has one of its own."""
    if side.index > spread.index or (spread.kind is None and side.name in spread.name):
        return side
    return _mean_of(spread, sample) or _before(side, spread, sample) or side


def _mean_of(spread: Column, sample: Sample) -> Column | None:
    """That of a plain "SD", if several means and SDs come in turn."""
    if spread.kind != "scatter":
        return None
    means = [*filter(_is_mean, sample.columns)]
    spreads = [each for each in sample.columns if each.kind == "scatter" and each.name == spread.name]
    if not 1 < len(means) == len(spreads):
        return None
    position = spreads.index(spread)
    in_turn = sorted([*means, *spreads], key=lambda column: column.index)
    return means[position] if means in (in_turn[::2], in_turn[1::2]) else None


def _is_mean(column: Column) -> bool:
    return column.kind == "value" and is_summary(column.name)


def _before(side: Column, spread: Column, sample: Sample) -> Column | None:
    """The column that a side figure is about."""
    marks = _marks(side, spread)
    others = (each for each in sample.columns[: side.index][::-1] if not sample.is_unit_column(each))
    value = next((each for each in others if not _marks(each, spread)), None) if marks else None
    if not value or value.meaning.kind in UNCERTAINTIES or not sample.holds_numbers(value):
        return None
    if rest := [word for word in folded_words(side.name) if word not in marks]:
        return value if folded_words(value.name)[: len(rest)] == rest else None
    is_scatter, is_repeated = spread.meaning.kind == "scatter", sum(x.name == side.name for x in sample.columns) > 1
    is_count = is_scatter and side.kind == "other" and sample.last_place(side) == 0
    is_named_so = value.meaning.kind in VALUES and (is_scatter or is_repeated)
    return value if is_count or is_named_so or marks & entries("remarks") else None


def _marks(column: Column, spread: Column) -> set[str]:
    """The words that make a side figure of it, unless the uncertainty has them too."""
    return ({*folded_words(column.name)} - {*folded_words(spread.name)}) & (entries("aside") | entries("remarks"))

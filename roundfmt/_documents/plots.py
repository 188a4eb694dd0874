"""The plot of a table's results with their uncertainty bars and limits, as lines and labels."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor

from .._numbers.exact import EXACT, to_decimal
from .._text.exponents import auto
from .._text.typesetter import Typesetter
from .context import Label, Line, Plot
from .points import Point
from .wording import Phrase

_WIDTH, _HEIGHT = 470, 200
_TOP, _RIGHT_MARGIN = 6, 14
_LETTER = 4.8  # the width of an average letter, in points
_LINE = 11


class _Axis:
    """Exact until it reaches the page, since 10 000 000.01 and 10 000 000.02 must land apart."""

    def __init__(self, numbers: Sequence[Fraction], typesetter: Typesetter) -> None:
        low, high = min(numbers), max(numbers)
        margin = (high - low) / 16 or abs(high) / 10 or 1
        self.low, self.high = low - margin, high + margin
        rough = to_decimal((self.high - self.low) / 7)
        steps = (Decimal(digit).scaleb(rough.adjusted(), EXACT).normalize(EXACT) for digit in (1, 2, 5, 10))
        step = next(step for step in steps if step >= rough)
        counts = range(ceil(self.low / Fraction(step)), floor(self.high / Fraction(step)) + 1)
        power = auto(EXACT.multiply(step, max(counts, key=abs)), step)
        self.ticks = [
            (count * Fraction(step), typesetter.quantity(EXACT.multiply(step, count), None, power) if count else "0")
            for count in counts
        ]

    def share(self, number: Fraction) -> float:
        return float((number - self.low) / (self.high - self.low))


def draw(
    name: str,
    points: Sequence[Point],
    names: Sequence[str],
    titles: tuple[Phrase, Phrase],
    caption: Phrase,
    typesetter: Typesetter,
) -> Plot | None:
    """`names` label the points where they have no scale of nominal values; `titles` are for x and y.

    There is no plot of numbers so long that their labels would fill it.
    """
    values = [Fraction(point.result.value) for point in points]
    bars = [
        (value - Fraction(p.result.uncertainty), value + Fraction(p.result.uncertainty))
        for value, p in zip(values, points, strict=True)
    ]
    limits = [limit for point in points for limit in point.limits if limit is not None]
    y_axis = _Axis([*(end for bar in bars for end in bar), *limits], typesetter)
    x_title, y_title = titles
    left = _LINE * len(y_title.lines) + 12 + _LETTER * max(len(text) for _, text in y_axis.ticks)
    if left > _WIDTH / 2:
        return None
    right, bottom = _WIDTH - _RIGHT_MARGIN, _HEIGHT - 2 * _LINE - 8
    shares, x_ticks = _positions(points, names, right - left, typesetter)

    def x(share: float) -> float:
        return round(left + share * (right - left), 2)

    def y(number: Fraction) -> float:
        return round(bottom - y_axis.share(number) * (bottom - _TOP), 2)

    lines = [Line("grid" if tick else "zero", x(0), y(tick), x(1), y(tick)) for tick, _ in y_axis.ticks]
    lines += [Line("frame", x(share), bottom, x(share), bottom + 3) for share, _ in x_ticks]
    corners = [(x(0), _TOP), (x(1), _TOP), (x(1), bottom), (x(0), bottom), (x(0), _TOP)]
    lines += [Line("frame", *start, *end) for start, end in pairwise(corners)]
    lines += [Line("limit", x(start), y(limit), x(end), y(limit)) for start, end, limit in _limit_spans(points, shares)]
    cap = round(min(2.5, (right - left) / len(points) / 3), 2)
    for share, (low, high) in zip(shares, bars, strict=True):
        lines.append(Line("bar", x(share), y(low), x(share), y(high)))
        lines += [
            Line("bar", round(x(share) - cap, 2), y(end), round(x(share) + cap, 2), y(end)) for end in (low, high)
        ]
    labels = [
        *(Label(text, round(left - 4, 2), round(y(tick) + 3, 2), "end") for tick, text in y_axis.ticks),
        *(Label(text, x(share), bottom + 2 + _LINE) for share, text in x_ticks),
        Label(x_title, x(0.5), _HEIGHT - 3),
        *(Label(line, _LINE * n, (bottom + _TOP) / 2, is_upright=False) for n, line in enumerate(y_title.lines, 1)),
    ]
    dots = [(x(share), y(value)) for share, value in zip(shares, values, strict=True)]
    return Plot(name, caption, _WIDTH, _HEIGHT, lines, dots, max(0.8, round(cap * 0.8, 2)), labels)


def nominal_scale(points: Sequence[Point]) -> list[Fraction] | None:
    """The nominal values, if every point has one and they are in one unit."""
    nominals = [point.given.get("nominal") for point in points]
    if None in nominals or len({nominal and nominal.unit for nominal in nominals}) > 1:
        return None
    return [Fraction(nominal.number) for nominal in nominals if nominal]


def _positions(
    points: Sequence[Point], names: Sequence[str], width: float, typesetter: Typesetter
) -> tuple[list[float], list[tuple[float, str]]]:
    """Where each point stands, from 0 to 1, and the ticks."""
    nominals = nominal_scale(points)
    if nominals and len(set(nominals)) == len(points) > 1:
        axis = _Axis(nominals, typesetter)
        shares = [*map(axis.share, nominals)]
        # Points a decade apart, as 1, 10, 100, 1000, would crowd into one corner of a linear scale.
        if min(b - a for a, b in pairwise(sorted(shares))) > 0.1 / len(points):
            return shares, [(axis.share(tick), text) for tick, text in axis.ticks]
    shares = [(position + 0.5) / len(points) for position in range(len(points))]
    every = ceil(len(points) * (max(map(len, names)) + 2) * _LETTER / width)
    return shares, list(zip(shares, names, strict=True))[::every]


def _limit_spans(points: Sequence[Point], shares: Sequence[float]) -> list[tuple[float, float, Fraction]]:
    """Each limit reaches half-way to the neighbouring points; equal neighbours make one line."""
    ordered = sorted(zip(shares, points, strict=True), key=lambda pair: pair[0])
    edges = [0.0, *((one[0] + other[0]) / 2 for one, other in pairwise(ordered)), 1.0]
    spans: list[tuple[float, float, Fraction]] = []
    for side in 0, 1:
        for (start, end), (_, point) in zip(pairwise(edges), ordered, strict=True):
            if (limit := point.limits[side]) is not None:
                is_continued = spans and spans[-1][1:] == (start, limit)
                spans.append((spans.pop()[0] if is_continued else start, end, limit))
    return spans

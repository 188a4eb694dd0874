"""Finding where a function crosses zero, without SciPy."""

from collections.abc import Callable

_MOST_STEPS = 200


def last_not_above_zero(function: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """The crossing between `low`, where the function is at most 0, and `high`, where it is above.

    The answer lies on the side of `low`, within the relative `tolerance`. The method is false position
    in its Illinois form, with a bisection wherever that stalls.
    """
    at_low, at_high = function(low), function(high)
    last_moved = 0
    for step in range(_MOST_STEPS):
        if abs(high - low) <= tolerance * max(abs(low), abs(high)):
            break
        middle = low + (high - low) * at_low / (at_low - at_high)
        if step % 4 == 3 or not min(low, high) < middle < max(low, high):
            middle = (low + high) / 2
        at_middle = function(middle)
        if at_middle > 0:
            high, at_high = middle, at_middle
            at_low /= 2 if last_moved > 0 else 1
            last_moved = 1
        else:
            low, at_low = middle, at_middle
            at_high /= 2 if last_moved < 0 else 1
            last_moved = -1
    return low

"""What the benchmarks share: their input, and timing in turns so that a busy machine slows all alike."""

import random
import time
from collections.abc import Callable, Mapping
from pathlib import Path

Pair = tuple[float, float]


def pairs(count: int) -> list[Pair]:
    """Values over nine decades, with uncertainties from 0.001 % to 10 % of them."""
    generator = random.Random(1)
    values = [generator.uniform(-10, 10) * 10 ** generator.randint(-4, 4) for _ in range(count)]
    return [(value, abs(value) * 10 ** generator.uniform(-5, -1)) for value in values]


def write_csv(path: Path, rows: int) -> Path:
    some = pairs(min(rows, 5000))
    with path.open("w", encoding="utf-8") as file:
        file.write("serial,value,uncertainty,unit\n")
        for number in range(rows):
            value, uncertainty = some[number % len(some)]
            file.write(f"{number:07},{value!r},{uncertainty!r},m\n")
    return path


def in_turns(work: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """The least time that each piece of work took, in seconds, after a first round that warms the caches."""
    best = dict.fromkeys(work, float("inf"))
    for round_number in range(rounds + 1):
        for name, run in work.items():
            start = time.perf_counter()
            run()
            if round_number:
                best[name] = min(best[name], time.perf_counter() - start)
    return best


def report(what: str, ratio: float, against: str) -> None:
    print(f"{what:<50}{ratio:7.2f} × {against}")

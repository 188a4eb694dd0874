"""`roundfmt table` on up to a million rows: its peak memory, and whether its time grows in step. POSIX only."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import write_csv

SIZES = (100_000, 300_000, 1_000_000)
# ru_maxrss is in bytes on macOS and in kilobytes elsewhere.
MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10


def measure(table: Path, output: Path) -> tuple[float, float]:
    """Seconds and megabytes."""
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, "-m", "roundfmt", "table", table, "-o", output]) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit("roundfmt table failed")
    return time.perf_counter() - start, usage.ru_maxrss / MEGABYTE


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        tables = {rows: write_csv(Path(folder, f"{rows}.csv"), rows) for rows in SIZES}
        for ending in "csv", "jsonl":
            runs = {rows: measure(table, Path(folder, f"out.{ending}")) for rows, table in tables.items()}
            first = runs[SIZES[0]][0] / SIZES[0]
            for rows, (seconds, megabytes) in runs.items():
                ratio = seconds / rows / first
                print(
                    f"CSV to {ending:<6}{rows:>10,} rows {megabytes:6.0f} MB {ratio:6.2f} × the first run's time a row"
                )

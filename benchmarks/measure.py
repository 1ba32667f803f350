"""Times whole processes, taking turns so that they meet the same load. Unix only."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

ENTERIC = [sys.executable, "-m", "pipeline"]


class Measure(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:6.2f} s {self.megabytes:6.0f} MB"


def once(command: Sequence[object]) -> Measure:
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(map(str, command))}")
    return Measure(time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


def side_by_side(commands: Mapping[str, Callable[[int], Sequence[object]]], rounds: int) -> dict[str, Measure]:
    """Median time and peak memory. Each command is built from the number of the round."""
    runs: dict[str, list[Measure]] = {name: [] for name in commands}
    for number in range(rounds):
        for name, command in commands.items():
            runs[name].append(once(command(number)))
    results = {
        name: Measure(statistics.median(m.seconds for m in found), max(m.megabytes for m in found))
        for name, found in runs.items()
    }
    for name, result in results.items():
        print(f"{name:<44}{result}")
    return results


def verdict(name: str, value: float, limit: float) -> bool:
    print(f"{name}: {value:.2f} (at most {limit:g}: {'met' if value <= limit else 'MISSED'})")
    return value <= limit

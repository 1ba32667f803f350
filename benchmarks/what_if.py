"""`enteric.what_if` in a notebook, beside a full run with the same scenario as a file.

Usage: python benchmarks/what_if.py
The first call is shown apart, as it also imports pandas and pandera.
"""

import statistics
import sys
import tempfile
import timeit
from pathlib import Path

from measure import ENTERIC, side_by_side, verdict

import enteric

CHANGE = {"categories": ["dairy_cows"], "by_year": 2030, "headcount_pct": -10}

with tempfile.TemporaryDirectory() as temporary:
    folder, file = Path(temporary), Path(temporary, "scenario.toml")
    file.write_text("name = 'a'\n[[change]]\n" + "".join(f"{key} = {value}\n" for key, value in CHANGE.items()))
    (run,) = side_by_side(
        {"full run": lambda n: [*ENTERIC, "run", "--input", file, "--out", folder / str(n)]}, 3
    ).values()
    first, *later = timeit.repeat(lambda: enteric.what_if([CHANGE], folder / "0"), number=1, repeat=10)

print(f"what_if: {first:.2f} s with its imports, then {statistics.median(later):.3f} s")
sys.exit(not verdict("what_if / full run", statistics.median(later) / run.seconds, 1 / 20))

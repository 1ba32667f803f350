"""`make test` beside the default run.

Usage: python benchmarks/quick_tests.py
"""

import sys
import tempfile
from pathlib import Path

from measure import ENTERIC, side_by_side, verdict

with tempfile.TemporaryDirectory() as temporary:
    folder = Path(temporary)
    (folder / "nothing").mkdir()
    commands = {
        "default run": lambda n: [*ENTERIC, "run", "--input", folder / "nothing", "--out", folder / f"default{n}"],
        "make test": lambda n: ["make", "-C", Path(__file__).parents[1], "test"],
    }
    default, tests = side_by_side(commands, rounds=3).values()

sys.exit(not verdict("make test / default run", tests.seconds / default.seconds, 15))

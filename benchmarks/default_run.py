"""The default run beside a job of 20 empty assets; with a folder of Agreste's exports, that run too.

Usage: python benchmarks/default_run.py [FOLDER...]
Every run starts from an empty output folder, so nothing is cached and a release is written.
"""

import sys
import tempfile
from pathlib import Path

from measure import ENTERIC, side_by_side, verdict

with tempfile.TemporaryDirectory() as temporary:
    folder = Path(temporary)
    (folder / "nothing").mkdir()
    commands = {
        "20 empty assets": lambda n: [sys.executable, Path(__file__).with_name("empty_job.py"), folder / f"home{n}"],
        "default run": lambda n: [*ENTERIC, "run", "--input", folder / "nothing", "--out", folder / f"default{n}"],
    }
    if inputs := [word for path in sys.argv[1:] for word in ("--input", path)]:
        commands["run with local files"] = lambda n: [*ENTERIC, "run", *inputs, "--out", folder / f"local{n}"]
    baseline, default, *local = side_by_side(commands, rounds=5).values()

met = [
    verdict("default run / empty job", default.seconds / baseline.seconds, 2.2),
    verdict("default run, GB", default.megabytes / 1000, 1),
    *(verdict("local run / default run", run.seconds / default.seconds, 2) for run in local),
]
sys.exit(not all(met))

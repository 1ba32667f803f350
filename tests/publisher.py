"""Publishes small releases in a process of its own, which dies or fails at a chosen operation on the disk.

Usage: publisher.py OUT TEXT kill|full. A copy of OUT is made for each operation in turn,
named OUT-1, OUT-2..., until the publication gets through.
"""

import errno
import itertools
import os
import shutil
import signal
import sys
from pathlib import Path

import duckdb

from schemas.files import sha256
from schemas.findings import OutputError
from warehouse import disk, releases, top_level

CHANGES = {"os.rename", "os.remove", "os.rmdir", "os.mkdir", "os.chmod", "os.link", "shutil.copyfile"}


def publish(out, text):
    def write(folder, _name):
        (folder / "excel").mkdir()
        for name in ("published", text):
            (folder / f"excel/{name}.xlsx").write_text(text)
        with duckdb.connect(str(folder / "inventory.duckdb")) as database:
            database.execute("CREATE TABLE about AS SELECT ? AS text", [text])

    with disk.locked(out):
        release, _ = releases.commit(out, {"text": text}, {}, {sha256(Path(__file__)): Path(__file__)}, write)
        return top_level.show(out, release)


def publish_with_fault(out, text, fault, position):
    counter = itertools.count(1)

    def hook(event, arguments):
        is_write = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR) and str(out) in str(arguments[0])
        if (is_write or event in CHANGES) and next(counter) == position:
            if fault == "kill":
                os.kill(os.getpid(), signal.SIGKILL)
            raise OSError(errno.ENOSPC, "No space left on device")

    sys.addaudithook(hook)
    try:
        publish(out, text)
    except OutputError:
        return 1
    return int(next(counter) > position)


if __name__ == "__main__":
    out, text, fault = Path(sys.argv[1]), *sys.argv[2:]
    for position in itertools.count(1):
        copy = Path(shutil.copytree(out, f"{out}-{position}"))
        if not (child := os.fork()):
            os._exit(publish_with_fault(copy, text, fault, position))
        if not os.waitpid(child, 0)[1]:
            break

"""Keeps what was parsed from a publisher's file, so that an unchanged file is parsed once."""

import hashlib
import json
from contextlib import suppress
from functools import cache
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from schemas import codes
from schemas.findings import Finding
from schemas.inputs import READINGS
from sources.reading import Reading


@cache
def _readers_hash() -> str:
    """A change to any reader, code list or message makes every entry stale."""
    folders = (Path(__file__).parents[1], codes.FOLDER.parent)
    paths = sorted(
        path for folder in folders for pattern in ("*.py", "*.csv", "*.po") for path in folder.rglob(pattern)
    )
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()


class ParseCache:
    """Losing an entry costs time and nothing else, so every failure here is a miss."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._wanted: set[Path] = set()

    def _path(self, name: str, sha256: str) -> Path:
        key = hashlib.sha256(json.dumps([name, sha256, _readers_hash()]).encode()).hexdigest()
        path = self._folder / f"{key}.parquet"
        self._wanted.add(path)
        return path

    def get(self, name: str, sha256: str) -> Reading | None:
        """What was read from the file of this name and hash; None if it is not kept."""
        try:
            table = pq.ParquetFile(self._path(name, sha256), page_checksum_verification=True).read()
            layouts, findings = json.loads(table.schema.metadata[b"reading"])
        except (OSError, ValueError, KeyError):
            return None
        figures = READINGS.cast(table.to_pandas())
        return Reading(layouts=layouts, figures=[figures], findings=[Finding(*entry) for entry in findings])

    def put(self, name: str, sha256: str, reading: Reading) -> None:
        """Keep a reading, unless it is of a form, or of a file that may be refused when it is named another time."""
        has_warnings = any(finding.severity != "notice" for finding in reading.findings)
        if reading.forms or (has_warnings and not reading.figures):
            return
        figures = pa.Table.from_pandas(READINGS.stack(reading.figures), preserve_index=False)
        findings = [[*finding, finding.weight_pct, finding.is_leading] for finding in reading.findings]
        entry = figures.replace_schema_metadata({"reading": json.dumps([reading.layouts, findings])})
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
            pq.write_table(entry, self._path(name, sha256), write_page_checksum=True)

    def prune(self) -> None:
        """Delete the entries that this run did not ask for."""
        for path in set(self._folder.glob("*.parquet")) - self._wanted:
            with suppress(OSError):
                path.unlink()

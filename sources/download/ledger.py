"""What was downloaded into a folder, kept there in a hidden file."""

import json
from pathlib import Path
from typing import Any

RECORDS = ".downloads.json"


def records(folder: Path) -> dict[str, dict[str, Any]]:
    """Address, date, hash and licence of each download, by file name."""
    try:
        return dict(json.loads((folder / RECORDS).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}


def add_record(folder: Path, name: str, record: dict[str, Any]) -> None:
    draft = folder / f"{RECORDS}.part"
    draft.write_text(json.dumps(records(folder) | {name: record}, indent=2), encoding="utf-8")
    draft.replace(folder / RECORDS)

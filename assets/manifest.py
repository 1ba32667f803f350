"""Gathers what identifies a release: its tables, and the hash of everything that went into them."""

from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from assets.results import Stage
from methods import parameters
from schemas import catalog, codes
from schemas.files import InputFile, sha256
from schemas.findings import Finding, by_weight
from schemas.table import Tables
from sources import bundled, download
from warehouse import database, releases

PRODUCT_VERSION = version("enteric-inventory")


def warehouse_tables(stages: Iterable[Stage], gwp_set: str) -> Tables:
    stages = list(stages)
    findings = by_weight(finding for stage in stages for finding in stage.findings)
    about = {"product_version": PRODUCT_VERSION, "format_version": str(database.FORMAT_VERSION), "gwp_set": gwp_set}
    own = {
        "findings": pd.DataFrame(findings, columns=Finding._fields).assign(finding_id=range(1, len(findings) + 1)),
        "about": pd.DataFrame(about.items(), columns=["property", "value"]),
    }
    tables = {name: frame for stage in stages for name, frame in stage.tables.items()} | catalog.validate(own)
    return {name: tables[name] for name in catalog.WAREHOUSE}


def content(tables: Tables, files: list[InputFile], options: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Path]]:
    """The manifest's identifying part, and the raw files to keep, by hash."""
    read = tables["input_files"].set_index(["origin", "file"])["sha256"]
    cited = parameters.files() | {f"code_lists/{path.name}": path for path in sorted(codes.FOLDER.glob("*.csv"))}
    hashed = {
        "inputs": {file.name: (read["user", file.name], file.path) for file in files},
        "bundled": {name: (read["bundled", name], path) for name, path in bundled.files().items()},
        "parameters": {name: (sha256(path), path) for name, path in cited.items()},
    }
    manifest = {
        "product_version": PRODUCT_VERSION,
        "format_version": database.FORMAT_VERSION,
        "options": options,
        **{kind: {name: digest for name, (digest, _) in listed.items()} for kind, listed in hashed.items()},
        # The recalculations depend on the release before, not on the inputs.
        "tables": releases.table_hashes({name: frame for name, frame in tables.items() if name != "recalculations"}),
    }
    return manifest, dict(entry for listed in hashed.values() for entry in listed.values())


def origins(files: list[InputFile], hashes: dict[str, str]) -> dict[str, Any]:
    """Address, date and licence of the inputs that we downloaded."""
    found = {file.name: download.records(file.path.parent).get(file.path.name, {}) for file in files}
    return {name: record for name, record in found.items() if record.get("sha256") == hashes[name]}

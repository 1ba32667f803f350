"""Gathers what identifies a release: its tables, and the hash of everything that went into them."""

from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from assets.results import Stage
from methods import parameters
from methods.common._lists import lists
from schemas import catalog, codes
from schemas.files import InputFile, text_sha256
from schemas.findings import Finding, _Bearing, by_weight
from schemas.table import Tables
from sources import bundled
from sources.download import ledger
from warehouse import comparison, database, releases

PRODUCT_VERSION = version("enteric-inventory")


def warehouse_tables(stages: Iterable[Stage], gwp_set: str, recalculated_against: str | None = None) -> Tables:
    """Every table of the warehouse: those of the `stages`, their findings, and `about`."""
    results = list(stages)
    findings = by_weight(finding for result in results for finding in result.findings)
    own = {"findings": findings_table(findings), "about": about(gwp_set, recalculated_against), **lists()}
    tables = {name: frame for result in results for name, frame in result.tables.items()} | catalog.validate(own)
    return {name: tables[name] for name in catalog.WAREHOUSE}


def findings_table(findings: list[Finding]) -> pd.DataFrame:
    """The table `findings`, numbered in the order given."""
    bearings = pd.DataFrame([finding._bearing for finding in findings], columns=_Bearing._fields)
    return (
        pd.DataFrame(findings, columns=Finding._fields)
        .join(bearings)
        .assign(
            weight_pct=[finding.weight_pct for finding in findings],
            is_leading=[finding.is_leading for finding in findings],
            finding_id=range(1, len(findings) + 1),
        )
    )


def about(gwp_set: str, recalculated_against: str | None = None) -> pd.DataFrame:
    """The table that says what made a warehouse."""
    known = {"product_version": PRODUCT_VERSION, "format_version": str(database.FORMAT_VERSION), "gwp_set": gwp_set}
    if recalculated_against:
        known["recalculated_against"] = recalculated_against
    return pd.DataFrame(known.items(), columns=["property", "value"])


def content(tables: Tables, files: list[InputFile], options: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Path]]:
    """The manifest's identifying part, and the raw files to keep, by hash."""
    as_read = tables["input_files"].set_index(["origin", "file"])["sha256"]
    inputs = {file.name: as_read["user", file.name] for file in files}
    own_files, own = bundled.files() | _parameter_files(), own_hashes()
    manifest = {
        "product_version": PRODUCT_VERSION,
        "format_version": database.FORMAT_VERSION,
        "options": options,
        "inputs": inputs,
        "bundled": {name: own[name] for name in bundled.files()},
        "parameters": {name: own[name] for name in _parameter_files()},
        "tables": table_hashes(tables),
    }
    raw_files = {inputs[file.name]: file.path for file in files} | {own[name]: own_files[name] for name in own}
    return manifest, raw_files


def own_hashes() -> dict[str, str]:
    """The hash of each file of bundled figures or parameters, by name."""
    return {name: text_sha256(path) for name, path in (bundled.files() | _parameter_files()).items()}


def table_hashes(tables: Tables) -> dict[str, str]:
    """The hash of each table that the inputs and options alone decide."""
    return releases.table_hashes(comparison.decided_by_the_inputs(tables))


def origins(files: list[InputFile], hashes: dict[str, str]) -> dict[str, Any]:
    """Address, date and licence of the inputs that we downloaded."""
    found = {file.name: ledger.records(file.path.parent).get(file.path.name, {}) for file in files}
    return {name: record for name, record in found.items() if record.get("sha256") == hashes[name]}


def _parameter_files() -> dict[str, Path]:
    code_lists = {f"code_lists/{path.name}": path for path in sorted(codes.FOLDER.glob("*.csv"))}
    return parameters.files() | code_lists

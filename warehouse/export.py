"""Every table as Parquet, and as CSV with a Frictionless data package."""

import json
from collections.abc import Collection
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from schemas.catalog import WAREHOUSE
from schemas.findings import printable
from schemas.table import Table
from warehouse import database

_TYPES = {"text": "string", "int": "integer", "float": "number", "bool": "boolean"}


def inert(frame: pd.DataFrame) -> pd.DataFrame:
    """For CSV: text that a spreadsheet would run as a formula gets an apostrophe, and a terminal's codes go."""

    def guarded(value: object) -> object:
        if not isinstance(value, str):
            return value
        return printable("'" + value if value.startswith(("=", "+", "-", "@", "\t", "\r")) else value)

    frame = frame.copy()
    for position, dtype in enumerate(frame.dtypes):
        if pd.api.types.is_string_dtype(dtype):
            frame.isetitem(position, frame.iloc[:, position].map(guarded))
    return frame


def _resource(table: Table) -> dict[str, Any]:
    fields = [
        {"name": c.name, "type": _TYPES[c.kind], "description": c.comment, "constraints": {"required": not c.nullable}}
        for c in table.columns
    ]
    return {
        "name": table.name,
        "path": f"{table.name}.csv",
        "profile": "tabular-data-resource",
        "description": table.description,
        "format": "csv",
        "encoding": "utf-8",
        "schema": {"fields": fields, "primaryKey": list(table.key), "missingValues": [""]},
    }


def export(source: Path, folder: Path, formats: Collection[str]) -> int:
    """Returns the number of tables."""
    tables = database.read(source, WAREHOUSE)
    about = tables["about"].set_index("property")["value"]
    folder.mkdir(parents=True, exist_ok=True)
    for name, frame in tables.items():
        if "parquet" in formats:
            pq.write_table(pa.Table.from_pandas(frame, preserve_index=False), folder / f"{name}.parquet")
        if "csv" in formats:
            inert(frame).to_csv(folder / f"{name}.csv", index=False, encoding="utf-8", lineterminator="\n")
    if "csv" in formats:
        package = {
            "name": "enteric-inventory",
            "title": "Enteric methane from livestock in France",
            "profile": "tabular-data-package",
            "version": about["product_version"],
            **{name: about[name] for name in ("release", "release_date") if name in about},
            "sources": [
                {"title": "Vermorel et al. 2008, INRA Prod. Anim. 21(5) 403-418"},
                {"title": "Agreste, Statistique agricole annuelle (Licence Ouverte)"},
                {"title": "FAO, FAOSTAT (CC BY 4.0)"},
                {"title": "IFCE, Annuaire ECUS"},
            ],
            "resources": [_resource(table) for table in WAREHOUSE.values()],
        }
        (folder / "datapackage.json").write_text(json.dumps(package, indent=2, ensure_ascii=False), encoding="utf-8")
    return len(tables)

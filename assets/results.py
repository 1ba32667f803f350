"""What an asset is given, and what it hands on."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from assets.resources import Reporter, RunSettings
from schemas import catalog
from schemas.files import InputFile
from schemas.findings import Finding
from schemas.table import Tables
from sources.intake._files import Contents
from warehouse.releases import Release


@dataclass(frozen=True)
class Run:
    settings: RunSettings
    reporter: Reporter


@dataclass
class Stage:
    """Tables by name, and what the checks found.

    An asset returns one where it has more to hand on than one table. A subclass has a field for each thing that
    others may read; a field that holds a frame is named as its table.
    """

    tables: Tables = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    extras: dict[str, Any] = field(default_factory=dict)  # under "metadata", more lines for the asset's page

    def __getitem__(self, name: str) -> Any:
        return self.tables[name] if name in self.tables else self.extras[name]

    def __post_init__(self) -> None:
        """The fields of a subclass can also be had by name, among the tables or the extras."""
        own = {name: value for name, value in vars(self).items() if name not in ("tables", "findings", "extras")}
        frames = {name: value for name, value in own.items() if isinstance(value, pd.DataFrame)}
        self.tables = self.tables | frames
        self.extras = {name: value for name, value in own.items() if name not in frames} | self.extras

    def validate(self) -> None:
        """Checks every table against its schema, and gives it the declared columns and types."""
        self.tables = catalog.validate(self.tables)
        for name in self.tables.keys() & vars(self).keys():
            setattr(self, name, self.tables[name])


@dataclass(kw_only=True)
class _InputFiles(Stage):
    input_files: pd.DataFrame
    files: list[InputFile]
    contents: Contents


@dataclass(kw_only=True)
class Published(Stage):
    release: Release
    is_new: bool
    year: int  # of the workbooks
    all: Tables  # every table of the warehouse

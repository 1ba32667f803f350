"""What an asset is given, and what it hands on."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from assets.resources import Reporter, RunSettings
from schemas import catalog
from schemas.findings import Finding
from schemas.table import Tables


@dataclass(frozen=True)
class Run:
    settings: RunSettings
    reporter: Reporter


@dataclass
class Stage:
    """Tables by name, and what the checks found.

    An asset that others read returns a subclass, with a field for each thing that they may read. A field that holds
    a frame is named as its table.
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

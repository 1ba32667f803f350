"""What a reader hands back."""

from dataclasses import dataclass, field

import pandas as pd

from schemas.findings import Finding
from schemas.inputs import READINGS, UNITS
from sources.tabular.table import TextTable


@dataclass
class Reading:
    layouts: list[str] = field(default_factory=list)
    figures: list[pd.DataFrame] = field(default_factory=list)
    forms: dict[str, list[pd.DataFrame]] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    @property
    def rows_kept(self) -> int:
        return sum(map(len, self.figures)) + sum(len(frame) for frames in self.forms.values() for frame in frames)

    def notice(self, message: str) -> None:
        self.findings.append(Finding("notice", "reading", message))

    def warn(self, en: str, fr: str) -> None:
        self.findings.append(Finding("warning", "reading", en, fr))

    def add_figures(self, table: TextTable, figures: pd.DataFrame) -> None:
        """Keep a publisher's figures, unless the table had problems."""
        table.raise_problems()
        if figures.empty:
            self.notice(f"{where(table)}: skipped, as it has no figure that the inventory uses")
            return
        self.layouts.append(table.header.layout.name)
        unit = figures["measure"].map(UNITS)
        self.figures.append(READINGS.cast(figures.assign(file=table.file, origin="user", unit=unit)))

    def add_form(self, name: str, layout: str, rows: pd.DataFrame) -> None:
        self.layouts.append(layout)
        self.forms.setdefault(name, []).append(rows)


def where(table: TextTable) -> str:
    return table.file if table.sheet is None else f"{table.file}, sheet {table.sheet}"

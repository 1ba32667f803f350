"""What a reader hands back."""

from dataclasses import dataclass, field

import pandas as pd

from schemas.findings import Finding, quoted
from schemas.inputs import READINGS, UNITS
from sources.tabular.table import TextTable


@dataclass
class Reading:
    """What was read from one file, and what there is to say of it."""

    layouts: list[str] = field(default_factory=list)
    figures: list[pd.DataFrame] = field(default_factory=list)
    forms: dict[str, list[pd.DataFrame]] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    @property
    def rows_kept(self) -> int:
        """How many figures and rows of forms were read."""
        return sum(map(len, self.figures)) + sum(len(frame) for frames in self.forms.values() for frame in frames)

    def notice(self, message: str) -> None:
        """For the record: it reaches the table `findings`, and `enteric inspect`."""
        self.findings.append(Finding("notice", "reading", message))

    def warn(self, en: str, fr: str) -> None:
        """For the user: it also reaches the terminal and the workbook."""
        self.findings.append(Finding("warning", "reading", en, fr))

    def skip_unknown_rows(self, table: TextTable, unknown: pd.Series) -> None:
        """One warning that counts a publisher's rows that we do not know. `unknown` has what each of them names."""
        if unknown.empty:
            return
        names = listed([quoted(name) for name in unknown.unique()])
        self.warn(
            f"{where(table)}: {len(unknown):,} row(s) skipped, as we do not know {names}",
            f"{table.file} : {len(unknown)} ligne(s) écartée(s), de libellé inconnu : {names}",
        )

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
        """Keep the rows of one of `schemas.forms`."""
        self.layouts.append(layout)
        self.forms.setdefault(name, []).append(rows)


def listed(names: list[str]) -> str:
    """The first few names, for a message."""
    return ", ".join(names[:10]) + (", ..." if len(names) > 10 else "")


def where(table: TextTable) -> str:
    """The file, and the sheet if there is one."""
    return table.file if table.sheet is None else f"{table.file}, sheet {table.sheet}"

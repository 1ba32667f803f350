"""What a reader hands back."""

from dataclasses import dataclass, field

import pandas as pd

from schemas._messages import Words, as_str, as_text, tr, tr_plural
from schemas._phrases import at, first_few, notice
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

    def notice(self, message: Words) -> None:
        """For the record: it reaches the table `findings`, and `enteric inspect`."""
        self.findings.append(notice("reading", message))

    def warn(self, en: Words, fr: str | None = None) -> None:
        """For the user: it also reaches the terminal and the workbook. `fr` is for a message outside our catalogue."""
        message = as_text(en)
        self.findings.append(Finding("warning", "reading", message.en, fr or message.fr))

    def skip_unknown_rows(self, table: TextTable, unknown: pd.Series) -> None:
        """One warning that counts a publisher's rows that we do not know. `unknown` has what each of them names."""
        if unknown.empty:
            return
        message = tr_plural(
            "{where}: {count:,} row skipped, as we do not know {names}",
            "{where}: {count:,} rows skipped, as we do not know {names}",
            len(unknown),
            where=where(table),
            names=first_few(map(quoted, unknown.unique())),
        )
        self.warn(message)

    def add_figures(self, table: TextTable, figures: pd.DataFrame) -> None:
        """Keep a publisher's figures, unless the table had problems."""
        table.raise_problems()
        if figures.empty:
            self.notice(tr("{where}: skipped, as it has no figure that the inventory uses", where=where(table)))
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
    return as_str(first_few(names))


def where(table: TextTable) -> str:
    """The file, and the sheet if there is one."""
    return table.file if table.sheet is None else as_str(at(table.file, f"sheet {table.sheet}"))

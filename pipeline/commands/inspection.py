"""What was read from one file: the rows on stdout, the same for every form of the same data; the rest on stderr."""

import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.csv

from methods.herd import own_figures
from pipeline.commands import _trial
from pipeline.terminal import console
from schemas import codes
from schemas._messages import fill, join, tr, tr_plural
from schemas._phrases import DATASETS, label_of, message_of
from schemas.findings import InputError, Text, printable, spans
from schemas.forms import FORMS
from schemas.inputs import FIGURE_KEY, READINGS
from sources.intake import precedence
from sources.intake.recognise import read_file
from sources.reading import Reading

_PUBLISHERS = {"agreste": "Agreste", "faostat": "FAOSTAT", "ecus": "ECUS"}
_ROWS_SHOWN = 60


def inspect(path: Path) -> None:
    """Print one file's figures and forms as CSV, then say what was kept and skipped, and what a run would refuse."""
    if not path.is_file():
        if path.is_dir():
            raise InputError(tr("{path}: found a folder; expected one file", path=path))
        raise InputError(tr("{path}: found no such file; expected one file", path=path))
    name = printable(path.name)
    with console.bars() as bars:
        reading = read_file(path, name, progress=lambda fraction: bars.file(name, fraction))
    figures = READINGS.validate(precedence.without_repeats(READINGS.stack(reading.figures)))
    if len(figures) or not reading.forms:
        _write_figures(figures)
    for form, frames in reading.forms.items():
        _write_form(FORMS[form].stack(frames))
    for line in _summary(name, reading, figures):
        console.say(line, to=console.err)
    for finding in _trial.findings(reading):
        console.warn(message_of(finding), console.err)


def _write_figures(figures: pd.DataFrame) -> None:
    """Every text here is one of our own codes, so nothing needs quoting."""
    columns = [*FIGURE_KEY, "value", "unit", "missing_reason"]
    table = _in_reading_order(figures[columns]).select(columns)
    text = pa.BufferOutputStream()
    pyarrow.csv.write_csv(table, text, pyarrow.csv.WriteOptions(include_header=False, quoting_style="none"))
    sys.stdout.write(",".join(columns) + "\n" + text.getvalue().to_pybytes().decode())


def _in_reading_order(figures: pd.DataFrame) -> pa.Table:
    """Codes are text, so shorter ones go first: 2 comes before 10."""
    rows = figures.assign(area_length=figures["area_code"].str.len(), item_length=figures["item_code"].str.len())
    area = ["area_level", "area_length", "area_code"]
    order = ["publisher", "dataset", *area, "item_length", "item_code", "measure", "year"]
    return pa.Table.from_pandas(rows, preserve_index=False).sort_by([(name, "ascending") for name in order])


def _write_form(rows: pd.DataFrame) -> None:
    from warehouse.export import inert  # it loads DuckDB, which figures do not need

    inert(rows.drop(columns=["file", "place"])).to_csv(sys.stdout, index=False, lineterminator="\n")


def _summary(name: str, reading: Reading, figures: pd.DataFrame) -> Iterator[Text]:
    if reading.layouts:
        yield tr("{file}: recognised {layouts}", file=name, layouts=join(dict.fromkeys(reading.layouts), ", "))
    for (publisher, dataset), rows in figures.groupby(["publisher", "dataset"]):
        yield tr_plural(
            "Kept {count:,} figure of {table}, {coverage}",
            "Kept {count:,} figures of {table}, {coverage}",
            len(rows),
            table=tr("{subject} ({files})", subject=_PUBLISHERS[publisher], files=DATASETS.get(dataset, dataset)),
            coverage=_coverage(rows),
        )
    if repeats := sum(map(len, reading.figures)) - len(figures):
        yield tr_plural(
            "Skipped {count:,} figure that stands twice", "Skipped {count:,} figures that stand twice", repeats
        )
    for form, frames in reading.forms.items():
        yield tr_plural("Kept {count} row of {form}", "Kept {count} rows of {form}", sum(map(len, frames)), form=form)
    yield from _in_labels(reading, figures)
    for finding in reading.findings:
        pattern = tr("Notice: {message}") if finding.severity == "notice" else tr("Warning: {message}")
        yield fill(pattern, message=message_of(finding))


def _in_labels(reading: Reading, figures: pd.DataFrame) -> Iterator[Text]:
    """What the user typed, as it was understood."""
    sheets = [*reading.forms.get("headcounts", []), figures[figures["publisher"] == "ecus"].dropna(subset="value")]
    for row in islice((row for sheet in sheets for row in own_figures.described(sheet).itertuples()), _ROWS_SHOWN):
        unit = tr("hectolitres") if row.unit == "hl" else tr("head")
        yield tr(
            "  {item}, {year}: {value:,.10g} {unit}", item=label_of(row), year=row.year, value=row.value, unit=unit
        )
    for row in FORMS["factors"].stack(reading.forms.get("factors", [])).head(_ROWS_SHOWN).itertuples():
        category = label_of(codes.categories().loc[row.category_id])
        yield tr("  {item}: {kg:g} kg a head", item=category, kg=row.ef_kg_ch4_per_head)


def _coverage(rows: pd.DataFrame) -> Text:
    parts = [
        tr_plural("{count:,} of them missing", "{count:,} of them missing", rows["value"].isna().sum()),
        tr("areas: {count}", count=rows.groupby(["area_level", "area_code"]).ngroups),
        tr("years: {years}", years=spans(rows["year"].unique())),
    ]
    for status, pattern in {"projection": tr("projection: {years}"), "provisional": tr("provisional: {years}")}.items():
        if years := spans(rows.loc[rows["status"] == status, "year"].unique()):
            parts.append(fill(pattern, years=years))
    return join(parts, tr("; "))

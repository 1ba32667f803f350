"""What was read from one file: the rows on stdout, the same for every form of the same data; the rest on stderr."""

import sys
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.csv

from pipeline.terminal import console
from schemas.findings import InputError, printable, spans
from schemas.forms import FORMS
from schemas.inputs import FIGURE_KEY, READINGS
from sources.intake import precedence
from sources.intake.recognise import read_file


def inspect(path: Path) -> None:
    if not path.is_file():
        raise InputError(f"{path}: found {'a folder' if path.is_dir() else 'no such file'}; expected one file")
    name = printable(path.name)
    with console.bars() as bars:
        reading = read_file(path, name, progress=lambda fraction: bars.file(name, fraction))
    figures = READINGS.validate(precedence.without_repeats(READINGS.stack(reading.figures)))
    if len(figures) or not reading.forms:
        _write_figures(figures)
    for form, frames in reading.forms.items():
        from warehouse.export import inert  # it loads DuckDB, which figures do not need

        inert(FORMS[form].stack(frames).drop(columns=["file", "place"])).to_csv(
            sys.stdout, index=False, lineterminator="\n"
        )

    if reading.layouts:
        console.say(f"{name}: recognised {', '.join(dict.fromkeys(reading.layouts))}", to=console.err)
    for (publisher, dataset), rows in figures.groupby(["publisher", "dataset"]):
        marked = "".join(
            f"; {status}: {spans(years.unique())}"
            for status, years in rows.groupby("status")["year"]
            if status != "final"
        )
        console.say(
            f"Kept {len(rows):,} figures of {publisher} {dataset}, {rows['value'].isna().sum():,} of them missing; "
            f"areas: {rows.groupby(['area_level', 'area_code']).ngroups}; years: "
            f"{spans(rows['year'].unique())}{marked}",
            to=console.err,
        )
    if repeats := sum(map(len, reading.figures)) - len(figures):
        console.say(f"Skipped {repeats:,} figures that stand twice", to=console.err)
    for form, frames in reading.forms.items():
        console.say(f"Kept {sum(map(len, frames))} rows of {form}", to=console.err)
    for finding in reading.findings:
        console.say(f"{finding.severity.capitalize()}: {finding.message_en}", to=console.err)


def _write_figures(figures: pd.DataFrame) -> None:
    """Every text here is one of our own codes, so nothing needs quoting."""
    columns = [*FIGURE_KEY, "value", "unit", "missing_reason"]
    rows = figures[columns].assign(area=figures["area_code"].str.len(), item=figures["item_code"].str.len())
    order = [*FIGURE_KEY[:3], "area", "area_code", "item", *FIGURE_KEY[4:]]
    table = pa.Table.from_pandas(rows, preserve_index=False).sort_by([(name, "ascending") for name in order])
    text = pa.BufferOutputStream()
    pyarrow.csv.write_csv(
        table.select(columns), text, pyarrow.csv.WriteOptions(include_header=False, quoting_style="none")
    )
    sys.stdout.write(",".join(columns) + "\n" + text.getvalue().to_pybytes().decode())

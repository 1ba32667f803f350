"""Starting points for the files that users fill in."""

import io
from pathlib import Path

import pandas as pd

from methods import parameters
from pipeline.commands import _template_workbook, headcounts_template
from schemas._messages import tr
from schemas.findings import InputError
from schemas.forms import REPORTED
from sources import bundled
from sources.intake import _publishers
from sources.intake.recognise import read_file
from sources.unfccc import submissions

FOLDER = bundled.FOLDER.with_name("templates")


def write(kind: str, path: Path, force: bool = False, out: Path | None = None) -> Path:
    """Writes a template, and returns where. It is a workbook if `path` ends in .xlsx or has no extension.

    A template that holds figures takes them from the release in the output folder `out`, or else as they are bundled.
    """
    is_scenario = kind == "scenario"
    if path.is_dir():
        path /= f"{kind}.toml" if is_scenario else f"{kind}.csv"
    elif not path.suffix:
        path = path.with_suffix(".toml" if is_scenario else ".xlsx")
    is_workbook = path.suffix.lower() == ".xlsx"
    if path.exists() and not force:
        raise InputError(tr("{path}: already exists; give another path, or --force to replace it", path=path))
    if is_workbook and is_scenario:
        raise InputError(tr("{path}: a scenario is a text file; expected a name that ends in .toml", path=path))

    text = _text(kind, out)
    path.parent.mkdir(parents=True, exist_ok=True)
    if is_workbook:
        usual_changes = headcounts_template._usual_changes(out) if kind == "headcounts" else ()
        _template_workbook.write(path, kind, pd.read_csv(io.StringIO(text)), usual_changes)
    else:
        # Without a byte-order mark, Excel garbles the accents of a CSV file.
        path.write_text(text, encoding="utf-8" if is_scenario else "utf-8-sig")
    return path


def _text(kind: str, out: Path | None) -> str:
    from_our_figures = {
        "ecus": _ecus_rows,
        "reported": _reported_rows,
        "ration": lambda _: parameters.rows("dairy_carbon_systems"),
        "headcounts": headcounts_template.rows,
    }
    if kind in from_our_figures:
        from warehouse.export import inert

        return inert(from_our_figures[kind](out)).to_csv(index=False, lineterminator="\n")
    return next(FOLDER.glob(f"{kind}.*")).read_text(encoding="utf-8")


def _ecus_rows(out: Path | None) -> pd.DataFrame:
    """The yearbook's figures that are in use, before any correction."""
    observations = headcounts_template._of_the_release(out, "observations")
    if observations is None:
        rows = bundled.figures().query("publisher == 'ecus'")
    else:
        rows = _publishers.figures_among(observations, "ecus").query("is_used").dropna(subset="value")
    headings = {"year": "year", "item_code": "category", "value": "headcount", "flag": "source"}
    return (
        rows.sort_values("year", kind="stable").round().astype({"value": int})[list(headings)].rename(columns=headings)
    )


def _reported_rows(out: Path | None) -> pd.DataFrame:
    """The warehouse holds only some of a submission's columns, so the release's own files are read again."""
    from warehouse import shown

    files, release = headcounts_template._of_the_release(out, "input_files"), out and shown.release(out)
    if files is None or not release:
        return submissions.template()
    own = files[(files["origin"] == "user") & files["recognised_as"].str.contains("reported", na=False)]
    readings = [read_file(release.raw(row.sha256), row.file) for row in own.itertuples()]
    return submissions._template(REPORTED.stack(rows for found in readings for rows in found.forms.get("reported", [])))

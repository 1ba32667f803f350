"""The sheets that stand beside France's official inventory: Verification, and table 3.A."""

from typing import Any

import pandas as pd

from schemas._messages import join, tr
from schemas.columns import CH4_KT, YEAR, percent
from schemas.findings import Text
from schemas.official import (
    CLASS_OR_TOTAL,
    OFFICIAL_ESTIMATE,
    PERIMETERS,
    REPORTED_GAPS,
    REPORTED_REVISIONS,
    TOTAL,
)
from schemas.table import Table
from warehouse.edition import Edition, records
from warehouse.excel.crt_page import crt
from warehouse.excel.page import YEARS, Block, Chart, Footnote, Grid, Heading, Page
from warehouse.wording import _citations, official, official_choice, phrases
from warehouse.wording.official_choice import FACTOR, HEADCOUNT, UNSPLIT, Breakdown

__all__ = ["crt", "verification"]

TIER_1 = "tier1"
FIRST_WIDTH, OTHER_WIDTH, FEWEST_COLUMNS = 20, 12, 8  # in characters; then in columns
_EFFECTS = [HEADCOUNT, FACTOR, UNSPLIT]


def verification(edition: Edition) -> Page:
    """The gap and its causes first; then France's revisions, our early estimate, and every year."""
    blocks = [*_the_gap(edition), *_revisions(edition), *_estimate(edition), *_year_by_year(edition)]
    column_count = max(FEWEST_COLUMNS, *(len(block.columns) for block in blocks if isinstance(block, Grid)))
    widths = [FIRST_WIDTH] + [OTHER_WIDTH] * (column_count - 1)
    title = tr("Our total beside France's official inventory")
    source = Footnote(_citations.beside_every_submission(edition))
    return Page(tr("Verification"), title, [*blocks, source], widths=widths)


def _the_gap(edition: Edition) -> list[Block]:
    """The gap in one sentence, then its classes in a chart and a table."""
    sentences: list[Block] = [*official.gap_in_brief(edition)[:1]]
    breakdown = official_choice.gap_by_class(edition)
    if breakdown is None:
        return sentences
    total = breakdown.total
    heading = tr(
        "The gap in {y}, against the submission of {s} ({p})",
        y=total.year,
        s=total.submission,
        p=PERIMETERS[total.perimeter],
    )
    levels = "ours_kg_ch4_per_head reported_kg_ch4_per_head ours_ch4_kt reported_ch4_kt"
    by_class = _by_class(REPORTED_GAPS, breakdown, levels, "gap_kt")
    axis, classes = tr("Ours less theirs, kt CH₄"), len(breakdown.classes)
    chart = Chart(
        "stacked_bar",
        by_class,
        "livestock_class",
        _EFFECTS,
        axis,
        first_rows=classes,
        number_format="+0;-0;0",
        height_rows=14,
    )
    rest = official._unexplained(official_choice.headline_gap(edition), breakdown)
    return [*sentences, Heading(heading), chart, by_class, rest, Footnote(official.CAVEAT)]


def _by_class(table: Table, breakdown: Breakdown, levels: str, difference: str) -> Grid:
    """The two sides in kt, their difference, and its effects; the total comes last."""
    rows = [row._asdict() for row in breakdown.classes]
    if breakdown.total:
        rows.append(breakdown.total._asdict() | {"livestock_class": TOTAL})
    signed = [difference, *_EFFECTS]
    columns = [CLASS_OR_TOTAL, *(table[name] for name in [*levels.split(), *signed])]
    return Grid(columns, pd.DataFrame(rows), [row["livestock_class"] == TOTAL for row in rows], signed=signed)


def _revisions(edition: Edition) -> list[Block]:
    revision = official_choice.latest_revision(edition)
    if revision is None:
        return []
    year = (revision.total or revision.classes[0]).year
    heading = Heading(tr("What France itself revised for {y}", y=year), on_new_page=True)
    by_class = _by_class(REPORTED_REVISIONS, revision, "previous_ch4_kt ch4_kt", "revision_kt")
    return [heading, *official.revisions(edition), *([by_class] if revision.classes else [])]


def _estimate(edition: Edition) -> list[Block]:
    sentences = official.early_estimate(edition)
    if not sentences:
        return []
    heading = Heading(tr("An early estimate of the official figure"))
    rows = edition.tables["official_estimate"]
    columns = [OFFICIAL_ESTIMATE[name] for name in ("year", "ch4_kt", "low_ch4_kt", "high_ch4_kt")]
    return [heading, *sentences, *([Grid(columns, rows)] if len(rows) > 1 else [])]


def _year_by_year(edition: Edition) -> list[Block]:
    """Our total, each other series, and the gap to each; the chart draws the gaps."""
    series = _other_series(edition)
    by_year = {"ours": {row.year: row.ours_ch4_kt for rows in series.values() for row in rows}}
    levels, gaps = [], []
    for at, (label, rows) in enumerate(series.items()):
        by_year[f"level_{at}"] = {row.year: row.other_ch4_kt for row in rows}
        by_year[f"gap_{at}"] = {row.year: row.gap_pct for row in rows}
        levels.append(CH4_KT.but(name=f"level_{at}", heading=tr("{s} (kt)", s=label)))
        gaps.append(percent(f"gap_{at}", "", *tr("Gap: {s} (%)", s=label)))

    ours = CH4_KT.but(name="ours", heading=tr("This inventory (kt)"))
    wide = pd.DataFrame(by_year).sort_index().rename_axis("year").reset_index()
    gap_names = [column.name for column in gaps]
    data = Grid([YEAR, ours, *levels, *gaps], wide, list(wide["year"] == edition.year), signed=gap_names)
    axis = tr("Ours over theirs (%)")
    chart = Chart("line", data, "year", gap_names, axis, YEARS, number_format="+0;-0;0", height_rows=16)
    return [Heading(tr("Year by year"), on_new_page=True), chart, data, *_perimeters(edition)]


def _other_series(edition: Edition) -> dict[Text, list[Any]]:
    """The rows of `comparison` by series: submissions from the latest back, the user's series, then Tier 1."""
    by_name: dict[str, list[Any]] = {}
    for row in records(edition.tables["comparison"]):
        by_name.setdefault(row.series, []).append(row)
    for row in _summed_totals(edition):
        by_name.setdefault(row.series, []).append(row)
    submissions = sorted((name for name in by_name if name.startswith("submission_")), reverse=True)
    names = dict.fromkeys([*submissions, *sorted(by_name.keys() - {TIER_1}), TIER_1])
    return {_series_label(name): by_name[name] for name in names if name in by_name}


def _summed_totals(edition: Edition) -> list[Any]:
    """The latest submission's years that have classes and no stated total, in the shape of `comparison`."""
    totals = edition.tables["reported_total_gaps"]
    is_wanted = totals["is_sum_of_classes"] & (totals["submission"] == totals["submission"].max())
    return records(totals[is_wanted].rename(columns={"reported_ch4_kt": "other_ch4_kt"}))


def _series_label(name: str) -> Text:
    if name == TIER_1:
        return tr("Tier 1, FAO's factors")
    year, _, perimeter = name.removeprefix("submission_").partition("_")
    if not (name.startswith("submission_") and year.isdecimal() and perimeter in ("", *PERIMETERS)):
        return phrases.as_typed(name)
    label = tr("Submission of {y}", y=year)
    return join([label, PERIMETERS[perimeter]], ", ") if perimeter else label


def _perimeters(edition: Edition) -> list[Block]:
    editions = dict.fromkeys(records(edition.tables["reported_total_gaps"], ["submission", "perimeter"]))
    named = [tr("{s}, {p}", s=submission, p=PERIMETERS[perimeter]) for submission, perimeter in editions]
    note = tr(
        "Submissions are separate vintages, never to be joined into one series. Their perimeters: {all}.",
        all=join(named, tr("; ")),
    )
    return [Footnote(note)] if named else []

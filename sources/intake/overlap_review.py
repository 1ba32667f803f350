"""Warnings about editions that overlap."""

import pandas as pd

from schemas._messages import tr, tr_plural
from schemas._phrases import DATASETS
from schemas.findings import Finding, spans
from schemas.wording import figure, warning
from sources.agreste import editions
from sources.intake.precedence import rank_of


def overlap_findings(observations: pd.DataFrame, differing: pd.DataFrame) -> list[Finding]:
    """Warnings where the user's files contradict the bundled figures, or leave a year with two editions."""
    return _replaced_bundled_figures(observations, differing) + _mixed_editions(observations)


def _replaced_bundled_figures(observations: pd.DataFrame, differing: pd.DataFrame) -> list[Finding]:
    is_bundled_agreste = (differing["publisher"] == "agreste") & (differing["origin"] == "bundled")
    replaced = editions.beyond_rounding(differing[is_bundled_agreste & differing["value"].notna()], observations)
    if replaced.empty:
        return []
    largest_pct = replaced["difference_pct"].abs().max()
    message = tr_plural(
        "Your files replace {count} bundled Agreste figure of {years} with another value, by {largest} %. If they "
        "are an older edition, the series has a break: see source_overlaps.",
        "Your files replace {count} bundled Agreste figures of {years} with other values, by up to {largest} %. If "
        "they are an older edition, the series has a break: see source_overlaps.",
        len(replaced),
        years=spans(replaced["year"]),
        largest=figure(largest_pct, decimals=2 if largest_pct < 1 else 0),
    )
    return [warning("overlaps", message)._about(replaced["year"])]


def _mixed_editions(observations: pd.DataFrame) -> list[Finding]:
    is_national = (observations["area_level"] == "metropole") & (observations["publisher"] == "agreste")
    national = observations[is_national & (observations["dataset"] != "equines")]
    ranks = rank_of(national)
    is_latest = ranks == ranks.groupby([national["dataset"], national["year"]]).transform("max")
    latest_files = national[is_latest].groupby(["dataset", "year"])["file"].first()
    older = national[national["is_used"] & national["value"].notna() & ~is_latest]
    return [
        _mixed_year(dataset, year, latest_files[dataset, year], rows)
        for (dataset, year), rows in older.groupby(["dataset", "year"])
    ]


def _mixed_year(dataset: str, year: int, latest_file: str, older: pd.DataFrame) -> Finding:
    message = tr(
        "{latest_file} has no national {dataset} figure of {year} for: {items}. They are taken from {older_file}, "
        "so that year mixes editions.",
        latest_file=latest_file,
        dataset=DATASETS[dataset],
        year=year,
        items=spans(older["item_code"].astype(int)) if dataset == "livestock" else ", ".join(older["item_code"]),
        older_file=older["file"].iloc[0],
    )
    return warning("overlaps", message)._about([year])

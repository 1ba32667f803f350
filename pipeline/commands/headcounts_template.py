"""The sheet for typing the next year, with the latest year's figures to compare with."""

from pathlib import Path

import pandas as pd

from methods.herd import own_figures, saa, subtotals
from methods.herd.statistics import national_statistics
from methods.review import _slips
from schemas import codes
from schemas._messages import join, tr, tr_in
from schemas.findings import Text
from sources import bundled
from sources.intake import precedence
from sources.sheets.items import HEADLINE_CODES, MILKS

NOT_AVAILABLE = "n.d."
_ENOUGH = join(list(reversed(tr_in("mark of a row to type", "enough"))), " / ").en  # the sheet is in both languages
Line = tuple[str, float | None, str, Text]  # category, the latest figure, unit and label


def rows(out: Path | None = None) -> pd.DataFrame:
    """Empty rows for the year after Agreste's latest: in the warehouse of `out` if there is one, else as bundled."""
    statistics = _statistics(out)
    is_agrestes = statistics["series"].str.startswith(saa.HERD_PREFIX) & (statistics["method"] == "reported")
    latest_year = statistics.loc[is_agrestes, "year"].max()
    latest = statistics[statistics["year"] == latest_year].set_index("series")["value"]
    counted = {code: latest[saa.series(code)] for code in saa.counted_codes()}
    herd = counted | subtotals.sums(counted)
    lines = [*_headlines(herd), *_milks(latest), _equines(latest), *_details(herd)]
    return pd.DataFrame(
        {
            "label": f"{label.fr} / {label.en}",
            "enough": _ENOUGH if category in HEADLINE_CODES else None,
            "year": latest_year + 1,
            "category": category,
            f"compare_with_{latest_year}": NOT_AVAILABLE if figure is None else round(figure),
            "headcount": None,
            "unit": unit,
            **dict.fromkeys(["source", "replaces", "reason"]),
        }
        for category, figure, unit, label in lines
    )


def _statistics(out: Path | None) -> pd.DataFrame:
    stored = _of_the_release(out, "statistics")
    return national_statistics(precedence.ranked(bundled.figures())) if stored is None else stored


def _of_the_release(out: Path | None, table: str) -> pd.DataFrame | None:
    if out is None or not (out / "inventory.duckdb").is_file():
        return None
    from pipeline.commands import querying  # these load DuckDB, which a first template does not need
    from warehouse import database

    return database.read(querying.warehouse(out), [table])[table]


def _usual_changes(out: Path | None) -> list[tuple[float, float] | None]:
    """For each of `rows`, the limits in % beyond which a run would warn of a slip."""
    history = _slips.History(_statistics(out))
    series = {name: saa.series(code) for name, code in HEADLINE_CODES.items()}
    series |= {name: saa.milk_series(animal) for name, animal in MILKS.items()}
    items = [(_slips.item_of(series.get(row.category, row.category)), row.year) for row in rows(out).itertuples()]
    return [past and past.limits for past in (history.past_changes(item, year) for item, year in items)]


def _label(code: int) -> Text:
    return Text(codes.saa_codes().at[code, "label_en"], codes.saa_codes().at[code, "label_fr"])


def _headlines(herd: subtotals.Herd) -> list[Line]:
    return [(name, herd[code], "head", _label(code)) for name, code in HEADLINE_CODES.items()]


def _milks(latest: pd.Series) -> list[Line]:
    lines: list[Line] = []
    for name, animal in MILKS.items():
        milk = own_figures.MILK_LABELS[animal]
        label = tr("{milk}, final production", milk=milk)
        lines.append((name, latest.get(saa.milk_series(animal)), "hl", label))
    return lines


def _equines(latest: pd.Series) -> Line:
    head = latest[latest.index.str.startswith(saa.EQUINE_PREFIX)].sum()
    return "equines", head, "head", tr("All equines (ECUS)")


def _details(herd: subtotals.Herd) -> list[Line]:
    others = [code for code in codes.saa_codes().index if code not in HEADLINE_CODES.values()]
    return [(saa.series(code), herd[code], "head", _label(code)) for code in others]

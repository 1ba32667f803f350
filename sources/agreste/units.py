"""The unit of an SAA sheet: from its unit line, and from the size of its figures beside those that we know."""

import re
from functools import cache

import pandas as pd

from schemas import codes
from schemas._messages import fill, tr, tr_in
from schemas.findings import quoted
from schemas.wording import figure
from sources import bundled
from sources.agreste import common as agreste
from sources.reading import Reading, where
from sources.tabular.table import TextTable
from sources.tabular.words import fold

ALL_EQUINES = "5"  # Agreste's code

# What one unit of a sheet might be, in heads or hectolitres. A litre is 0.01 hl.
_POSSIBLE_SCALES = {"livestock": (1, 100, 1_000, 1e6), "milk": (0.01, 1, 10, 1_000, 1e4, 1e6), "equines": (1, 1_000)}
# Our assumption of how far, as a ratio, a sheet may be from the known figures. The sheet has the equines on farms,
# and the known figure is ECUS's total, which is about three times as many.
_WIDEST_RATIO = {"livestock": 1.25, "milk": 1.25, "equines": 5}
_FEWEST_TO_CONTRADICT = 3  # figures, before their size outweighs what the sheet says or leaves unsaid

_LABEL = re.compile(r"\bunit\S{0,3}s?\s*:", re.IGNORECASE)
_HEADS = r"\bt ?e?tes?\b|\bnombre\b"
_HECTOLITRES = r"\bhl\b|\bhectolitres?\b"
_THOUSANDS = r"\bmilliers?\b|\b1 ?000\b"
_FILLERS = r"\b(en|de|d|la|le|l)\b"
_OTHER_MULTIPLES = r"million|centaine"
_OTHER_QUANTITIES = r"\b(tonnes?|t|tec|kg|quintal|quintaux|ugb|euros?|ha|hectares?|exploitations)\b"


def scale(table: TextTable, reading: Reading, figures: pd.DataFrame, dataset: str) -> float:
    """How many heads, or hectolitres of milk, one unit of the sheet is."""
    line = _unit_line(table.titles)
    wording = fold(_LABEL.split(line)[-1])
    our_unit = _HECTOLITRES if dataset == "milk" else _HEADS
    stated = _stated_scale(wording, our_unit) if line else 1
    unit = tr("hectolitres") if dataset == "milk" else tr("head")
    expected = tr_in("expected unit", "{unit}", unit=unit)
    if stated is None and re.search(_OTHER_QUANTITIES, wording):
        raise table.header_error(tr("the unit {line} above the header", line=quoted(line)), expected)

    ratios = _known_over_written(table, figures, dataset)
    by_size = _scale_by_size(ratios, dataset)
    if stated is not None and (by_size in (None, stated) or len(ratios) < _FEWEST_TO_CONTRADICT):
        return stated
    if by_size is None:
        raise table.header_error(
            tr(
                "the unit {line} above the header, which the size of the national figures does not settle",
                line=quoted(line),
            ),
            expected,
        )
    if stated is not None and line and _says_nothing_else(wording, our_unit):
        raise table.header_error(
            tr(
                "the unit {line} above figures whose size shows units of {size:,g} {unit}",
                line=quoted(line),
                size=by_size,
                unit=unit,
            ),
            tr("them to agree"),
        )
    _report(table, reading, line, by_size, dataset)
    return by_size


def _unit_line(titles: list[str]) -> str:
    labelled = filter(_LABEL.search, titles)
    in_thousands = (title for title in titles if re.search(r"\bmilliers? d", fold(title)))
    return next(labelled, "") or next(in_thousands, "")


def _stated_scale(wording: str, our_unit: str) -> int | None:
    """1 or 1,000; None if the wording is unfamiliar."""
    if not re.search(our_unit, wording) or re.search(_OTHER_MULTIPLES, wording):
        return None
    return 1_000 if re.search(_THOUSANDS, wording) else 1


def _says_nothing_else(wording: str, our_unit: str) -> bool:
    """False for a line like 'têtes ; milliers pour les volailles', which may be about other rows too."""
    return not re.sub(f"{our_unit}|{_THOUSANDS}|{_FILLERS}", "", wording).strip()


def _known_over_written(table: TextTable, figures: pd.DataFrame, dataset: str) -> pd.Series:
    """For each national figure of the sheet, the bundled one of the nearest year divided by it."""
    values = table.parsed(figures, "value", whole=True).values
    written = _national(agreste.with_area_columns(figures).assign(written=values))
    pairs = written[written["written"] > 0].merge(_known(dataset), on="item_code")
    years_apart = (pairs["year"] - pairs["known_year"]).abs()
    nearest = pairs.loc[years_apart.sort_values(kind="stable").index].drop_duplicates(["item_code", "year"])
    return nearest["known"] / nearest["written"]


def _national(figures: pd.DataFrame) -> pd.DataFrame:
    """Each item and year, from the nation's own rows, or else as the sum of a complete level."""
    for level in ("metropole", "france", *agreste.LOCAL_LEVELS):
        rows = figures[figures["area_level"] == level]
        needed = codes.farming_areas(level) if level in agreste.LOCAL_LEVELS else []
        if len(rows) and set(needed) <= set(rows["area_code"]):
            once = rows.drop_duplicates(["area_code", "item_code", "year"])
            return once.groupby(["item_code", "year"], as_index=False)["written"].sum()
    return figures.head(0)


@cache
def _known(dataset: str) -> pd.DataFrame:
    """The bundled national figures, in heads or hectolitres."""
    figures = bundled.figures()
    is_national = (figures["area_level"] == "metropole") & (figures["value"] > 0)
    rows = figures[is_national & (figures["dataset"] == dataset)]
    if dataset == "equines":
        rows = rows[rows["item_code"] == "total"].assign(item_code=ALL_EQUINES)
    return rows[["item_code", "year", "value"]].rename(columns={"year": "known_year", "value": "known"})


def _scale_by_size(ratios: pd.Series, dataset: str) -> float | None:
    if ratios.empty:
        return None
    typical, widest = ratios.median(), _WIDEST_RATIO[dataset]
    return next((scale for scale in _POSSIBLE_SCALES[dataset] if scale / widest <= typical <= scale * widest), None)


def _report(table: TextTable, reading: Reading, line: str, scale: float, dataset: str) -> None:
    if line:
        pattern = tr(
            "{where}: its unit line {line} is unfamiliar; by their size beside known years, its figures are units of "
            "{size} {unit}"
        )
    else:
        pattern = tr(
            "{where}: it states no unit; by their size beside known years, its figures are units of {size} {unit}"
        )
    size, unit = figure(scale, decimals=2 if scale < 1 else 0), "hl" if dataset == "milk" else tr("head")
    report = reading.notice if scale == 1 else reading.warn
    report(fill(pattern, where=where(table), line=quoted(line), size=size, unit=unit))

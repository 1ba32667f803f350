"""How the figures of the compiler's headcounts sheet join the publishers' in the `observations` table."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import pandas as pd

from methods.common.figure import Figure
from methods.herd import saa, subtotals
from methods.herd.subtotals import Herd
from schemas import codes
from schemas._messages import as_str, as_text, tr
from schemas._phrases import label_of
from schemas.findings import Text
from schemas.inputs import OBSERVATIONS, UNITS

METROPOLE = ("metropole", "METRO")
EDITION = "own"
IS_TYPED = "is_typed"  # among a figure's flags: it rests on a typed figure, and not on one of Agreste's
_FLAGS_OF_RULE = {"typed": {IS_TYPED}, "proportional": {IS_TYPED, "is_carried_over"}}
MILK_LABELS = {"cow": tr("Cow's milk"), "goat": tr("Goat's milk")}
EQUINE_LABELS = {
    "total": tr("All equines"),
    "saddle": tr("Saddle horses"),
    "ponies": tr("Ponies"),
    "racing": tr("Racing horses"),
    "draught": tr("Draught horses"),
    "donkeys": tr("Donkeys"),
    "saddle_and_ponies": tr("Saddle horses and ponies"),
    "draught_and_donkeys": tr("Draught horses and donkeys"),
}


class Cell(NamedTuple):
    """Which figure of a publisher's."""

    year: int
    area_level: str
    area_code: str
    dataset: str
    item_code: str


class OwnFigure(NamedTuple):
    value: float
    own_rule: str
    own_formula: str
    file: str
    place: str
    status: str | None = None  # without it, that of the figure that it outranks


class Outcome(NamedTuple):
    """The observations with the compiler's figures among them, and a table of what became of each typed row."""

    observations: pd.DataFrame
    rows: pd.DataFrame


Values = dict[Cell, float]
OwnFigures = dict[Cell, OwnFigure]
CELL = list(Cell._fields)


def cell_of(row: Any) -> Cell:
    """The figure that a row of the sheet or of the observations is about."""
    return Cell(row.year, row.area_level, row.area_code, row.dataset, row.item_code)


def values_in_use(observations: pd.DataFrame) -> Values:
    """The French figures that take precedence, in head or hl. A missing figure is left out."""
    is_french = observations["publisher"] != "faostat"
    rows = observations[is_french & observations["is_used"] & observations["value"].notna()]
    return {cell_of(row): row.value for row in rows[[*CELL, "value"]].itertuples()}


def herd_of(values: Values, year: int, area: tuple[str, str] = METROPOLE) -> Herd:
    """Head of each SAA code that has a figure in one year and area."""
    cells = {code: Cell(year, *area, "livestock", str(code)) for code in codes.saa_codes().index.tolist()}
    return {code: values[cell] for code, cell in cells.items() if cell in values}


def value_of(values: Values, cell: Cell) -> float | None:
    """One figure, in head or hl. A subtotal that is not among `values` is the sum of its parts, if they all are."""
    if cell in values or cell.dataset != "livestock":
        return values.get(cell)
    herd = herd_of(values, cell.year, (cell.area_level, cell.area_code))
    return subtotals.sums(herd).get(int(cell.item_code))


def outranking(observations: pd.DataFrame, figures: OwnFigures) -> pd.DataFrame:
    """The observations, then `figures`, which are used in place of any other figure of their cells."""
    if not figures:
        return observations
    is_outranked = _is_among(observations, figures)
    statuses = {cell_of(row): row.status for row in observations[is_outranked & observations["is_used"]].itertuples()}
    added = pd.DataFrame(_as_observation(cell, figure, statuses.get(cell)) for cell, figure in figures.items())
    added["observation_id"] = observations["observation_id"].max() + 1 + added.index
    earlier = observations.assign(is_used=observations["is_used"] & ~is_outranked)
    return OBSERVATIONS.stack([OBSERVATIONS.cast(earlier), OBSERVATIONS.cast(added)])


def _is_among(observations: pd.DataFrame, cells: Iterable[Cell]) -> pd.Series:
    is_listed = pd.MultiIndex.from_frame(observations[CELL]).isin([tuple(cell) for cell in cells])
    return pd.Series(is_listed, observations.index)


def _as_observation(cell: Cell, figure: OwnFigure, outranked_status: str | None) -> dict[str, Any]:
    measure = "milk_hl" if cell.dataset == "milk" else "headcount"
    return {
        **cell._asdict(),
        **figure._asdict(),
        "own_formula_fr": as_text(figure.own_formula).fr,
        "publisher": "ecus" if cell.dataset == "equines" else "agreste",
        "measure": measure,
        "unit": UNITS[measure],
        "status": figure.status or outranked_status,
        "origin": "user",
        "edition": EDITION,
        "is_used": True,
    }


def is_own(observations: pd.DataFrame) -> pd.Series:
    """True for the rows that come from the headcounts sheet."""
    if "own_rule" not in observations:
        return pd.Series(False, observations.index)
    return observations["own_rule"].notna()


def as_published(observations: pd.DataFrame) -> pd.DataFrame:
    """The publishers' figures of the cells that the compiler left alone. Only these are bound to add up."""
    own = observations[is_own(observations)]
    if own.empty:
        return observations
    return observations[~_is_among(observations, map(cell_of, own.itertuples()))]


def as_figure(row: Any, flags: frozenset[str]) -> Figure:
    """An observation that comes from the headcounts sheet, as a figure of the `statistics` table."""
    own_flags = _FLAGS_OF_RULE.get(row.own_rule, set())
    french = getattr(row, "own_formula_fr", None)
    formula = as_str(Text(row.own_formula, french)) if isinstance(french, str) else row.own_formula
    return Figure(row.value, "user", row.file, row.own_rule, formula, row.place, flags=flags | own_flags)


def described(rows: pd.DataFrame) -> pd.DataFrame:
    """Rows of the headcounts sheet with their `series`, `unit` and labels."""
    names = [_series_and_label(row.dataset, row.item_code) for row in rows.itertuples()]
    return rows.assign(
        series=[series for series, _ in names],
        label_en=[label.en for _, label in names],
        label_fr=[label.fr for _, label in names],
        unit=["hl" if dataset == "milk" else "head" for dataset in rows["dataset"]],
    )


def _series_and_label(dataset: str, item_code: str) -> tuple[str, Text]:
    if dataset == "milk":
        return saa.milk_series(item_code), MILK_LABELS[item_code]
    if dataset == "livestock":
        return saa.series(item_code), label_of(codes.saa_codes().loc[int(item_code)])
    return saa.equine_series(item_code), EQUINE_LABELS.get(item_code) or label_of(codes.categories().loc[item_code])

"""The compiler's corrections. Each outranks every file for as long as the publisher's figure is the one it replaces."""

from itertools import takewhile
from typing import Any

import pandas as pd

from methods import parameters
from methods.herd import own_figures, saa, subtotals, typed
from methods.herd.own_figures import METROPOLE, Cell, Outcome, OwnFigure, OwnFigures, Values, cell_of
from methods.herd.subtotals import Herd
from schemas import codes
from schemas._messages import as_str, fill, tr
from schemas._phrases import all_of, at
from schemas.findings import InputError, Text
from schemas.own_figures import CORRECTIONS

TOLERANCE = parameters.values("own_figures")["correction_tolerance"]
_SMALLEST_JUDGED = parameters.values("own_figures")["smallest_judged_local_figure"]
LEVELS = ("departement", "region", "metropole")  # the smallest first
Area = tuple[str, str]


def corrected(observations: pd.DataFrame, sheet: pd.DataFrame) -> Outcome:
    """The observations with the corrections of a headcounts sheet applied, and the `corrections` table."""
    rows = sheet[sheet["replaces"].notna()]
    if rows.empty:
        return Outcome(observations, CORRECTIONS.empty())
    published = own_figures.values_in_use(observations[observations["year"].isin(rows["year"])])
    judged = _with_outcomes(rows, published)
    applied = judged[judged["outcome"] == "applied"]
    _refuse_rivals(applied)
    _refuse_wrong_units(applied, observations)

    figures: OwnFigures = {}
    for level in LEVELS:
        for _, of_one_area in applied[applied["area_level"] == level].groupby(["year", "area_code"]):
            figures |= _consequences(list(of_one_area.itertuples()), published | _values_of(figures))
    figures |= _new_subtotals(figures, published)
    return Outcome(own_figures.outranking(observations, figures), own_figures.described(judged))


def _with_outcomes(rows: pd.DataFrame, published: Values) -> pd.DataFrame:
    cells = [cell_of(row) for row in rows.itertuples()]
    publisher_values = pd.Series([own_figures.value_of(published, cell) for cell in cells], rows.index, float)
    still_stands = (publisher_values - rows["replaces"]).abs() <= TOLERANCE
    return rows.assign(
        publisher_value=publisher_values,
        outcome=still_stands.map({True: "applied", False: "lapsed"}),
        area_name=[_area_name(cell) for cell in cells],
    )


def _area(cell: Cell) -> Area:
    return cell.area_level, cell.area_code


def _area_name(cell: Cell) -> str:
    if _area(cell) == METROPOLE:
        return tr("metropolitan France").fr  # as the other areas are named
    return codes.french_areas(cell.area_level).at[cell.area_code, "area_name"]


def _refuse_rivals(applied: pd.DataFrame) -> None:
    rivals = applied[applied.duplicated(own_figures.CELL, keep=False)]
    if len(rivals):
        raise InputError(
            tr("{where}: found two corrections of one figure; expected one", where=_places(list(rivals.itertuples())))
        )


def _refuse_wrong_units(applied: pd.DataFrame, observations: pd.DataFrame) -> None:
    """As for a typed figure. A year beside it may vouch for it, as the publisher's figure may be the wrong one."""
    for row in applied.itertuples():
        is_a_small_local_herd = _area(row) != METROPOLE and (row.value == 0 or row.replaces < _SMALLEST_JUDGED)
        if is_a_small_local_herd or row.replaces <= 0 or typed._is_in_the_same_unit(row, row.replaces):
            continue
        values = own_figures.values_in_use(observations[observations["area_code"] == row.area_code])
        beside = [own_figures.value_of(values, cell_of(row)._replace(year=row.year + step)) for step in (-1, 1)]
        if not any(typed._is_in_the_same_unit(row, usual) for usual in beside if usual):
            raise typed._wrong_unit(row, row.year, row.replaces)


def _places(rows: list[Any]) -> Text:
    return all_of(at(row.file, row.place) for row in rows)


def _values_of(figures: OwnFigures) -> Values:
    return {cell: figure.value for cell, figure in figures.items()}


def _consequences(rows: list[Any], values: Values) -> OwnFigures:
    """The corrections of one year and area, the parts of those that are subtotals, and the wholes that hold them."""
    stated = {cell_of(row): _stated(row) for row in rows}
    in_the_area = stated | _parts_of_corrected_subtotals(rows, stated, values)
    wholes: OwnFigures = {}
    for cell, figure in in_the_area.items():
        if _is_subtotal(cell):
            continue
        for whole in takewhile(lambda whole: whole not in in_the_area, _wholes(cell)):
            if whole in values:
                current = wholes[whole].value if whole in wholes else values[whole]
                wholes[whole] = _moved(current, figure.value - values[cell], figure, cell)
    return in_the_area | wholes


def _stated(row: Any) -> OwnFigure:
    formula = tr(
        "{value:,.0f} in place of the publisher's {replaces:,.0f}: {reason}",
        value=row.value,
        replaces=row.replaces,
        reason=row.reason,
    )
    return OwnFigure(row.value, "corrected", as_str(formula), row.file, row.place)


def _is_subtotal(cell: Cell) -> bool:
    return cell.dataset == "livestock" and int(cell.item_code) in subtotals.subtotal_codes()


def _parts_of_corrected_subtotals(rows: list[Any], stated: OwnFigures, values: Values) -> OwnFigures:
    """Parts that have no correction of their own keep their proportions."""
    by_code = {int(row.item_code): row for row in rows if row.dataset == "livestock"}
    first = cell_of(rows[0])
    herd = own_figures.herd_of(values, first.year, _area(first))
    figures = {}
    for code, share in _shares(by_code, herd).items():
        cause = by_code.get(share.from_code) or by_code[subtotals.SPECIES_TOTALS["sheep"]]
        if share.head != herd[code]:
            formula = tr(
                "{formula}, its share of a corrected subtotal: {reason}", formula=share.formula, reason=cause.reason
            )
            part = first._replace(dataset="livestock", item_code=str(code))
            figures[part] = stated[cell_of(cause)]._replace(value=share.head, own_formula=as_str(formula))
    return figures


def _shares(by_code: dict[int, Any], herd: Herd) -> dict[int, subtotals.Share]:
    for code, row in by_code.items():
        if not all(part in herd for part in subtotals.parts_of(code)):
            raise InputError(
                tr(
                    "{where}: found a subtotal with missing parts; expected a correction of one of its parts",
                    where=_places([row]),
                )
            )
    try:
        shares = subtotals.share_out({code: row.value for code, row in by_code.items()}, herd)
    except subtotals.DisagreementError as error:
        raise InputError(
            tr("{where}: found {error}; expected them to agree", where=_places([by_code[error.code]]), error=error)
        ) from None
    if subtotals.EWES in shares and saa.DAIRY_EWES in herd and saa.DAIRY_EWES not in by_code:
        shares[saa.DAIRY_EWES] = subtotals.dairy_ewes(shares[subtotals.EWES].head, herd)
    return shares


def _wholes(cell: Cell) -> list[Cell]:
    """The figures that count this one: those of larger areas, or for equines those of wider groups."""
    if cell.dataset == "equines":
        return [cell._replace(item_code=group) for group in _equine_groups(cell.item_code)]
    larger = [METROPOLE, ("france", "FR")]
    if cell.area_level == "departement":
        larger.insert(0, ("region", codes.french_areas("departement").at[cell.area_code, "region_code"]))
    return [cell._replace(area_level=level, area_code=code) for level, code in larger if level != cell.area_level]


def _equine_groups(item_code: str) -> list[str]:
    bridge = parameters.rows("bridge", "category_id")
    kind = bridge.at[item_code, "driver"] if item_code in bridge.index else item_code
    merged = [name for name, kinds in codes.MERGED_EQUINE_TYPES.items() if kind in kinds]
    return [group for group in dict.fromkeys([kind, *merged, "total"]) if group != item_code]


def _moved(current: float, difference: float, cause: OwnFigure, part: Cell) -> OwnFigure:
    if _area(part) == METROPOLE:
        pattern = tr("{before:,.0f} {change:+,.0f}, the correction of one of its parts ({cause})")
    else:
        pattern = tr("{before:,.0f} {change:+,.0f}, the correction of {area} ({cause})")
    formula = fill(pattern, before=current, change=difference, area=_area_name(part), cause=cause.own_formula)
    return cause._replace(value=current + difference, own_formula=as_str(formula))


def _new_subtotals(figures: OwnFigures, published: Values) -> OwnFigures:
    """Each subtotal that holds a corrected part becomes the sum of its parts."""
    values = published | _values_of(figures)
    changed_parts = [cell for cell in figures if cell.dataset == "livestock" and not _is_subtotal(cell)]
    new = {}
    for part in changed_parts:
        herd = own_figures.herd_of(values, part.year, _area(part))
        for code, head in subtotals.sums(herd).items():
            subtotal = part._replace(item_code=str(code))
            if int(part.item_code) in subtotals.parts_of(code) and subtotal not in figures:
                formula = tr("the sum of codes {codes}, once corrected", codes=codes.saa_codes().at[code, "sum_of"])
                new[subtotal] = figures[part]._replace(value=head, own_formula=as_str(formula))
    return new

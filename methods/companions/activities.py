"""Bilan Carbone's catalogue of factors, and the footprint of a user's quantities."""

from collections import defaultdict
from typing import Any

import pandas as pd

from methods import parameters
from methods.common.gases import CO2_PER_C
from methods.companions import gas_split, units
from methods.companions.bilan_carbone import GWP_SET, P, feed_by_gas, livestock_by_gas
from schemas._messages import tr
from schemas._phrases import at, one_of
from schemas.companions import GASES
from schemas.findings import InputError, Text, quoted, suggestion

Factor = dict[str, Any]  # a row of the catalogue
PER_HEAD = "_per_head"  # ends the id of an animal that has the name of a product
_ANIMAL = tr("An animal present for a year: methane, N₂O and any fuel, without feed.")
_FEED = tr("Leave out if the farm's feed or crops are listed.")


def catalogue() -> pd.DataFrame:
    """Kg C-eq per unit, and by gas where the guide says: its inputs, crops and foods, animal products, then animals."""
    products = _products()
    printed = pd.concat([parameters.rows("bilan_carbone_catalogue"), products], ignore_index=True)
    by_gas = gas_split.shared_out(printed["kg_ceq_per_unit"], printed["gases"])
    parts = [printed.join(by_gas.add_suffix("_kg_ceq_per_unit")), _animals(set(products["activity"])), _feeds()]
    return pd.concat(parts, ignore_index=True).assign(gwp_set=GWP_SET)


def footprints(activities: pd.DataFrame) -> pd.DataFrame:
    """Kg of C-eq and of CO2e for each line of the user's activities, with its quantity in the catalogue's unit."""
    if activities.empty:
        return pd.DataFrame()
    factors = _factors_by_name()
    matched, problems = [], []
    for line in activities.itertuples():
        if factor := _with_quantity(line, factors.get(line.activity.casefold(), [])):
            matched.append(factor)
        else:
            problems.append(tr("{where}: {problem}", where=at(line.file, line.place), problem=_problem(line, factors)))
    if problems:
        raise InputError(*problems)

    rows = pd.DataFrame(matched)
    carbon = rows["quantity"] * rows["kg_ceq_per_unit"]
    by_gas = {f"{gas}_kg_ceq": rows["quantity"] * rows[f"{gas}_kg_ceq_per_unit"] for gas in GASES}
    return rows.assign(line_id=rows.index + 1, kg_ceq=carbon, kg_co2e=carbon * CO2_PER_C, **by_gas)


def _products() -> pd.DataFrame:
    """Their printed footprints. The notes on the guide's disagreements stay with `product_footprints`."""
    products = parameters.rows("bilan_carbone_products").drop(columns=["note", "note_fr"])
    is_milk = products["product_id"] == "milk"
    return products.assign(
        activity=products["product_id"],
        gases=products["product_id"],
        unit="kg",
        kg_ceq_per_unit=products["printed_kg_ceq_per_kg"],
        uncertainty_pct=is_milk.map({True: P["milk_uncertainty"], False: P["uncertainty"]}),
    )


def _animals(product_ids: set[str]) -> pd.DataFrame:
    """Table 47, which the guide offers for a farm's balance. Feed is apart, as a farm lists its crops and purchases."""
    rows = _per_head(livestock_by_gas(), "47", _ANIMAL)
    return rows.assign(activity=[name + PER_HEAD if name in product_ids else name for name in rows.index])


def _feeds() -> pd.DataFrame:
    rows = _per_head(feed_by_gas(), "48", _FEED)
    return rows.assign(
        activity=rows.index + "_feed",
        label_en=rows["label_en"] + ", feed",
        label_fr=rows["label_fr"] + ", alimentation",
    )


def _per_head(by_gas: pd.DataFrame, guide_table: str, note: Text) -> pd.DataFrame:
    labels = parameters.rows("bilan_carbone_animals", "animal")[["label_en", "label_fr"]]
    rows = by_gas.add_suffix("_kg_ceq_per_unit").join(labels)
    return rows.assign(
        kg_ceq_per_unit=by_gas.sum(axis=1),
        unit="head",
        uncertainty_pct=P["uncertainty"],
        guide_table=guide_table,
        note=note.en,
        note_fr=note.fr,
    )


def _factors_by_name() -> dict[str, list[Factor]]:
    """The factors of each id and label, in lower case. A lamb is both a meat and an animal: the unit tells which."""
    named = defaultdict(list)
    for factor in catalogue().to_dict("records"):
        names = (factor["activity"], factor["activity"].removesuffix(PER_HEAD), factor["label_en"], factor["label_fr"])
        for name in dict.fromkeys(name.casefold() for name in names):
            named[name].append(factor)
    return dict(named)


def _with_quantity(line: Any, candidates: list[Factor]) -> Factor | None:
    """The candidate whose unit fits the line's, with the line's quantity in that unit."""
    for factor in candidates:
        if scale := units.conversion(line.unit, factor["unit"]):
            return factor | {"quantity": line.quantity * scale, "file": line.file}
    return None


def _problem(line: Any, factors: dict[str, list[Factor]]) -> Text:
    if candidates := factors.get(line.activity.casefold()):
        expected = one_of(quoted(factor["unit"]) for factor in candidates)
        return tr(
            "found the unit {unit} for {activity}; did you mean {expected}?",
            unit=quoted(line.unit),
            activity=line.activity,
            expected=expected,
        )
    hint = suggestion(line.activity, factors)
    return tr(
        "found {activity}; expected an activity of bilan_carbone_factors{hint}",
        activity=quoted(line.activity),
        hint=hint,
    )

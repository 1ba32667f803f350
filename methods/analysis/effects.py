"""What the compiler's inputs, and a new release, do to each year's national total."""

import pandas as pd

from schemas.own_figures import RECALCULATED_TOTALS, TOTAL_EFFECTS

NEGLIGIBLE_T = 1e-6  # the rounding of a sum of floating-point numbers


def yearly_totals(emissions: pd.DataFrame) -> pd.Series:
    """Tonnes of CH4, by year."""
    return emissions.groupby("year")["ch4_t"].sum()


def total_effects(bundled_t: pd.Series, after_each_cause_t: dict[str, pd.Series]) -> pd.DataFrame:
    """The `total_effects` table, from the yearly totals as each kind of input is added to those before it."""
    effects = []
    before_t = bundled_t
    for cause, after_t in after_each_cause_t.items():
        effects.append(_effect(before_t, after_t).assign(cause=cause))
        before_t = after_t
    return TOTAL_EFFECTS.stack(effects).sort_values("year", kind="stable")


def _effect(before_t: pd.Series, after_t: pd.Series) -> pd.DataFrame:
    """A year that is new is set against the one before it."""
    is_new_year = ~after_t.index.isin(before_t.index)
    reference_t = before_t.reindex(after_t.index).fillna(after_t.shift())
    rows = pd.DataFrame({"before_ch4_t": reference_t, "after_ch4_t": after_t, "is_new_year": is_new_year})
    rows["effect_t"] = after_t - reference_t
    rows["effect_pct"] = 100 * rows["effect_t"] / reference_t
    is_worth_a_row = (rows["effect_t"].abs() > NEGLIGIBLE_T) | (is_new_year & reference_t.notna())
    return rows[is_worth_a_row].reset_index(names="year")


def recalculated_totals(recalculations: pd.DataFrame, emissions: pd.DataFrame) -> pd.DataFrame:
    """The `recalculated_totals` table: the sum of the differences in each year that both releases have."""
    if recalculations.empty:
        return RECALCULATED_TOTALS.empty()
    difference_t = recalculations.dropna(subset="difference_t").groupby("year")["difference_t"].sum()
    latest_t = yearly_totals(emissions).reindex(difference_t.index)
    rows = pd.DataFrame({"previous_ch4_t": latest_t - difference_t, "latest_ch4_t": latest_t})
    rows["difference_t"] = difference_t
    rows["difference_pct"] = 100 * difference_t / rows["previous_ch4_t"]
    return rows[difference_t.abs() > NEGLIGIBLE_T].reset_index(names="year")

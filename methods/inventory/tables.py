"""Tables 1 to 7, from the headcount and emissions of each category."""

import numpy as np
import pandas as pd

from methods.common import paper
from schemas import codes
from schemas.findings import Finding


def paper_tables(emissions: pd.DataFrame) -> dict[int, pd.DataFrame]:
    """The seven tables for each year of `emissions`.

    A row whose categories are all absent stays empty, as equines do in a département; callers say so.
    """
    heads = emissions.pivot(index="year", columns="category_id", values="headcount")
    methane = emissions.pivot(index="year", columns="category_id", values="ch4_t")
    own = emissions.pivot(index="year", columns="category_id", values="ef_kg_ch4_per_head")
    rows = paper.printed()
    weights = pd.DataFrame(
        [heads.columns.isin(paper.members(row)) for row in rows["row_id"]], rows.index, heads.columns
    )

    def totals(values: pd.DataFrame) -> np.ndarray:
        sums = values.fillna(0).to_numpy() @ weights.to_numpy(float).T
        return np.where(values.notna().to_numpy() @ weights.to_numpy().T, sums, np.nan).ravel()

    long = pd.merge(pd.DataFrame({"year": heads.index}), rows, how="cross")
    long["headcount_thousands"], long["ch4_t"] = totals(heads) / 1000, totals(methane)
    mean = long["ch4_t"] / long["headcount_thousands"].where(long["headcount_thousands"] > 0)
    long["ef_kg_ch4_per_head"] = mean.where(long["is_total"], own.reindex(columns=rows["row_id"]).to_numpy().ravel())
    whole = long.groupby(["year", "table"])["ch4_t"].transform("last")
    long["share_pct"] = 100 * long["ch4_t"] / whole.where(whole > 0)
    long["tier1_ef_kg_ch4_per_head"] = long["tier1_ef_kg_ch4_per_head"].astype(float)
    return {int(number): table for number, table in long.groupby("table")}


def check_totals(tables: dict[int, pd.DataFrame], emissions: pd.DataFrame) -> list[Finding]:
    """The last row of each species' table, and of table 6, against a plain sum of its categories."""
    findings = []
    for number, species in enumerate([*codes.categories()["species"].unique(), None], 1):
        rows = emissions if species is None else emissions[emissions["species"] == species]
        expected = rows.groupby("year")["ch4_t"].sum()
        found = tables[number].groupby("year")["ch4_t"].last()
        findings += [
            Finding("error", "totals", f"Table {number}, {year}: total {found[year]} t, rows {expected[year]} t")
            for year in expected.index[~np.isclose(found[expected.index], expected, rtol=1e-9)]
        ]
    return findings

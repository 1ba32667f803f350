"""Checks on the statistics and on the inventory. Each returns its findings; an error stops the run."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from methods import parameters
from schemas import codes
from schemas._messages import fill, join, tr, tr_plural
from schemas._phrases import all_of, at, blocking, lowered, place_in_words
from schemas.columns import SPECIES_NAMES
from schemas.findings import Finding, Text, spans
from schemas.wording import warning

P = parameters.values("series")
EDITION_AREA_YEAR = ["origin", "edition", "area_level", "area_code", "year"]


def subtotals(observations: pd.DataFrame) -> list[Finding]:
    """Within each edition, Agreste's subtotals equal their parts: an error nationally, a warning locally."""
    herd = observations[(observations["dataset"] == "livestock") & (observations["area_level"] != "overseas")]
    wrong = _wrong_subtotals(herd)
    national = wrong[wrong["area_level"] == "metropole"]
    local = wrong[~wrong["area_level"].isin(["metropole", "france"])]
    negative = herd[herd["is_used"] & (herd["value"] < 0)]
    errors = [_national_subtotal_error(cell, local, herd) for cell in national.itertuples()]
    return errors + _local_subtotal_warning(local) + _negative_headcount_warning(negative)


def _wrong_subtotals(herd: pd.DataFrame) -> pd.DataFrame:
    """The subtotals that miss their `sum_of_parts`. One with a missing part cannot be judged."""
    by_code = herd.pivot(index=EDITION_AREA_YEAR, columns="item_code", values="value")
    formulas = codes.saa_codes()["sum_of"].dropna()
    values = by_code.reindex(columns=codes.saa_codes().index.astype(str))
    heads = dict(zip(codes.saa_codes().index, values.to_numpy().T, strict=True))
    tolerances = P["subtotal_tolerance"] * _rounding_steps(values.to_numpy())
    wrong = []
    for code, parts in formulas.items():
        sums = np.sum([heads[part] for part in codes.terms(parts)], axis=0)
        for row in np.flatnonzero(abs(sums - heads[code]) > tolerances):
            wrong.append((*by_code.index[row], str(code), parts, sums[row]))
    cells = pd.DataFrame(wrong, columns=[*EDITION_AREA_YEAR, "item_code", "parts", "sum_of_parts"])
    return cells.merge(herd, on=[*EDITION_AREA_YEAR, "item_code"]) if wrong else cells


def _rounding_steps(heads: np.ndarray) -> np.ndarray:
    """For each row, 1,000, 100 or 10 if all its figures are multiples of it, as in a sheet in thousands; else 1."""
    steps = [1_000, 100, 10]
    are_multiples = [(np.nan_to_num(heads) % step == 0).all(axis=1) for step in steps]
    return np.select(are_multiples, steps, default=1)


def _national_subtotal_error(cell: Any, local: pd.DataFrame, herd: pd.DataFrame) -> Finding:
    message = tr(
        "{where}: found {found:,.0f} for subtotal {code} of metropolitan France in {year}; expected {expected:,.0f}, "
        "the sum of codes {parts}",
        where=at(cell.file, cell.place),
        found=cell.value,
        code=cell.item_code,
        year=cell.year,
        expected=cell.sum_of_parts,
        parts=cell.parts,
    )
    return blocking("subtotals", join([message, *_where_it_comes_from(cell, local, herd)], ". "))


def _where_it_comes_from(cell: Any, local: pd.DataFrame, herd: pd.DataFrame) -> list[Text]:
    """The smallest area in which the same subtotal is most wrong, with the cells of its parts."""
    key = ["origin", "edition", "year", "item_code"]
    alike = local[(local[key] == [getattr(cell, name) for name in key]).all(axis=1)]
    if alike.empty:
        return []
    smallest = alike[alike["area_level"] == alike["area_level"].min()]  # `departement` comes before `region`
    area = smallest.loc[(smallest["value"] - smallest["sum_of_parts"]).abs().idxmax()]
    of_the_area = herd[(herd[EDITION_AREA_YEAR] == area[EDITION_AREA_YEAR]).all(axis=1)]
    parts = of_the_area[of_the_area["item_code"].isin(map(str, codes.terms(cell.parts)))]
    cells = [
        tr("{value:,.0f} ({place})", value=row.value, place=place_in_words(row.place)) for row in parts.itertuples()
    ]
    return [
        tr(
            "In {area}, that subtotal is {total:,.0f} ({place}), and its parts are {parts}",
            area=codes.french_areas(area["area_level"]).at[area["area_code"], "area_name"],
            total=area["value"],
            place=place_in_words(area["place"]),
            parts=all_of(cells),
        )
    ]


def _local_subtotal_warning(cells: pd.DataFrame) -> list[Finding]:
    if cells.empty:
        return []
    message = tr_plural(
        "{count} local subtotal of Agreste differs from its parts ({years}); the parts are used.",
        "{count} local subtotals of Agreste differ from their parts ({years}); the parts are used.",
        len(cells),
        years=spans(cells["year"]),
    )
    return [warning("subtotals", message)._about(cells["year"])]


def _negative_headcount_warning(cells: pd.DataFrame) -> list[Finding]:
    if cells.empty:
        return []
    message = tr_plural(
        "{count} local headcount of Agreste is negative ({years}; {areas}); local keys are floored at zero.",
        "{count} local headcounts of Agreste are negative ({years}; {areas}); local keys are floored at zero.",
        len(cells),
        years=spans(cells["year"]),
        areas=", ".join(sorted(cells["area_code"].unique())),
    )
    return [warning("subtotals", message)._about(cells["year"])]


def complete_categories(emissions: pd.DataFrame) -> list[Finding]:
    """An error for each year that lacks one of the 53 categories."""
    lacking = {year: set(codes.categories().index.tolist()) for year in sorted(emissions["year"].unique())}
    computed = emissions.loc[emissions["ch4_t"].notna(), ["year", "category_id"]]
    for year, category in computed.to_numpy().tolist():
        lacking[year].discard(category)
    return [
        blocking("categories", tr("{year}: no emissions for {names}", year=year, names=", ".join(sorted(categories))))
        for year, categories in lacking.items()
        if categories
    ]


class _Term(NamedTuple):
    """One of the two terms of an emission."""

    column: str
    file_column: str
    name: Text


_TERMS = (
    _Term("headcount", "headcount_file", tr("headcount")),
    _Term("ef_kg_ch4_per_head", "ef_file", tr("factor")),
)


def jumps(emissions: pd.DataFrame) -> list[Finding]:
    """One warning for each species and year with an implausible change of headcount or factor."""
    pairs = _with_year_before(emissions)
    pairs["total_t"] = pairs.groupby("year")["ch4_t"].transform("sum")
    limit_pct = _jump_limits(pairs)
    findings = []
    for term in _TERMS:
        change_pct = 100 * (pairs[term.column] / pairs[f"{term.column}_before"] - 1)
        jumping = pairs.assign(change_pct=change_pct)[change_pct.abs() > limit_pct]
        findings += [_jump_warning(rows, term) for _, rows in jumping.groupby(["year", "species"])]
    return findings


def _with_year_before(emissions: pd.DataFrame) -> pd.DataFrame:
    earlier = emissions[["category_id", "headcount", "ef_kg_ch4_per_head", "ch4_t"]].assign(year=emissions["year"] + 1)
    return emissions.merge(earlier, on=["year", "category_id"], suffixes=("", "_before"))


def _jump_limits(pairs: pd.DataFrame) -> np.ndarray:
    """The largest plausible change, in %. It is tighter for a large category, and where the whole species jumps."""
    share_pct = 100 * pairs["ch4_t_before"] / pairs.groupby("year")["ch4_t_before"].transform("sum")
    of_species = pairs.groupby(["year", "species"])[["ch4_t", "ch4_t_before"]].transform("sum")
    species_change_pct = 100 * (of_species["ch4_t"] / of_species["ch4_t_before"] - 1)
    is_large = share_pct >= P["large_category_pct"]
    species_jumps = species_change_pct.abs() > P["jump_large_pct"]
    return np.where(is_large | species_jumps, P["jump_large_pct"], P["jump_small_pct"])


def _jump_warning(rows: pd.DataFrame, term: _Term) -> Finding:
    """Names the category whose emissions move most."""
    moved_t = (rows["ch4_t"] - rows["ch4_t_before"]).abs()
    largest = rows.loc[moved_t.idxmax()]
    sentences = [_the_jump(largest, term)]
    if others := len(rows) - 1:
        species = lowered(SPECIES_NAMES[largest["species"]])
        sentences.append(
            tr_plural(
                "So does {count} more category of the {species}.",
                "So do {count} more categories of the {species}.",
                others,
                species=species,
            )
        )
    sentences.append(tr("Check {file}.", file=largest[term.file_column]))
    found = warning("jumps", join(sentences), weight_pct=float(100 * moved_t.sum() / largest["total_t"]))
    return found._about([largest["year"]], species=largest["species"])


def _the_jump(row: pd.Series, term: _Term) -> Text:
    if row[f"{term.column}_before"] == 0:
        pattern = tr("{year}: the {term} of {category} jumps from 0 to {value:,.1f} in a year.")
    else:
        pattern = tr("{year}: the {term} of {category} jumps by {change:+.0f} % in a year.")
    category = Text(row["category_id"], row["label_fr"])
    return fill(
        pattern, year=row["year"], term=term.name, category=category, value=row[term.column], change=row["change_pct"]
    )


def check_totals(tables: dict[int, pd.DataFrame], emissions: pd.DataFrame) -> list[Finding]:
    """The last row of each species' table, and of table 6, against a plain sum of the categories that it covers."""
    findings, pattern = [], tr("Table {number}, {year}: total {total} t, rows {rows} t")
    for number, is_covered in _covered_by_last_row(emissions).items():
        expected_t = emissions["ch4_t"][is_covered].groupby(emissions["year"]).sum()
        found_t = tables[number].groupby("year")["ch4_t"].last()
        is_wrong = ~np.isclose(found_t[expected_t.index], expected_t, rtol=1e-9)
        findings += [
            blocking("totals", fill(pattern, number=number, year=year, total=found_t[year], rows=expected_t[year]))
            for year in expected_t.index[is_wrong]
        ]
    return findings


def _covered_by_last_row(emissions: pd.DataFrame) -> dict[int, pd.Series]:
    """By table. Table 1 ends on ruminant cattle, which leave veal calves out; table 6 counts every animal."""
    covered = {number: emissions["species"] == species for number, species in enumerate(SPECIES_NAMES, 1)}
    covered[1] &= emissions["category_id"] != "veal_calves"
    covered[6] = pd.Series(True, emissions.index)
    return covered


def check_misprints(reconciliation: pd.DataFrame) -> list[Finding]:
    """An error for each misprint of the paper that has no note."""
    unexplained = reconciliation[(reconciliation["verdict"] == "misprint") & reconciliation["note"].isna()]
    pattern = tr("Table {number}, {row}, {column}: an unlisted misprint")
    return [
        blocking("published", fill(pattern, number=cell.table_number, row=cell.row_id, column=cell.column_name))
        for cell in unexplained.itertuples()
    ]


def areas_add_up(local: pd.DataFrame, emissions: pd.DataFrame, level: str) -> list[Finding]:
    """Official local figures may miss the nation by the rounding of each area, and by no more."""
    key = ["year", "category_id"]
    sums = local.groupby(key)["ch4_t"].agg(local_t="sum", areas="size")
    pairs = sums.join(emissions.set_index(key)[["ch4_t", "ef_kg_ch4_per_head"]])
    rounding_heads = parameters.values("local")["rounding_per_area"]
    slack_heads = 2 * rounding_heads * pairs["areas"]  # a département is rounded, and so is its region
    slack_t = slack_heads * pairs["ef_kg_ch4_per_head"] / 1000 + 1e-6
    wrong = pairs[(pairs["local_t"] - pairs["ch4_t"]).abs() > slack_t]
    pattern = tr("{figure}: {level} make {local:,.1f} t, the nation {national:,.1f} t")
    return [
        blocking("areas", fill(pattern, figure=index, level=level, local=row.local_t, national=row.ch4_t))
        for index, row in wrong.iterrows()
    ]

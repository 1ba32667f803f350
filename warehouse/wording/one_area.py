"""What is said of one region or département."""

from dataclasses import replace

import pandas as pd

from schemas._messages import fill, tr
from schemas.findings import Text
from schemas.wording import figure
from warehouse.edition import AreaTables, Edition, records
from warehouse.wording import areas, breaks


def share_and_trend(edition: Edition, area: AreaTables) -> list[Text]:
    """Its share of France, its methane per hectare and its change. Empty if the warehouse has no total for it."""
    totals = edition.of_year(areas.TOTALS[area.level], area.year)
    found = records(totals[totals["area_code"] == area.code])
    if not found:
        return []
    row = found[0]
    if area.level == "departement":
        sentences = [tr("{n} % of metropolitan France, equines excepted.", n=figure(row.share_pct, 1))]
    else:
        sentences = [tr("{n} % of metropolitan France.", n=figure(row.share_pct, 1))]
    rank = (
        tr("It ranks {rank} of {count} départements.")
        if area.level == "departement"
        else tr("It ranks {rank} of {count} regions.")
    )
    sentences.append(fill(rank, rank=1 + (totals["ch4_t"] > row.ch4_t).sum(), count=len(totals)))
    if pd.notna(row.kg_ch4_per_ha):
        sentences.append(
            tr(
                "{kg} kg per hectare of farmland (hectares of {year}).",
                kg=figure(row.kg_ch4_per_ha),
                year=row.farmland_year,
            )
        )
    if row.from_year < row.year and pd.notna(row.trend_pct):
        pattern = tr("{n} % since {y}, across a change of edition.") if row.crosses_editions else tr("{n} % since {y}.")
        sentences.append(fill(pattern, n=figure(row.trend_pct, 1, signed=True), y=row.from_year))
        sentences += breaks.of_trend(replace(edition, year=area.year), row.from_year, brief=True)
    return sentences

"""Which edition of FAOSTAT gives each figure, when the files hold several."""

import pandas as pd

from schemas.fao import _EWE_MILK, _GOAT_MILK

FIGURE = ["dataset", "area_code", "item_code", "measure", "year"]


def every_edition(observations: pd.DataFrame, origin: str) -> pd.DataFrame:
    """FAOSTAT's figures of one origin, the later edition first.

    FAO projects a herd from its 2005-2007 mean, and writes 0 where it has no mean. Such a zero is missing.
    """
    is_wanted = (observations["publisher"] == "faostat") & (observations["origin"] == origin)
    is_wanted &= ~observations["item_code"].isin([str(_EWE_MILK), str(_GOAT_MILK)])
    rows = observations.loc[is_wanted, [*FIGURE, "value", "file", "edition", "status"]]
    rows = rows.astype({"area_code": "int64", "item_code": "int64"})
    rows["is_projection"] = rows.pop("status") == "projection"
    rows["is_zero_projection"] = rows["is_projection"] & (rows["value"] == 0)
    rows["value"] = rows["value"].mask(rows["is_zero_projection"])
    return rows


def latest(rows: pd.DataFrame) -> pd.DataFrame:
    """Each figure of `every_edition` once, from the latest edition in which it is not missing."""
    return rows.sort_values("value", key=pd.Series.isna, kind="stable").drop_duplicates(FIGURE)


def filled_from_earlier(rows: pd.DataFrame) -> pd.DataFrame:
    """The figures in use that a later edition lacks although it has their country, item and year, with `later_file`."""
    used = latest(rows).dropna(subset="value")
    filled = []
    for (dataset, edition), later in rows.groupby(["dataset", "edition"]):
        earlier = used[(used["dataset"] == dataset) & (used["edition"] < edition)]
        is_covered = earlier[FIGURE].isin({name: later[name].unique() for name in FIGURE}).all(axis=1)
        filled.append(earlier[is_covered].assign(later_file=later["file"].iloc[0]))
    if not filled:
        return used.assign(later_file="")
    return pd.concat(filled).drop_duplicates(FIGURE, keep="last")

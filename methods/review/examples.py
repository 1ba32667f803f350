"""Warnings on the example rows of a template that were left in the user's file."""

import pandas as pd

from schemas._messages import tr_plural
from schemas._phrases import place_in_words
from schemas.findings import Finding
from schemas.wording import warning

TOPIC = "examples"
NAMES_AND_PLACES = ["file", "place", "change", "scenario", "slurry", "system"]  # changing these changes no figure
MARK = "Example"


def left_in(rows: pd.DataFrame, examples: pd.DataFrame) -> list[Finding]:
    """One warning for each file with rows that are a template's examples, and one if rows only keep their mark."""
    if rows.empty or examples.empty:
        return []
    is_example = _repeats_an_example(rows, examples)
    is_only_marked = _keeps_a_mark(rows, examples) & ~is_example
    return [
        *(_examples_used(file, of_file) for file, of_file in rows[is_example].groupby("file")),
        *(_marks_kept(file, of_file) for file, of_file in rows[is_only_marked].groupby("file")),
    ]


def _repeats_an_example(rows: pd.DataFrame, examples: pd.DataFrame) -> pd.Series:
    """With a reference of the user's own, the same figures are the user's."""
    figures = [name for name in rows.columns if name not in (*NAMES_AND_PLACES, "reference")]
    matches = rows[figures].merge(examples[figures].drop_duplicates(), how="left", indicator=True)
    has_the_same_figures = pd.Series((matches["_merge"] == "both").to_numpy(), rows.index)
    if "reference" not in rows:
        return has_the_same_figures
    return has_the_same_figures & (rows["reference"].isna() | rows["reference"].isin(examples["reference"]))


def _keeps_a_mark(rows: pd.DataFrame, examples: pd.DataFrame) -> pd.Series:
    texts = examples.select_dtypes("str").stack().dropna()
    return rows.select_dtypes("str").isin(set(texts[texts.str.startswith(MARK)])).any(axis=1)


def _examples_used(file: str, rows: pd.DataFrame) -> Finding:
    places = rows["place"].unique()
    message = tr_plural(
        "{file} ({places}) still holds the template's example, and it is used. Replace or remove it.",
        "{file} ({places}) still holds the template's examples, and they are used. Replace or remove them.",
        len(places),
        file=file,
        places=place_in_words(", ".join(places)),
    )
    return warning(TOPIC, message)


def _marks_kept(file: str, rows: pd.DataFrame) -> Finding:
    message = tr_plural(
        "{file} ({places}) has a row that is used, but still marked as the template's example. Check its figures, "
        "and replace that text.",
        "{file} ({places}) has rows that are used, but still marked as the template's examples. Check their figures, "
        "and replace that text.",
        len(rows),
        file=file,
        places=place_in_words(", ".join(rows["place"])),
    )
    return warning(TOPIC, message)

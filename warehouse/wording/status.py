"""What is provisional or estimated in a year, and how much of the total that bears on."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import pandas as pd

from schemas._messages import fill, join, tr, tr_in
from schemas._phrases import all_of, lowered
from schemas.columns import SPECIES_NAMES
from schemas.findings import Text, spans
from schemas.inventory import EMISSIONS
from warehouse.edition import Edition, records
from warehouse.wording import groups, phrases

FLAGS = {
    column.name: lowered(column.heading) for column in EMISSIONS.columns if column.kind == "bool" and column.heading
}
MOST_CATEGORIES_NAMED, FEWEST_SPECIES_FOR_ALL_BUT = 2, 4
_NEARLY_ALL_PCT = 95
THE_TOTAL = tr("the total")
FINAL = tr("No figure is marked provisional or estimated.")
_STATES = {
    "is_provisional": tr_in("of some figures", "provisional"),
    "is_spliced": tr_in("of some figures", "spliced"),
    "is_interpolated": tr_in("of some figures", "interpolated"),
    "is_carried_over": tr_in("of some figures", "carried over"),
}


class _Flagged(NamedTuple):
    """The categories of one year that bear one flag."""

    flag: str
    categories: frozenset[str]
    share_pct: float


def status(rows: pd.DataFrame) -> list[Text]:
    """The quality flags of each row, in words."""
    names = [name for name in FLAGS if name in rows]
    return [
        join((FLAGS[name] for name, is_set in zip(names, flags, strict=True) if is_set), ", ")
        for flags in rows[names].to_numpy().tolist()
    ]


def _subjects(flagged: frozenset[str], species_of: dict[str, list[str]]) -> list[Text]:
    """Whole species by their name; a few categories by theirs; else 'some' of the species."""
    spared = [species for species, members in species_of.items() if not flagged.issuperset(members)]
    if len(species_of) >= FEWEST_SPECIES_FOR_ALL_BUT and len(spared) == 1 and flagged.isdisjoint(species_of[spared[0]]):
        return [tr("all but {name}", name=lowered(SPECIES_NAMES[spared[0]]))]
    names, partly = [], []
    for species, members in species_of.items():
        concerned = [category for category in members if category in flagged]
        name = lowered(SPECIES_NAMES[species])
        if len(concerned) == len(members):
            names.append(name)
        elif len(concerned) > MOST_CATEGORIES_NAMED:
            partly.append(tr("some {name}", name=name))
        else:
            names += [lowered(groups.category_labels()[category]) for category in concerned]
    return names + partly


def _clause(flagged: _Flagged, species_of: dict[str, list[str]], whole: Text | None) -> Text:
    state = _STATES.get(flagged.flag, FLAGS[flagged.flag])
    if whole is None and flagged.share_pct > _NEARLY_ALL_PCT:
        return FLAGS[flagged.flag]
    if whole is None:
        return tr("{who}: {state}", who=all_of(_subjects(flagged.categories, species_of)), state=FLAGS[flagged.flag])
    if len(flagged.categories) == sum(map(len, species_of.values())):
        return tr("all figures {state}", state=state)
    return tr(
        "{who} {state}, {share} of {whole}",
        who=all_of(_subjects(flagged.categories, species_of)),
        state=state,
        share=phrases.share(flagged.share_pct),
        whole=whole,
    )


def clauses(rows: Sequence[Any], whole: Text | None = THE_TOTAL) -> list[Text]:
    """One clause for each flag, the heaviest first: 'equines interpolated, 2 % of the total'.

    `rows` are one year's categories, from `records`. `whole` names their sum, with its article in French; without
    it, the clause gives no share.
    """
    species_of: dict[str, list[str]] = {}
    for row in rows:
        species_of.setdefault(row.species, []).append(row.category_id)
    total_t = sum(row.ch4_t for row in rows)
    found = []
    for flag in FLAGS:
        if marked := {row.category_id: row.ch4_t for row in rows if getattr(row, flag, False)}:
            found.append(_Flagged(flag, frozenset(marked), 100 * sum(marked.values()) / total_t if total_t else 0))
    found.sort(key=lambda flagged: -flagged.share_pct)
    return [_clause(flagged, species_of, whole) for flagged in found]


def _rows(emissions: pd.DataFrame) -> list[Any]:
    return records(
        emissions, ["year", "category_id", "species", "ch4_t", *(flag for flag in FLAGS if flag in emissions)]
    )


def by_year(emissions: pd.DataFrame, whole: Text | None = THE_TOTAL) -> dict[int, Text]:
    """The status of each year of `emissions`, for a cell; empty where nothing is flagged."""
    of_year: dict[int, list[Any]] = {}
    for row in _rows(emissions):
        of_year.setdefault(row.year, []).append(row)
    return {year: in_one_line(clauses(rows, whole)) for year, rows in of_year.items()}


def in_one_line(found: Sequence[Text]) -> Text:
    """The clauses of one year, for a cell."""
    return join(found, tr("; "))


def of_rows(emissions: pd.DataFrame, whole: Text = THE_TOTAL) -> Text | None:
    """The status of one year's categories as a sentence; None if none is flagged."""
    found = clauses(_rows(emissions), whole)
    return tr("{words}.", words=phrases.capitalised(in_one_line(found))) if found else None


def _typed(edition: Edition) -> list[Text]:
    typed = edition.of_year("typed_figures")
    applied = typed[typed["outcome"] == "applied"]
    if applied.empty:
        return []
    reference_years = applied.loc[applied["unit"] == "head", "reference_year"]  # milk alone sets no proportion
    if reference_years.isna().all():
        return [tr("Figures typed by the compiler stand in for Agreste's.")]
    pattern = tr(
        "Figures typed by the compiler stand in for Agreste's; what is not typed keeps the proportions of {y}."
    )
    return [fill(pattern, y=spans(reference_years.dropna()))]


def _corrected(edition: Edition) -> list[Text]:
    count = (edition.of_year("corrections")["outcome"] == "applied").sum()
    sentence = tr("Figures corrected by the compiler: {n}.", n=count)
    return [sentence] if count else []


def of_year(edition: Edition) -> Text:
    """The status of the edition's year and what it bears on, with what the compiler typed or corrected in it."""
    return join([*_typed(edition), of_rows(edition.of_year("emissions")) or FINAL, *_corrected(edition)])


def of_series(edition: Edition) -> dict[int, Text]:
    """The status of each year, for a cell. It also marks a break in the total, and typed or corrected figures."""
    tables = edition.tables
    marked_years = {
        tr("break in the statistics"): _years(tables["series_breaks"], "scope", "total"),
        tr("typed figures"): _years(tables["typed_figures"], "outcome", "applied"),
        tr("corrected figures"): _years(tables["corrections"], "outcome", "applied"),
    }
    statuses = {}
    for year, flags in by_year(tables["emissions"], whole=None).items():
        marks = [mark for mark, years in marked_years.items() if year in years]
        statuses[year] = in_one_line([*marks, flags] if flags.en else marks)
    return statuses


def _years(rows: pd.DataFrame, column: str, value: str) -> set[int]:
    return {row.year for row in records(rows, ["year", column]) if getattr(row, column) == value}

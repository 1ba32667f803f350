"""The standing notes of each workbook and of the report, and those under tables 1 to 7."""

import pandas as pd

from schemas._messages import tr
from schemas.columns import SPECIES_NAMES
from schemas.findings import Text
from schemas.inventory import SUBJECTS
from schemas.wording import figure
from warehouse.edition import Edition, records
from warehouse.wording import breaks, cautions, groups, origins, status

UNROUNDED = tr("Cells hold unrounded values; rounded rows may not seem to add up.")
STATUSES = tr(
    "Provisional: the publisher will revise the figure. Spliced: taken from FAOSTAT or Eurostat and scaled to "
    "Agreste. Interpolated: between two ECUS years. Carried over: "
    "the yield, herd or proportions of another year."
)
PUBLISHED = [
    tr(
        "Each category is its printed headcount times its printed factor. Every total, mean and share is computed from "
        "those; the printed emissions serve only for the reconciliation."
    ),
    tr(
        "In the paper's text, a litre of methane weighs 0.714 g, not 0.174; the "
        "abstract's 86.7 kg for suckler cows is 86.1."
    ),
    UNROUNDED,
]
YEARLY = [
    tr(
        "The paper covers 2007 alone. The rules that lead from each year's statistics to its 53 categories are ours; "
        "the series' 2007 is therefore a recalculation, and differs from the published edition."
    ),
    tr(
        "The factors of dairy cows and dairy goats follow each year's milk yield (equations 4 and 7). The others "
        "are the paper's, unless a warning says otherwise."
    ),
    STATUSES,
    UNROUNDED,
]
LOCAL = [
    tr(
        "Official local headcounts are kept. The other categories are the area's share of the national figure, by the "
        "nearest local statistic. Dairy factors follow local yield, kept within bounds, and are scaled so that "
        "areas add up."
    ),
    *YEARLY,
]
WITHOUT_EQUINES = tr("Equines are not estimated at this level, and the totals leave them out.")
SCENARIO = tr(
    "A what-if, not a forecast, and no part of the inventory. Without a lever, the base year is held. The levers' "
    "contributions add up to the change."
)
_OWN_FACTORS = tr("Some factors are the compiler's. See Notes.")
_OWN_HEADCOUNTS = tr("Some headcounts rest on figures that the compiler typed or corrected.")


def under_tables(emissions: pd.DataFrame) -> dict[int, list[Text]]:
    """For tables 1 to 7 of one year, what is provisional or not the paper's: a table may be forwarded alone."""
    every_row = records(emissions)
    remarks: dict[int, list[Text]] = {}
    for number, subject in SUBJECTS.items():
        rows = [row for row in every_row if row.species == subject or subject not in SPECIES_NAMES]
        remarks[number] = []
        if found := status.clauses(rows):
            remarks[number].append(tr("Status: {words}.", words=status.in_one_line(found)))
        if any(row.ef_rule in origins.OWN_FACTOR_RULES for row in rows):
            remarks[number].append(_OWN_FACTORS)
        if any(getattr(row, "headcount_source", None) == "user" for row in rows):
            remarks[number].append(_OWN_HEADCOUNTS)
    return remarks


def our_corrections(edition: Edition) -> list[Text]:
    """Each of our own corrections to FAOSTAT that the series uses, with its reason."""
    return [
        tr(
            "Corrected by us for {year}: {value} head in place of {replaces}. {reason}",
            year=row.year,
            value=figure(row.value),
            replaces=figure(row.replaces),
            reason=Text(row.note, row.note_fr),
        )
        for row in records(edition.tables["faostat_corrections"])
        if row.status == "applied"
    ]


def of_the_inventory(edition: Edition) -> list[Text]:
    """The standing notes, with the series' breaks and our corrections."""
    listed = records(edition.tables["category_breaks"])
    steps = breaks._of_categories(listed, edition.first_year, edition.year, groups.of_category())
    return [*cautions._statuses(edition), *YEARLY, *breaks.each(edition), *steps, *our_corrections(edition)]

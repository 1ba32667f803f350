"""The steps behind a change: how much is the headcount's, and how much the factor's."""

from schemas import totals
from schemas._messages import fill, tr
from schemas.findings import Text, spans
from schemas.wording import figure
from warehouse.edition import records
from warehouse.wording import breaks
from warehouse.wording.chain.steps import Row, Step, YearFigures, tonnes

DRIVERS_SHOWN = 4  # categories named among the causes of a total's change


def _causes_of_category(figures: YearFigures, category: str, from_year: int) -> list[Step]:
    before, after = figures.rows[from_year, category], figures.rows[figures.year, category]
    change = figures.changes[from_year, category]
    by_heads = tr(
        "headcount, {before} to {after}: {t} t",
        before=figure(before.headcount),
        after=figure(after.headcount),
        t=tonnes(change.headcount_effect_t, signed=True),
    )
    by_factor = tr(
        "factor, {before} to {after}: {t} t",
        before=figure(before.ef_kg_ch4_per_head, 2),
        after=figure(after.ef_kg_ch4_per_head, 2),
        t=tonnes(change.factor_effect_t, signed=True),
    )
    return [Step(by_heads), Step(by_factor)]


def _moved(label: Text, changes: list[Row]) -> Step:
    line = tr(
        "{label}: {t} t (headcount {heads}, factor {factor})",
        label=label,
        t=tonnes(sum(change.change_t for change in changes), signed=True),
        heads=tonnes(sum(change.headcount_effect_t for change in changes), signed=True),
        factor=tonnes(sum(change.factor_effect_t for change in changes), signed=True),
    )
    return Step(line)


def _causes_of_total(figures: YearFigures, row_id: str, from_year: int) -> list[Step]:
    changes = [figures.changes[from_year, category] for category in figures.categories(row_id)]
    # Ranked by each effect's size, since fewer heads and a higher factor may cancel out.
    changes.sort(key=lambda change: -abs(change.headcount_effect_t) - abs(change.factor_effect_t))
    lines = [_moved(figures.labels[change.category_id], [change]) for change in changes[:DRIVERS_SHOWN]]
    if others := changes[DRIVERS_SHOWN:]:
        lines.append(_moved(tr("Other categories"), others))
    return [*lines, _moved(tr("In all"), changes)]


def _editions_crossed(figures: YearFigures, from_year: int) -> Text | None:
    editions = records(figures.tables["local_editions"]) if figures.is_local else []
    years = [row.year for row in editions if row.is_new_edition and from_year < row.year <= figures.year]
    sentence = tr(
        "The local statistics change edition in {years}, so this change may hold a break.", years=spans(years)
    )
    return sentence if years else None


def _change(figures: YearFigures, row_id: str, from_year: int) -> Step:
    if copied := _copied_years(figures, row_id, from_year):
        pattern = tr("Change from {year}: not available, as the herd of {copied} is carried over from another year")
        return Step(fill(pattern, year=from_year, copied=spans(copied)))
    before_t = figures.methane_t(row_id, from_year)
    change_t = figures.methane_t(row_id, figures.year) - before_t
    line = fill(
        tr("Change from {year}: {t} t ({percent} %)") if before_t else tr("Change from {year}: {t} t"),
        year=from_year,
        t=tonnes(change_t, signed=True),
        percent=figure(100 * change_t / before_t, 1, signed=True) if before_t else None,
    )
    causes = _causes_of_total if totals.parts(row_id) else _causes_of_category
    steps = breaks._of_categories(figures._category_breaks, from_year, figures.year, figures.categories(row_id))
    caveats = [figures.break_crossed(row_id, from_year), *steps, _editions_crossed(figures, from_year)]
    return Step(line, (*causes(figures, row_id, from_year), *(Step(caveat) for caveat in caveats if caveat)))


def steps(figures: YearFigures, row_id: str) -> list[Step]:
    """A row's change in t CH4 from each year that it is compared with, and the causes."""
    lines = [_change(figures, row_id, from_year) for from_year in figures.from_years]
    if figures.year - 1 in figures.from_years:
        return lines
    none = tr("The series has no {y} to compare with.", y=figures.year - 1)
    return [Step(none), *lines]


def _copied_years(figures: YearFigures, row_id: str, from_year: int) -> list[int]:
    """Of the two years compared, those in which the row has only equines that are carried over."""

    def is_a_copy(row: Row) -> bool:
        return row.species == "equines" and row.is_carried_over

    years = (from_year, figures.year)
    return [year for year in years if all(is_a_copy(figures.rows[year, name]) for name in figures.categories(row_id))]

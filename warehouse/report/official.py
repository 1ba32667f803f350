"""The section on the gap between our total and France's official one."""

from itertools import cycle

from schemas._messages import tr
from schemas.findings import Text
from schemas.official import PERIMETERS
from warehouse.edition import Edition, records
from warehouse.report import charts, colours
from warehouse.report.charts import Bar, Line
from warehouse.report.national import FITTED_AXIS, INVENTORY, KILOTONNES, _break_years, in_kt, table_of_years, total_kt
from warehouse.report.parts import Chart, Figure, Key, Row, Section, Table, cell
from warehouse.wording import _citations, official, official_choice


def section(edition: Edition) -> Section | None:
    """Our series beside each submission, and what the gap is made of; None if no submission can be compared."""
    sentences = official.gap_in_brief(edition)
    if not sentences:
        return None
    drawn, tables = zip(*filter(None, [_series(edition), _causes(edition)]), strict=True)
    return Section(
        "official",
        tr("Official inventory"),
        tr("The gap to France's official inventory"),
        sentences[:1],
        [Figure(drawn, tables)],
        details=[*official.gap_explained(edition)[1:], *official.revisions(edition), official.CAVEAT],
        source=_citations.beside_every_submission(edition),
    )


def _submissions(edition: Edition) -> dict[Text, dict[int, float]]:
    """Each submission's totals in kt, the latest submission first."""
    rows = edition.tables["reported_total_gaps"].sort_values(["submission", "year"], ascending=[False, True])
    found: dict[Text, dict[int, float]] = {}
    for row in records(rows):
        name = tr("Submission {s}, {p}", s=row.submission, p=PERIMETERS[row.perimeter])
        found.setdefault(name, {})[row.year] = row.reported_ch4_kt
    return found


def _series(edition: Edition) -> tuple[Chart, Table]:
    ours, theirs = total_kt(edition), _submissions(edition)
    styles = cycle(colours.LINES)
    lines = {name: Line(values, *next(styles)) for name, values in theirs.items()}
    lines = {INVENTORY: Line(ours, colours.INK), **lines}
    drawing = charts.over_years(
        list(lines.values()), edition.language, charts.HALF, from_zero=False, breaks=_break_years(edition)
    )
    title = tr("The totals")
    chart = Chart(title, FITTED_AXIS, drawing, [line.key(name) for name, line in lines.items()])
    return chart, table_of_years(title, [(name, line.values) for name, line in lines.items()])


def _causes(edition: Edition) -> tuple[Chart, Table] | None:
    causes, breakdown = records(official.gap_causes(edition)), official_choice.gap_by_class(edition)
    if not causes or breakdown is None:
        return None
    title = tr("What the gap of {y} is made of", y=breakdown.classes[0].year)
    bars = [Bar(cause.label.to(edition.language), [cause.effect_kt]) for cause in causes]
    keys = [Key(tr("Ours less theirs"), colours.BLUE)]
    chart = Chart(title, KILOTONNES, charts.bars(bars, [colours.BLUE], edition.language), keys)
    rows = [Row(cause.label, [cell(cause.effect_kt, 1, signed=True)]) for cause in causes]
    return chart, Table(in_kt(title), [tr("Cause"), tr("Gap")], rows)

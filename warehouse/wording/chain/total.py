"""The steps behind a total: its parts."""

from schemas import totals
from schemas._messages import tr
from schemas.wording import figure
from warehouse.wording import status
from warehouse.wording.chain.steps import Step, YearFigures, status_step, tonnes


def _shown_parts(row_id: str) -> list[str]:
    """All livestock is shown by species, where the paper first adds up the herbivores."""
    parts = totals.parts(row_id)
    return [shown for part in parts for shown in (totals.parts(part) if part == "total_herbivores" else [part])]


def _part(figures: YearFigures, row_id: str, whole_t: float) -> Step:
    label = figures.labels[row_id]
    if not figures.categories(row_id):
        return Step(tr("{label}: not estimated, and left out", label=label))
    part_t = figures.methane_t(row_id, figures.year)
    if not whole_t:
        return Step(tr("{label}: {t} t", label=label, t=tonnes(part_t)))
    return Step(tr("{label}: {t} t, {share:.1f} %", label=label, t=tonnes(part_t), share=100 * part_t / whole_t))


def steps(figures: YearFigures, row_id: str) -> list[Step]:
    """A total in t CH4, with each part and its share."""
    rows = [figures.rows[figures.year, category] for category in figures.categories(row_id)]
    whole_t, heads = figures.methane_t(row_id, figures.year), sum(row.headcount for row in rows)
    parts = tuple(_part(figures, part, whole_t) for part in _shown_parts(row_id))
    result_line = tr("Result: {t} t CH4 from {heads} head, the sum of", t=tonnes(whole_t), heads=figure(heads))
    made = [Step(result_line, parts)]
    clauses = status.clauses(rows, tr("this total"))
    return [status_step(status.in_one_line(clauses)), *made] if clauses else made

"""How a figure was made, as steps within steps. `enteric explain` prints them, and the report's rows open on them."""

from schemas import totals
from schemas._messages import tr
from schemas.findings import Text
from schemas.inventory import YEARLY
from schemas.wording import figure
from warehouse.wording import phrases
from warehouse.wording.chain import category, change, own, total
from warehouse.wording.chain.steps import Step, YearFigures, tonnes

NEEDS = (
    "emissions",
    "statistics",
    "changes",
    "series_breaks",
    "faostat_corrections",
    *own.NEEDS,
    *(table.name for table in YEARLY.values()),
)


class Chains(YearFigures):
    """The steps behind any row of tables 1 to 7 in one year. Make it once, and ask it for each row.

    It takes the tables in NEEDS and a year. For an area, `emissions` and `changes` hold that area's rows, and
    `local_editions` those of its level.
    """

    def of(self, row_id: str) -> list[Step]:
        """How a category or a total was made, the compiler's part in it, then what moved it."""
        is_total = bool(totals.parts(row_id))
        made = total.steps(self, row_id) if is_total else category.steps(self, self.rows[self.year, row_id])
        return [*made, *own.steps(self, row_id), *change.steps(self, row_id)]

    def share_of(self, nation: YearFigures, row_id: str) -> Step:
        """An area's part in the national figure, counting only the categories that the area has."""
        national_t = sum(nation.rows[self.year, name].ch4_t for name in self.categories(row_id))
        line = tr(
            "Metropolitan France: {t} t for the same animals{share}. To trace it: enteric explain {row} {year}",
            t=tonnes(national_t),
            share=_part(self.methane_t(row_id, self.year), national_t),
            row=row_id,
            year=self.year,
        )
        return Step(line)


def _part(local_t: float, national_t: float) -> Text:
    if not national_t:
        return phrases.NOTHING
    return tr(", of which this is {n} %", n=figure(100 * local_t / national_t, 1))

"""How a figure was made, as steps within steps. `enteric explain` prints them, and the report's rows open on them."""

from schemas import totals
from schemas._messages import fill, join, tr
from schemas.inventory import YEARLY
from warehouse.wording.chain import category, change, own, total
from warehouse.wording.chain.steps import Step, YearFigures, tonnes

NEEDS = (
    "emissions",
    "statistics",
    "changes",
    "series_breaks",
    "category_breaks",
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
        if national_t:
            pattern = tr("Metropolitan France: {t} t for the same animals, of which this is {share:.1f} %.")
        else:
            pattern = tr("Metropolitan France: {t} t for the same animals.")
        share_pct = 100 * self.methane_t(row_id, self.year) / national_t if national_t else None
        how = tr("To trace it: enteric explain {row} {year}", row=row_id, year=self.year)
        return Step(join([fill(pattern, t=tonnes(national_t), share=share_pct), how]))

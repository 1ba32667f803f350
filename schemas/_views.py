"""The three views that an analyst starts from, and the two lists that they join."""

from typing import NamedTuple

from schemas.areas import AREA
from schemas.columns import CATEGORY, CH4_T, GWP_SET, HEADCOUNT, SPECIES, YEAR, labels
from schemas.statistics import PROVISIONAL
from schemas.table import Column, Table, amount, table

CATEGORIES = table(
    "categories",
    "One of the paper's 53 categories.",
    "category_id",
    CATEGORY,
    SPECIES,
    *labels("category"),
    may_be_empty=True,
)
GWP = table(
    "gwp",
    "The global warming potential of methane over 100 years in one IPCC report.",
    "gwp_set",
    GWP_SET,
    amount("ch4", "t CO2e per t CH4", "Multiply `ch4_t` by this."),
    may_be_empty=True,
)
LISTS = (CATEGORIES, GWP)


class View(NamedTuple):
    table: Table  # its name, description and columns
    query: str


def _view(name: str, description: str, source: str, *leading: Column) -> View:
    columns = (
        *(*leading, SPECIES, CATEGORY, *labels("category")),
        HEADCOUNT.but(description="Number of animals. For some young stock, it is those produced in the year."),
        CH4_T,
        amount("co2e_t", "t CO2e a year", "CO2-equivalent under `gwp_set`."),
        GWP_SET,
        PROVISIONAL,
    )
    key = [column.name for column in (*leading, CATEGORY) if column.name != "area_name"]
    query = f"""
        SELECT {", ".join(column.name for column in leading)}, e.species, category_id, c.label_fr, c.label_en,
            headcount, ch4_t, ch4_t * gwp.ch4 AS co2e_t, gwp.gwp_set, is_provisional
        FROM {source} AS e
        JOIN categories AS c USING (category_id)
        JOIN about ON about.property = 'gwp_set'
        JOIN gwp ON gwp.gwp_set = about.value
    """
    return View(table(name, f"{description} A sum over one year counts nothing twice.", " ".join(key), *columns), query)


VIEWS = {
    view.table.name: view
    for view in (
        _view("methane", "One category in one year, metropolitan France.", "emissions", YEAR),
        _view("regional_methane", "One category in one region and year.", "regional_emissions", *AREA),
        _view(
            "departmental_methane",
            "One category in one département and year. Equines are not known by département, and are left out.",
            "departmental_emissions",
            *AREA,
        ),
    )
}

"""Every table of the warehouse."""

from schemas import _views, analysis, areas, companions, inputs, inventory, official, own_figures, world
from schemas.table import Tables

_PRINTED = tuple(table for table in inventory.TABLES if table.name.startswith(("published.", "table_")))
SECTIONS = {
    "The inventory": tuple(table for table in inventory.TABLES if table not in _PRINTED),
    "The paper's tables": _PRINTED,
    "Regions and départements": areas.TABLES,
    "Cross-checks, scenarios and reporting": analysis.TABLES,
    "Beside France's official inventory": official.TABLES,
    "The world": world.TABLES,
    "Companion methods": companions.TABLES,
    "The compiler's own figures": own_figures.TABLES,
    "Inputs": inputs.TABLES,
    "Lists": _views.LISTS,
}
WAREHOUSE = {table.name: table for tables in SECTIONS.values() for table in tables}
DECLARED = {**WAREHOUSE, "headcounts": inventory.HEADCOUNTS, "factors": inventory.FACTORS, **inputs._PUBLISHERS}


def validate(tables: Tables) -> Tables:
    return {name: DECLARED[name].validate(frame) for name, frame in tables.items()}

"""Every table of the warehouse."""

from schemas import analysis, areas, companions, inputs, inventory, official, own_figures, world
from schemas.table import Tables

SECTIONS = {
    "The inventory": (*inventory.TABLES, *areas.TABLES),
    "Cross-checks, scenarios and reporting": analysis.TABLES,
    "Beside France's official inventory": official.TABLES,
    "The world": world.TABLES,
    "Companion methods": companions.TABLES,
    "The compiler's own figures": own_figures.TABLES,
    "Inputs": inputs.TABLES,
}
WAREHOUSE = {table.name: table for tables in SECTIONS.values() for table in tables}
DECLARED = {**WAREHOUSE, "headcounts": inventory.HEADCOUNTS, "factors": inventory.FACTORS, **inputs._PUBLISHERS}


def validate(tables: Tables) -> Tables:
    return {name: DECLARED[name].validate(frame) for name, frame in tables.items()}

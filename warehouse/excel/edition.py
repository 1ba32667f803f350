"""See `warehouse.edition`."""

from warehouse.edition import AreaTables, Edition

__all__ = ["AreaTables", "Edition"]
